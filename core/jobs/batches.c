/* The small problem has a solver of its own, whose course is stepped from here.
 *
 *     find the cheapest ways between the products                      SHORTCUTS   shortcuts.c
 *     lay the solver out                                               START
 *     until it has finished: step it, and pass its bound on            SOLVE
 *         when it has a better order:
 *             put the spare jobs back in                               EXPAND
 *             offer that                                               OFFER */
#include "batches.h"

#include "../solver/course.h"
#include "shortcuts.h"

/* In the outline of an order, a shortcut through a product is this plus the product. */
#define BY_WAY_OF 0x8000U

/* A problem of n nodes has under n * 2^n states, and little use for more room than theirs. */
#define BYTES_A_STATE 64U
#define MOST_NODES_COUNTED 20U

_Static_assert(SQB_MAX_NODES + 1 < BY_WAY_OF, "a shortcut is no node");

static const sqb_tariff TO_START_A_SOLVER = {.each = 6000};
static const sqb_tariff TO_EXPAND_JOBS = {.once = 100, .each = 70};

typedef enum batches_phase {
    SHORTCUTS,
    START,
    SOLVE,
    EXPAND,
    OFFER
} batches_phase;

struct sqb_batches {
    const sqb_task *task;
    const sqb_method *method;
    sqb_shortcuts shortcuts;
    sqb_problem problem;
    sqb_options options;
    sqb_solver *solver;
    uint8_t *room;     /* the solver's */
    sqb_node *members; /* the model's node for each of the problem's */
    sqb_node *queues;  /* while expanding: each product's next free job, or SQB_NO_NODE */
    sqb_node *behind;  /* for each free job, the next in its queue */
    uint16_t *extras;  /* for each product, the jobs that no shortcut needs */
    sqb_node *order;
    sqb_merit expanded; /* of the solver's order that was expanded last */
    uint32_t room_size;
    uint32_t first_offset; /* added to each first arc, so that none is negative */
    batches_phase phase;
};
SQB_STATE_BYTES(sqb_batches, 304);

static int32_t arc_cost(const void *context, sqb_node from_member, sqb_node to_member) {
    const sqb_batches *batches = context;
    const sqb_job_model *jobs = batches->shortcuts.jobs;
    const sqb_workload *workload = &jobs->workload;
    const uint32_t from = batches->members[from_member];
    const uint32_t to = batches->members[to_member];
    if (sqb_precedes(&jobs->model, to, from)) {
        return SQB_COMES_AFTER;
    }
    if (sqb_parts_coupling(workload, from, to)) {
        return SQB_FORBIDDEN;
    }
    if (to == jobs->model.end) {
        return 0;
    }
    if (from == jobs->model.start) {
        const int32_t cost = sqb_changeover_cost(workload, from, to);
        const uint32_t offset = batches->first_offset - sqb_product_of(jobs, to)->least_cost;
        return cost != SQB_FORBIDDEN ? cost + (int32_t)offset : SQB_FORBIDDEN;
    }
    const uint32_t surcharge = sqb_is_coupled_on(workload, from)
                                   ? sqb_direct_surcharge(jobs, from, to)
                                   : sqb_least_surcharge(&batches->shortcuts, from, to);
    return surcharge < SQB_BEYOND ? (int32_t)surcharge : SQB_FORBIDDEN;
}

static void list_members(sqb_batches *batches, const sqb_job_model *jobs, uint16_t *free_counts) {
    uint32_t count = 0;
    for (uint32_t node = 0; node < jobs->model.size; node++) {
        const uint32_t least_cost = sqb_product_of(jobs, node)->least_cost;
        if (!sqb_is_free_job(jobs, node) ||
            free_counts[jobs->workload.chores[node].product]++ == 0) {
            batches->members[count++] = (sqb_node)node;
        }
        batches->first_offset = sqb_max(batches->first_offset, least_cost);
    }
    batches->problem.node_count = count;
    batches->problem.cost = arc_cost;
    batches->problem.cost_context = batches;
    batches->problem.start = (sqb_node)(count - 2);
    batches->problem.end = (sqb_node)(count - 1);
    batches->problem.ending = SQB_END_AT_NODE;
}

