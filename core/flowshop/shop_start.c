/* The entry points, and the set-up that comes before every method: check and sum the times, bound
 * the makespan, and take the warm start or the given order as the first incumbent. */
#include "../base/bits.h"
#include "../solver/solver.h"
#include "shop_check.h"

typedef struct shop_job {
    sqb_shop shop;
    sqb_flowshop input;
    const sqb_flowshop_method *method;
    void *state;
    const sqb_node *initial_order;
    uint32_t *longest; /* on each machine */
    uint32_t *free_at;
    uint32_t *placed;
    uint64_t total;
    uint64_t sum_of_longest; /* of each job and each machine: no chain of operations is longer */
    uint32_t cursor;
} shop_job;
SQB_STATE_BYTES(shop_job, 160);

static sqb_effort run_method(sqb_solver *solver) {
    const shop_job *job = solver->course;
    return job->method->advance(job->state);
}

static sqb_effort place_job(sqb_solver *solver) {
    shop_job *job = solver->course;
    const sqb_shop *shop = &job->shop;
    const uint32_t index = job->cursor++;
    const sqb_node next = job->initial_order != NULL ? job->initial_order[index] : (sqb_node)index;
    const bool seen = next < shop->jobs && sqb_has(job->placed, next);
    if (!sqb_shop_check_place(&job->input, next, index, seen, &solver->fault)) {
        return SQB_EFFORT_CALL;
    }
    sqb_add(job->placed, next);
    sqb_shop_append(shop, SQB_FRONT, next, job->free_at, job->free_at);
    solver->best.order[index] = next;
    if (job->cursor == shop->jobs) {
        const sqb_merit merit = {.cost = job->free_at[shop->machines - 1]};
        sqb_incumbent_offer(shop->best, shop->best->order, shop->jobs, &merit);
        solver->advance = run_method;
    }
    return SQB_EFFORT_CALL + sqb_shop_row_effort(shop);
}

static sqb_effort bound_makespan(sqb_solver *solver) {
    shop_job *job = solver->course;
    const sqb_shop *shop = &job->shop;
    for (uint32_t machine = 0; machine < shop->machines; machine++) {
        sqb_incumbent_raise_bound(shop->best, shop->lead_in[SQB_FRONT][machine] +
                                                  shop->loads[machine] +
                                                  shop->lead_in[SQB_BACK][machine]);
    }
    job->cursor = 0;
    memset(job->free_at, 0, shop->machines * sizeof *job->free_at);
    memset(job->placed, 0, sqb_words_for(shop->jobs) * sizeof *job->placed);
    solver->advance = place_job;
    return 200 + 40 * shop->machines;
}

/* Sums may wrap here, but only in a shop that is then refused. */
static void add_job(shop_job *job, uint32_t index) {
    const sqb_shop *shop = &job->shop;
    const uint32_t *times = sqb_shop_row(shop, index);
    uint32_t longest = 0;
    for (uint32_t machine = 0; machine < shop->machines; machine++) {
        const uint32_t record = sqb_max(job->longest[machine], times[machine]);
        job->sum_of_longest += record - job->longest[machine];
        job->longest[machine] = record;
        job->total += times[machine];
        shop->loads[machine] += times[machine];
        longest = sqb_max(longest, times[machine]);
    }
    job->sum_of_longest += longest;
    for (uint32_t end = 0; end < SQB_ENDS; end++) {
        uint32_t clock = 0;
        for (uint32_t stage = 0; stage < shop->machines; stage++) {
            const uint32_t machine = sqb_shop_machine(shop->machines, end, stage);
            shop->lead_in[end][machine] = sqb_min(shop->lead_in[end][machine], clock);
            clock += times[machine];
        }
        shop->job_totals[index] = clock;
    }
}

static sqb_effort read_job(sqb_solver *solver) {
    shop_job *job = solver->course;
    const sqb_shop *shop = &job->shop;
    const uint32_t operations = sqb_max(shop->jobs * shop->machines, 1);
    const uint32_t index = job->cursor++;
    if (!sqb_shop_check_times(&job->input, (sqb_node)index, &solver->fault)) {
        return SQB_EFFORT_CALL;
    }
    add_job(job, index);
    if (job->total > SQB_LONGEST_MAKESPAN && job->sum_of_longest > SQB_LONGEST_MAKESPAN) {
        solver->fault.error = SQB_ERROR_TIMES_TOO_LARGE;
        return SQB_EFFORT_CALL;
    }
    sqb_incumbent_raise_bound(shop->best, shop->job_totals[index]);
    if (job->cursor == shop->jobs) {
        job->shop.mean_time = sqb_max((uint32_t)(job->total / operations), 1);
        solver->advance = bound_makespan;
    }
    return 100 + 60 * shop->machines;
}

