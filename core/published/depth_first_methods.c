/* sqb_method_dfs, sqb_method_lds, sqb_method_bidirectional and sqb_method_recursive. They differ
 * only in their plan, and in whether a second search runs on the reversed problem.
 *
 *     until a search has its proof:
 *         polish the incumbent if it is new and the bound asks for that   polish_incumbent
 *         go on with the search whose turn it is                          take_turn */
#include "../solver/method.h"
#include "depth_first.h"
#include "pattern_bound.h"
#include "polish.h"
#include "seqbeam/published.h"

/* Each search has large tables of its own, so turns are long, to let it keep the cache. */
#define EFFORT_A_TURN (UINT32_C(1) << 24)

typedef enum direction {
    FORWARD,
    BACKWARD
} direction;

#define ONE_DIRECTION 1U
#define BOTH_DIRECTIONS 2U

typedef struct tree_method {
    sqb_model reversed;
    sqb_depth_first *searches[BOTH_DIRECTIONS]; /* the backward one may be NULL */
    sqb_polish *polish;                         /* may be NULL */
    const sqb_incumbent *best;
    uint32_t polished_revision;
    sqb_effort turn_effort;
    direction turn;
    bool is_polishing;
} tree_method;
SQB_STATE_BYTES(tree_method, 144);

static uint32_t least_for_searches(const sqb_task *task, const sqb_depth_first_plan *plan,
                                   uint32_t directions) {
    sqb_arena trial = {0};
    for (uint32_t i = 0; i < directions; i++) {
        sqb_depth_first_open(task->model, task->best, plan, &trial);
    }
    return trial.used;
}

/* Polishing takes more room if it finds some, so the searches' least is hidden from it. */
static sqb_polish *open_polish(const sqb_task *task, sqb_arena *arena, uint32_t hidden) {
    const uint32_t size = arena->size;
    arena->size -= sqb_min(hidden, sqb_arena_left(arena));
    sqb_polish *polish = sqb_polish_open(task->model, task->best, arena);
    arena->size = size;
    return polish;
}

static void *open_tree(const sqb_task *task, const sqb_depth_first_plan *plan, uint32_t directions,
                       sqb_arena *arena) {
    tree_method *method = SQB_CARVE_STATE(arena, tree_method);
    const uint32_t least = least_for_searches(task, plan, directions);
    sqb_polish *polish = plan->bound->comes_with_3_opt ? open_polish(task, arena, least) : NULL;
    if (method == NULL || sqb_arena_left(arena) < least) {
        sqb_carve(arena, 1, least); /* only to be measured */
        return NULL;
    }
    sqb_model_reverse(&method->reversed, task->model);
    for (uint32_t i = 0; i < directions; i++) {
        const sqb_model *model = i == FORWARD ? task->model : &method->reversed;
        sqb_arena share = sqb_arena_split(arena, sqb_arena_left(arena) / (directions - i));
        method->searches[i] = sqb_depth_first_open(model, task->best, plan, &share);
    }
    method->polish = polish;
    method->best = task->best;
    method->turn = FORWARD;
    return method->searches[FORWARD] != NULL ? method : NULL;
}

/* A polished order is offered, and so makes a new revision. That one needs no polishing. */
static sqb_effort polish_incumbent(tree_method *method) {
    const sqb_effort effort = sqb_polish_advance(method->polish);
    if (effort != SQB_DONE) {
        return effort;
    }
    const bool is_new = method->polished_revision != method->best->revision;
    method->polished_revision = method->best->revision;
    if (method->is_polishing || !is_new) {
        method->is_polishing = false;
        return SQB_DONE;
    }
    sqb_polish_load(method->polish, method->best->order);
    method->is_polishing = true;
    return SQB_EFFORT_CALL;
}

static sqb_effort take_turn(tree_method *method) {
    const sqb_effort effort = sqb_depth_first_advance(method->searches[method->turn]);
    method->turn_effort += effort;
    if (method->turn_effort >= EFFORT_A_TURN && method->searches[BACKWARD] != NULL) {
        method->turn_effort = 0;
        method->turn = method->turn == FORWARD ? BACKWARD : FORWARD;
    }
    return effort;
}

static sqb_effort advance_tree(void *state) {
    tree_method *method = state;
    const sqb_effort effort = method->polish != NULL ? polish_incumbent(method) : SQB_DONE;
    return effort != SQB_DONE ? effort : take_turn(method);
}

static sqb_depth_first_plan plan_with(const sqb_task *task, const sqb_bound *bound) {
    return (sqb_depth_first_plan){.bound = bound,
                                  .keeps_history = (task->flags & SQB_NO_DOMINANCE) == 0};
}

static const sqb_bound *chosen_bound(const sqb_task *task) {
    return task->bound != NULL ? task->bound : &sqb_bound_io;
}

static void *open_dfs(sqb_task *task, sqb_arena *arena) {
    const sqb_depth_first_plan plan = plan_with(task, chosen_bound(task));
    return open_tree(task, &plan, ONE_DIRECTION, arena);
}

static void *open_lds(sqb_task *task, sqb_arena *arena) {
    sqb_depth_first_plan plan = plan_with(task, chosen_bound(task));
    plan.limits_discrepancies = true;
    return open_tree(task, &plan, ONE_DIRECTION, arena);
}

static void *open_bidirectional(sqb_task *task, sqb_arena *arena) {
    const sqb_depth_first_plan plan = plan_with(task, &sqb_bound_pattern);
    return open_tree(task, &plan, BOTH_DIRECTIONS, arena);
}

static void *open_recursive(sqb_task *task, sqb_arena *arena) {
    const sqb_depth_first_plan plan = plan_with(task, &sqb_bound_nested_patterns);
    return open_tree(task, &plan, ONE_DIRECTION, arena);
}

static bool is_any(const sqb_bound *bound) {
    (void)bound;
    return true;
}

static bool is_pattern(const sqb_bound *bound) {
    return bound == &sqb_bound_pattern;
}

const sqb_method sqb_method_dfs = {
    .open = open_dfs, .advance = advance_tree, .takes_bound = is_any};

const sqb_method sqb_method_lds = {
    .open = open_lds, .advance = advance_tree, .takes_bound = is_any};

const sqb_method sqb_method_bidirectional = {
    .open = open_bidirectional, .advance = advance_tree, .takes_bound = is_pattern};

const sqb_method sqb_method_recursive = {
    .open = open_recursive, .advance = advance_tree, .takes_bound = is_pattern};
