/* Reading the times takes O(n * m), so it is stepped like any other work.
 *
 *     clear the sums                                            CLEAR_SUMS
 *     for each job:
 *         check its times and add them to the sums              READ_JOBS
 *     bound the makespan by each machine alone                  BOUND_MAKESPAN
 *     for each job of the warm start, or else as given:
 *         check it and append it to the first incumbent         PLACE_JOBS
 *     run the method                                            run_method
 *
 * A phase that finds bad input sets the solver's fault, which ends the solve. */
#include "shop_course.h"

#include "../base/bits.h"
#include "../solver/solver.h"
#include "shop_check.h"

/* By the machine. */
static const sqb_tariff TO_READ_A_JOB = {.once = 100, .each = 60};
static const sqb_tariff TO_BOUND_THE_MAKESPAN = {.once = 200, .each = 40};

typedef enum set_up_phase {
    CLEAR_SUMS,
    READ_JOBS,
    BOUND_MAKESPAN,
    PLACE_JOBS
} set_up_phase;

typedef struct shop_course {
    sqb_shop shop;
    sqb_flowshop input;
    const sqb_flowshop_method *method;
    void *method_state;
    const sqb_node *initial_order; /* NULL: the jobs as given */
    uint32_t *longest;             /* the longest time on each machine */
    uint32_t *free_at;             /* takes over the room of `longest` once the jobs are read */
    uint32_t *placed;              /* the set of jobs in the first incumbent so far */
    uint64_t total;                /* of all times */
    uint64_t sum_of_longest;       /* the longest time of each job and of each machine */
    uint32_t cursor;               /* the next job to read, or the next place to fill */
    set_up_phase phase;
} shop_course;
SQB_STATE_BYTES(shop_course, 160);

static sqb_effort clear_sums(shop_course *course) {
    const sqb_shop *shop = &course->shop;
    for (uint32_t machine = 0; machine < shop->machines; machine++) {
        course->longest[machine] = 0;
        shop->loads[machine] = 0;
        shop->lead_in[SQB_FRONT][machine] = UINT32_MAX;
        shop->lead_in[SQB_BACK][machine] = UINT32_MAX;
    }
    course->phase = READ_JOBS;
    return sqb_shop_row_effort(shop);
}

/* The 32-bit sums may wrap, here and in lower_lead_ins, but only in a shop that is then refused. */
static void add_to_sums(shop_course *course, uint32_t job) {
    const sqb_shop *shop = &course->shop;
    const uint32_t *times = sqb_shop_row(shop, job);
    uint32_t job_total = 0;
    uint32_t longest_of_job = 0;
    for (uint32_t machine = 0; machine < shop->machines; machine++) {
        const uint32_t time = times[machine];
        if (time > course->longest[machine]) {
            course->sum_of_longest += time - course->longest[machine];
            course->longest[machine] = time;
        }
        course->total += time;
        shop->loads[machine] += time;
        job_total += time;
        longest_of_job = sqb_max(longest_of_job, time);
    }
    course->sum_of_longest += longest_of_job;
    shop->job_totals[job] = job_total;
}

static void lower_lead_ins(const sqb_shop *shop, sqb_end end, uint32_t job) {
    const uint32_t *times = sqb_shop_row(shop, job);
    uint32_t clock = 0;
    for (uint32_t stage = 0; stage < shop->machines; stage++) {
        const uint32_t machine = sqb_shop_machine(shop->machines, end, stage);
        shop->lead_in[end][machine] = sqb_min(shop->lead_in[end][machine], clock);
        clock += times[machine];
    }
}

/* A makespan is the length of a chain of operations, each of which is the first of its job or the
 * first of its machine in that chain. So neither sum can be less than a makespan. */
static bool makespans_fit(const shop_course *course) {
    return course->total <= SQB_LONGEST_MAKESPAN || course->sum_of_longest <= SQB_LONGEST_MAKESPAN;
}

static sqb_effort read_job(shop_course *course, sqb_fault *fault) {
    sqb_shop *shop = &course->shop;
    const uint32_t job = course->cursor++;
    if (!sqb_shop_check_times(&course->input, (sqb_node)job, fault)) {
        return SQB_EFFORT_CALL;
    }
    add_to_sums(course, job);
    lower_lead_ins(shop, SQB_FRONT, job);
    lower_lead_ins(shop, SQB_BACK, job);
    if (!makespans_fit(course)) {
        fault->error = SQB_ERROR_TIMES_TOO_LARGE;
        return SQB_EFFORT_CALL;
    }
    sqb_incumbent_raise_bound(shop->best, shop->job_totals[job]);
    if (course->cursor == shop->jobs) {
        const uint32_t operations = sqb_max(shop->jobs * shop->machines, 1);
        shop->mean_time = sqb_max((uint32_t)(course->total / operations), 1);
        course->phase = BOUND_MAKESPAN;
    }
    return sqb_charge(TO_READ_A_JOB, shop->machines);
}

