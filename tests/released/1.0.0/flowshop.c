/* A user's program for flowshop.h of 1.0.0: each call, method, field and error, with the makespan
 * that was proved. */
#include "expect.h"

#include <seqbeam/flowshop.h>

#define JOBS 4U
#define MACHINES 3U
#define WORK 10000000U

static const int32_t times[JOBS * MACHINES] = {5, 9, 2, 3, 0, 8, 7, 4, 6, 1, 6, 5};
static const sqb_flowshop shop = {.job_count = JOBS, .machine_count = MACHINES, .times = times};
static const int64_t optimum = 27;

static uint8_t arena[128 * 1024];
static sqb_fault fault;

/* -1 for an order that is refused. */
static int64_t makespan_of(const sqb_node *order) {
    int64_t makespan = 0;
    int64_t scratch[JOBS + MACHINES];
    return sqb_flowshop_makespan(&makespan, &shop, order, scratch, &fault) == SQB_OK ? makespan
                                                                                     : -1;
}

static void methods(void) {
    static const sqb_flowshop_method *const exact[] = {&sqb_flowshop_auto, &sqb_flowshop_beam,
                                                       &sqb_flowshop_clm};
    for (size_t i = 0; i < COUNT_OF(exact); i++) {
        sqb_result best;
        EXPECT_EQUAL(sqb_flowshop_solve(&best, arena, sizeof arena, &shop, exact[i], NULL, 0),
                     SQB_OK);
        EXPECT_EQUAL(best.status, SQB_OPTIMAL);
        EXPECT_EQUAL(best.cost, optimum);
        EXPECT_EQUAL(makespan_of(best.order), optimum);
    }

    const sqb_node listed[JOBS] = {0, 1, 2, 3};
    const sqb_options options = {.initial_order = listed};
    sqb_solver *solver = NULL;
    EXPECT_EQUAL(
        sqb_flowshop_start(&solver, arena, sizeof arena, &shop, &sqb_flowshop_neh, &options),
        SQB_OK);
    EXPECT_EQUAL(sqb_step(solver, WORK), SQB_OK);
    EXPECT(sqb_finished(solver));
    EXPECT_BETWEEN(sqb_best(solver).cost, optimum, makespan_of(listed));
}

static void schedules(void) {
    const sqb_node order[JOBS] = {3, 1, 2, 0};
    const int64_t expected[JOBS * MACHINES] = {11, 16, 26, 1, 7, 12, 4, 11, 20, 0, 1, 7};
    int64_t starts[JOBS * MACHINES];
    EXPECT_EQUAL(sqb_flowshop_start_times(starts, &shop, order, NULL), SQB_OK);
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        EXPECT_EQUAL(starts[i], expected[i]);
    }
    EXPECT_EQUAL(makespan_of(order), 28);
    EXPECT_EQUAL(makespan_of((const sqb_node[]){0, 1, 1, 2}), -1);
    EXPECT_EQUAL(fault.error, SQB_ERROR_ORDER_REPEATS);
}

static sqb_error outcome(uint32_t jobs, uint32_t machines, const int32_t *given) {
    const sqb_flowshop faulty = {.job_count = jobs, .machine_count = machines, .times = given};
    const sqb_options options = {.fault = &fault};
    sqb_result best;
    return sqb_flowshop_solve(&best, arena, sizeof arena, &faulty, &sqb_flowshop_auto, &options,
                              WORK);
}

static void faults(void) {
    EXPECT_EQUAL(outcome(0, MACHINES, times), SQB_ERROR_NODE_COUNT);
    EXPECT_EQUAL(outcome(JOBS, SQB_MAX_MACHINES + 1, times), SQB_ERROR_MACHINE_COUNT);
    EXPECT_EQUAL(outcome(2, 2, (const int32_t[]){1, 2, -3, 4}), SQB_ERROR_NEGATIVE_TIME);
    EXPECT(fault.node == 1 && fault.index == 0);
    EXPECT_EQUAL(outcome(2, 2, (const int32_t[]){INT32_MAX, INT32_MAX, INT32_MAX, INT32_MAX}),
                 SQB_ERROR_TIMES_TOO_LARGE);
}

int main(void) {
    methods();
    schedules();
    faults();
    return verdict();
}