static sqb_batches *lay_out(const sqb_job_model *jobs, sqb_arena *arena) {
    sqb_batches *batches = SQB_CARVE_STATE(arena, sqb_batches);
    if (batches == NULL) {
        return NULL;
    }
    batches->members = SQB_CARVE(arena, sqb_node, jobs->model.size);
    batches->queues = SQB_CARVE(arena, sqb_node, jobs->product_count);
    batches->behind = SQB_CARVE(arena, sqb_node, jobs->model.size);
    batches->extras = SQB_CARVE(arena, uint16_t, jobs->product_count);
    batches->order = SQB_CARVE(arena, sqb_node, jobs->model.size);
    uint16_t *free_counts =
        sqb_carve_cleared(arena, jobs->product_count * (uint32_t)sizeof(uint16_t));
    if (free_counts == NULL) {
        return NULL;
    }
    list_members(batches, jobs, free_counts);
    batches->shortcuts = (sqb_shortcuts){.jobs = jobs, .free_counts = free_counts};
    sqb_shortcuts_lay_out(&batches->shortcuts, arena);
    return batches;
}

sqb_batches *sqb_batches_open(const sqb_job_model *jobs, const sqb_task *task,
                              const sqb_method *method, sqb_arena *arena) {
    sqb_arena room = *arena;
    sqb_batches *batches = lay_out(jobs, &room);
    if (batches == NULL) {
        return NULL;
    }
    batches->task = task;
    batches->method = method;
    batches->options = (sqb_options){.seed = task->random.state, .flags = task->flags};
    batches->expanded.forbidden_arcs = UINT32_MAX;
    const size_t least = sqb_arena_minimum(&batches->problem, method, &batches->options);
    const uint32_t nodes = sqb_min(batches->problem.node_count, MOST_NODES_COUNTED);
    const uint32_t useful = sqb_min(sqb_arena_left(&room) / 2, BYTES_A_STATE * nodes << nodes);
    batches->room_size = sqb_max((uint32_t)least, useful);
    batches->room = SQB_CARVE(&room, uint8_t, batches->room_size);
    if (batches->room == NULL) {
        return NULL;
    }
    *arena = room;
    return batches;
}

/* The free jobs of a product keep the order that they have in the incumbent, which heeds their
 * times. */
static void queue_free_jobs(const sqb_batches *batches) {
    const sqb_job_model *jobs = batches->shortcuts.jobs;
    sqb_clear_nodes(batches->queues, jobs->product_count);
    for (uint32_t i = jobs->model.size; i-- > 0;) {
        const sqb_node node = batches->task->best->order[i];
        if (sqb_is_free_job(jobs, node)) {
            sqb_node *queue = &batches->queues[jobs->workload.chores[node].product];
            batches->behind[node] = *queue;
            *queue = node;
        }
    }
}

/* Spends a spare job on each product on the way between two nodes, as long as there is one.
 * Writes those products at `end`, and returns how many. */
static uint32_t take_shortcut(const sqb_batches *batches, uint32_t from, uint32_t to,
                              sqb_node *end) {
    const sqb_job_model *jobs = batches->shortcuts.jobs;
    const sqb_chore *chores = jobs->workload.chores;
    if (from == jobs->model.start || to == jobs->model.end ||
        sqb_is_coupled_on(&jobs->workload, from)) {
        return 0;
    }
    const uint32_t goal = chores[to].product;
    uint32_t taken = 0;
    for (uint32_t via = sqb_next_product(&batches->shortcuts, chores[from].product, goal);
         via != goal && batches->extras[via] != 0;
         via = sqb_next_product(&batches->shortcuts, via, goal)) {
        batches->extras[via]--;
        end[taken++] = (sqb_node)(BY_WAY_OF + via);
    }
    return taken;
}