/* The one-machine bound: some job must reach the machine, the machine must do all its work, and
 * some job must then pass the machines behind it. */
static sqb_effort bound_makespan(shop_course *course) {
    const sqb_shop *shop = &course->shop;
    for (uint32_t machine = 0; machine < shop->machines; machine++) {
        const uint32_t before = shop->lead_in[SQB_FRONT][machine];
        const uint32_t after = shop->lead_in[SQB_BACK][machine];
        sqb_incumbent_raise_bound(shop->best, before + shop->loads[machine] + after);
    }
    course->cursor = 0;
    memset(course->free_at, 0, shop->machines * sizeof *course->free_at);
    memset(course->placed, 0, sqb_words_for(shop->jobs) * sizeof *course->placed);
    course->phase = PLACE_JOBS;
    return sqb_charge(TO_BOUND_THE_MAKESPAN, shop->machines);
}

/* Takes over as the solver's `advance`, which spares the method's many short pieces a dispatch. */
static sqb_effort run_method(sqb_solver *solver) {
    const shop_course *course = solver->course;
    SQB_ASSERT(course->shop.jobs >= 2 && !sqb_incumbent_is_settled(&solver->best));
    return course->method->advance(course->method_state);
}

/* The warm start may be the last solve's result, and so the very array that is being filled. That
 * is safe because each place is read before it is written. */
static sqb_effort place_job(shop_course *course, sqb_solver *solver) {
    const sqb_shop *shop = &course->shop;
    const uint32_t place = course->cursor++;
    SQB_ASSERT(place < shop->jobs);
    const sqb_node job =
        course->initial_order != NULL ? course->initial_order[place] : (sqb_node)place;
    const bool seen = job < shop->jobs && sqb_has(course->placed, job);
    if (!sqb_shop_check_place(&course->input, job, place, seen, &solver->fault)) {
        return SQB_EFFORT_CALL;
    }
    sqb_add(course->placed, job);
    sqb_shop_append(shop, SQB_FRONT, job, course->free_at, course->free_at);
    shop->best->order[place] = job;
    if (course->cursor == shop->jobs) {
        const sqb_merit merit = {.cost = course->free_at[shop->machines - 1]};
        SQB_ASSERT(merit.cost >= shop->best->lower_bound && merit.cost <= SQB_LONGEST_MAKESPAN);
        sqb_incumbent_offer(shop->best, shop->best->order, shop->jobs, &merit);
        solver->advance = run_method;
    }
    return SQB_EFFORT_CALL + sqb_shop_row_effort(shop);
}

static sqb_effort set_up(sqb_solver *solver) {
    shop_course *course = solver->course;
    switch (course->phase) {
    case CLEAR_SUMS:
        return clear_sums(course);
    case READ_JOBS:
        return read_job(course, &solver->fault);
    case BOUND_MAKESPAN:
        return bound_makespan(course);
    case PLACE_JOBS:
        return place_job(course, solver);
    }
    return SQB_DONE;
}

sqb_solver *sqb_shop_course_lay_out(sqb_arena *arena, const sqb_flowshop *input,
                                    const sqb_flowshop_method *method, const sqb_options *options) {
    const uint32_t jobs = input->job_count;
    const uint32_t machines = input->machine_count;
    SQB_ASSERT(jobs > 0 && machines > 0);
    sqb_solver *solver = sqb_solver_lay_out(arena, jobs, jobs, options->fault);

    /* The method keeps a pointer to the shop, so the course cannot be drafted and then moved. Where
     * it has no room, a stand-in lets the measuring go on. */
    shop_course stand_in;
    shop_course *carved = SQB_CARVE_STATE(arena, shop_course);
    shop_course *course = carved != NULL ? carved : &stand_in;
    sqb_shop *shop = &course->shop;
    *shop = (sqb_shop){
        .times = input->times, .jobs = jobs, .machines = machines, .seed = options->seed};
    shop->job_totals = SQB_CARVE(arena, uint32_t, jobs);
    shop->loads = SQB_CARVE(arena, uint32_t, machines);
    shop->lead_in[SQB_FRONT] = SQB_CARVE(arena, uint32_t, machines);
    shop->lead_in[SQB_BACK] = SQB_CARVE(arena, uint32_t, machines);
    course->longest = SQB_CARVE(arena, uint32_t, machines);
    course->free_at = course->longest;
    course->placed = SQB_CARVE(arena, uint32_t, sqb_words_for(jobs));
    course->method_state = method->lay_out(arena, shop);
    if (solver == NULL || carved == NULL || !sqb_arena_fits(arena)) {
        return NULL;
    }
    shop->best = &solver->best;
    course->input = *input;
    course->method = method;
    course->initial_order = options->initial_order;
    course->phase = CLEAR_SUMS;
    solver->course = carved;
    solver->advance = set_up;
    return solver;
}