static sqb_effort clear_sums(sqb_solver *solver) {
    const shop_job *job = solver->course;
    const sqb_shop *shop = &job->shop;
    for (uint32_t machine = 0; machine < shop->machines; machine++) {
        job->longest[machine] = 0;
        shop->loads[machine] = 0;
        shop->lead_in[SQB_FRONT][machine] = UINT32_MAX;
        shop->lead_in[SQB_BACK][machine] = UINT32_MAX;
    }
    solver->advance = read_job;
    return sqb_shop_row_effort(shop);
}

/* Returns NULL unless everything fits. */
static sqb_solver *lay_out(sqb_arena *arena, const sqb_flowshop *input,
                           const sqb_flowshop_method *method, const sqb_options *options) {
    const uint32_t jobs = input->job_count;
    const uint32_t machines = input->machine_count;
    sqb_solver *solver =
        sqb_solver_lay_out(arena, jobs, jobs, options != NULL ? options->fault : NULL);
    shop_job measured;
    shop_job *job = SQB_CARVE_STATE(arena, shop_job);
    job = job != NULL ? job : &measured;
    sqb_shop *shop = &job->shop;
    *shop = (sqb_shop){.times = input->times, .jobs = jobs, .machines = machines};
    shop->seed = options != NULL ? options->seed : 0;
    shop->job_totals = SQB_CARVE(arena, uint32_t, jobs);
    shop->loads = SQB_CARVE(arena, uint32_t, machines);
    shop->lead_in[SQB_FRONT] = SQB_CARVE(arena, uint32_t, machines);
    shop->lead_in[SQB_BACK] = SQB_CARVE(arena, uint32_t, machines);
    job->longest = SQB_CARVE(arena, uint32_t, machines);
    job->free_at = job->longest;
    job->placed = SQB_CARVE(arena, uint32_t, sqb_words_for(jobs));
    job->state = method->lay_out(arena, shop);
    if (solver == NULL || job == &measured || !sqb_arena_fits(arena)) {
        return NULL;
    }
    shop->best = &solver->best;
    job->input = *input;
    job->method = method;
    job->initial_order = options != NULL ? options->initial_order : NULL;
    solver->course = job;
    solver->advance = clear_sums;
    return solver;
}

size_t sqb_flowshop_arena_minimum(const sqb_flowshop *shop, const sqb_flowshop_method *method) {
    sqb_fault fault;
    if (method == NULL || !sqb_shop_check_size(shop, &fault)) {
        return 0;
    }
    sqb_arena arena = {0};
    lay_out(&arena, shop, method, NULL);
    return (size_t)arena.used + SQB_ARENA_PADDING;
}

sqb_error sqb_flowshop_start(sqb_solver **solver, void *arena, size_t arena_size,
                             const sqb_flowshop *shop, const sqb_flowshop_method *method,
                             const sqb_options *options) {
    sqb_fault fault = {0};
    if (solver != NULL) {
        *solver = NULL;
    }
    if (solver == NULL || method == NULL || (arena == NULL && arena_size != 0) ||
        (options != NULL && (options->flags & ~SQB_NO_DOMINANCE) != 0)) {
        fault.error = SQB_ERROR_ARGUMENT;
    } else if (options != NULL && options->bound != NULL) {
        fault.error = SQB_ERROR_BOUND_UNSUPPORTED;
    } else if (sqb_shop_check_size(shop, &fault)) {
        sqb_arena room = sqb_arena_over(arena, arena_size);
        *solver = lay_out(&room, shop, method, options);
        if (*solver == NULL) {
            fault.error = SQB_ERROR_ARENA_TOO_SMALL;
            fault.arena_needed = (uint32_t)sqb_flowshop_arena_minimum(shop, method);
        }
    }
    return sqb_report(options != NULL ? options->fault : NULL, &fault);
}

sqb_error sqb_flowshop_solve(sqb_result *result, void *arena, size_t arena_size,
                             const sqb_flowshop *shop, const sqb_flowshop_method *method,
                             const sqb_options *options, uint64_t work) {
    sqb_solver *solver = NULL;
    const sqb_error error = sqb_flowshop_start(result != NULL ? &solver : NULL, arena, arena_size,
                                               shop, method, options);
    return sqb_solve_started(result, solver, error, work);
}