/* Writes the solver's order, with its shortcuts between, into `order`. Returns its length. */
static uint32_t outline(const sqb_batches *batches) {
    const sqb_node *small_order = batches->solver->best.order;
    for (uint32_t product = 0; product < batches->shortcuts.jobs->product_count; product++) {
        batches->extras[product] = (uint16_t)sqb_excess(batches->shortcuts.free_counts[product], 1);
    }
    uint32_t length = 0;
    for (uint32_t i = 0; i < batches->problem.node_count; i++) {
        const sqb_node node = batches->members[small_order[i]];
        if (i != 0) {
            length +=
                take_shortcut(batches, batches->order[length - 1], node, batches->order + length);
        }
        batches->order[length++] = node;
    }
    return length;
}

/* The outline moves to the back of `order`, and the jobs are written over it from the front. */
SQB_NO_INLINE static void expand(const sqb_batches *batches) {
    const sqb_job_model *jobs = batches->shortcuts.jobs;
    const uint32_t size = jobs->model.size;
    sqb_node *order = batches->order;
    const uint32_t outline_length = outline(batches);
    memmove(order + size - outline_length, order, outline_length * sizeof *order);
    queue_free_jobs(batches);
    uint32_t length = 0;
    for (uint32_t i = size - outline_length; i < size; i++) {
        const sqb_node item = order[i];
        const bool is_shortcut = item >= BY_WAY_OF;
        if (!is_shortcut && !sqb_is_free_job(jobs, item)) {
            order[length++] = item;
            continue;
        }
        const uint32_t product =
            is_shortcut ? item - BY_WAY_OF : jobs->workload.chores[item].product;
        for (uint32_t left = is_shortcut ? 1 : 1U + batches->extras[product]; left > 0; left--) {
            order[length] = batches->queues[product];
            batches->queues[product] = batches->behind[order[length++]];
        }
    }
    SQB_ASSERT(length == size);
}

/* No order of the list is too dear, so if all of the small problem's are, the list has none. */
static sqb_effort solve(sqb_batches *batches) {
    sqb_solver *solver = batches->solver;
    if (solver->finished) {
        return SQB_DONE;
    }
    const sqb_effort effort = sqb_course_advance(solver);
    sqb_solver_note_piece(solver, effort);
    const uint32_t bound = batches->shortcuts.jobs->floor - batches->first_offset +
                           sqb_min(solver->best.lower_bound, SQB_BEYOND);
    const bool is_too_dear = solver->fault.error == SQB_ERROR_TOTAL_TOO_LARGE;
    SQB_ASSERT(solver->fault.error == SQB_OK || is_too_dear);
    sqb_incumbent_raise_bound(batches->task->best, is_too_dear ? SQB_BEYOND : bound);
    if (sqb_is_better(&solver->best.merit, &batches->expanded)) {
        batches->expanded = solver->best.merit;
        batches->phase = EXPAND;
    }
    return effort + SQB_EFFORT_CALL;
}

sqb_effort sqb_batches_advance(sqb_batches *batches) {
    const sqb_model *model = batches->task->model;
    switch (batches->phase) {
    case SHORTCUTS: {
        const sqb_effort effort = sqb_shortcuts_advance(&batches->shortcuts);
        batches->phase = effort != SQB_DONE ? SHORTCUTS : START;
        return sqb_max(effort, SQB_EFFORT_CALL);
    }
    case START:
        sqb_start(&batches->solver, batches->room, batches->room_size, &batches->problem,
                  batches->method, &batches->options);
        SQB_ASSERT(batches->solver != NULL);
        batches->phase = SOLVE;
        return sqb_charge(TO_START_A_SOLVER, 1);
    case SOLVE:
        return solve(batches);
    case EXPAND:
        expand(batches);
        batches->phase = OFFER;
        return sqb_charge(TO_EXPAND_JOBS, model->size);
    case OFFER:
        sqb_model_offer(model, batches->task->best, batches->order);
        batches->phase = SOLVE;
        return sqb_offer_effort(model);
    }
    return SQB_DONE;
}
