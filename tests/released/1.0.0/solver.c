/* A user's program for seqbeam.h, published.h and port.h of 1.0.0: each call, method, bound, field
 * and error, with the costs that were proved. */
#include "expect.h"

#include <seqbeam/port.h>
#include <seqbeam/published.h>
#include <seqbeam/seqbeam.h>

#include <string.h>

#define N 5U
#define WORK 10000000U
#define SHORT_WORK 5000U /* for searches that may never finish */

/* Node 1 must come before node 3, and node 2 not directly after node 0. */
/* clang-format off */
#define MATRIX(forbidden) {                 \
     0,               4, forbidden,  7,  3, \
     6,               0,         2,  9,  8, \
     5,              11,         0,  1, 14, \
    12, SQB_COMES_AFTER,        10,  0,  2, \
     1,              13,         6, 15,  0}
/* clang-format on */

static const int8_t costs8[N * N] = MATRIX(SQB_FORBIDDEN8);
static const int16_t costs16[N * N] = MATRIX(SQB_FORBIDDEN16);
static const int32_t costs32[N * N] = MATRIX(SQB_FORBIDDEN);
static const sqb_problem path = {.node_count = N, .costs32 = costs32};
static const int64_t path_optimum = 9;

static uint8_t arena[128 * 1024];
static sqb_result best;
static sqb_fault fault;

static int32_t cost_in(const void *context, sqb_node from, sqb_node to) {
    return ((const int32_t *)context)[from * N + to];
}

/* Leaves the result in `best`, and checks that its order costs what it says. */
static sqb_error solve(const sqb_problem *problem, const sqb_method *method, sqb_options options,
                       uint64_t work) {
    options.fault = &fault;
    const sqb_error error = sqb_solve(&best, arena, sizeof arena, problem, method, &options, work);
    if (error == SQB_OK && best.order != NULL) {
        sqb_price price = {0};
        sqb_node scratch[N];
        EXPECT_EQUAL(best.length, problem->node_count);
        EXPECT_EQUAL(sqb_price_order(&price, problem, best.order, scratch, NULL), SQB_OK);
        EXPECT_EQUAL(price.cost, best.cost);
        EXPECT_EQUAL(price.lateness, best.lateness);
    }
    return error;
}

/* -1 without a proof. */
static int64_t proved_by(const sqb_problem *problem, const sqb_method *method,
                         sqb_options options) {
    const bool is_proved = solve(problem, method, options, WORK) == SQB_OK &&
                           best.status == SQB_OPTIMAL && best.lower_bound == best.cost;
    return is_proved ? best.cost : -1;
}

static int64_t optimum(sqb_problem problem) {
    return proved_by(&problem, &sqb_method_auto, (sqb_options){0});
}

static sqb_error outcome(sqb_problem problem) {
    return solve(&problem, &sqb_method_auto, (sqb_options){0}, SHORT_WORK);
}

static void sources_of_costs(void) {
    EXPECT_EQUAL(optimum((sqb_problem){.node_count = N, .costs8 = costs8}), path_optimum);
    EXPECT_EQUAL(optimum((sqb_problem){.node_count = N, .costs16 = costs16}), path_optimum);
    EXPECT_EQUAL(optimum(path), path_optimum);
    EXPECT_EQUAL(optimum((sqb_problem){.node_count = N, .cost = cost_in, .cost_context = costs32}),
                 path_optimum);
}

static void ends_and_precedences(void) {
    sqb_problem problem = path;
    problem.ending = SQB_END_AT_START;
    EXPECT_EQUAL(optimum(problem), 10);
    problem.ending = SQB_END_AT_NODE;
    problem.end = 2;
    EXPECT_EQUAL(optimum(problem), 21);
    problem.ending = SQB_END_ANYWHERE;
    problem.start = 2;
    EXPECT_EQUAL(optimum(problem), 20);

    const sqb_precedence rule = {.before = 4, .after = 1};
    problem = path;
    problem.precedences = &rule;
    problem.precedence_count = 1;
    EXPECT_EQUAL(optimum(problem), 19);

    problem = path;
    problem.node_count = 2;
    problem.costs32 = (const int32_t[]){0, SQB_FORBIDDEN, 1, 0};
    EXPECT_EQUAL(outcome(problem), SQB_OK);
    EXPECT_EQUAL(best.status, SQB_INFEASIBLE);
    EXPECT(best.order == NULL && best.length == 0);
}

static void time_windows(void) {
    sqb_window windows[N];
    for (uint32_t node = 0; node < N; node++) {
        windows[node] = (sqb_window){.earliest = 0, .latest = SQB_NO_DEADLINE};
    }
    windows[4] = (sqb_window){.earliest = 5, .latest = 6};
    sqb_problem problem = path;
    problem.windows = windows;
    const sqb_options none = {0};
    EXPECT_EQUAL(optimum(problem), 19);
    EXPECT_EQUAL(proved_by(&problem, &sqb_method_full_beam, none), 19);
    EXPECT_EQUAL(solve(&problem, &sqb_method_local, none, SHORT_WORK), SQB_OK);
    EXPECT_BETWEEN(best.status, SQB_FEASIBLE, SQB_OPTIMAL);
    EXPECT_EQUAL(solve(&problem, &sqb_method_dfs, none, WORK), SQB_ERROR_WINDOWS_UNSUPPORTED);

    windows[4] = (sqb_window){.latest = 1};
    EXPECT_EQUAL(outcome(problem), SQB_OK);
    EXPECT_EQUAL(best.status, SQB_LATE);
    EXPECT_BETWEEN(best.lateness, 2, INT32_MAX);

    windows[4].earliest = 2;
    EXPECT_EQUAL(outcome(problem), SQB_ERROR_BAD_WINDOW);
    EXPECT_EQUAL(fault.node, 4);
}

static void methods_and_bounds(void) {
    static const sqb_method *const exact[] = {
        &sqb_method_auto,          &sqb_method_beam,      &sqb_method_full_beam,
        &sqb_method_assignment,    &sqb_method_dfs,       &sqb_method_lds,
        &sqb_method_bidirectional, &sqb_method_recursive, &sqb_method_decompose};
    for (size_t i = 0; i < COUNT_OF(exact); i++) {
        EXPECT_EQUAL(proved_by(&path, exact[i], (sqb_options){0}), path_optimum);
    }

    static const sqb_method *const heuristic[] = {&sqb_method_local, &sqb_method_window,
                                                  &sqb_method_ants, &sqb_method_ants_apc};
    const sqb_node warm_start[N] = {0, 4, 1, 2, 3};
    for (size_t i = 0; i < COUNT_OF(heuristic); i++) {
        const sqb_options options = {.initial_order = warm_start, .seed = 7};
        EXPECT_EQUAL(solve(&path, heuristic[i], options, SHORT_WORK), SQB_OK);
        EXPECT_BETWEEN(best.cost, path_optimum, 19);
        EXPECT_BETWEEN(best.lower_bound, 0, path_optimum);
    }

    static const sqb_bound *const bounds[] = {
        &sqb_bound_prefix, &sqb_bound_io,       &sqb_bound_assignment, &sqb_bound_lagrangian,
        &sqb_bound_mst,    &sqb_bound_matching, &sqb_bound_pattern};
    for (size_t i = 0; i < COUNT_OF(bounds); i++) {
        const sqb_options options = {.bound = bounds[i], .flags = SQB_NO_DOMINANCE};
        EXPECT_EQUAL(proved_by(&path, &sqb_method_dfs, options), path_optimum);
    }
    EXPECT_EQUAL(solve(&path, &sqb_method_beam, (sqb_options){.bound = &sqb_bound_pattern}, WORK),
                 SQB_ERROR_BOUND_UNSUPPORTED);
}

static sqb_solver *started(void) {
    sqb_solver *solver = NULL;
    EXPECT_EQUAL(sqb_start(&solver, arena + 1, sizeof arena - 1, &path, &sqb_method_auto, NULL),
                 SQB_OK);
    return solver;
}

static void stepping(void) {
    sqb_solver *solver = started();
    EXPECT_EQUAL(sqb_best(solver).status, SQB_UNKNOWN);
    for (uint32_t step = 0; step < WORK && !sqb_finished(solver); step++) {
        EXPECT_EQUAL(sqb_step(solver, 1), SQB_OK);
    }
    const sqb_result stepped = sqb_best(solver);
    EXPECT_EQUAL(stepped.status, SQB_OPTIMAL);
    EXPECT_EQUAL(stepped.cost, path_optimum);
    EXPECT_BETWEEN(stepped.arena_used, 1, sizeof arena);

    solver = started();
    EXPECT_EQUAL(sqb_step(solver, stepped.work), SQB_OK);
    EXPECT(sqb_finished(solver));
    EXPECT_EQUAL(sqb_best(solver).work, stepped.work);

    EXPECT_EQUAL(solve(&path, &sqb_method_auto, (sqb_options){0}, 0), SQB_OK);
    EXPECT_EQUAL(best.status, SQB_OPTIMAL);
    EXPECT_BETWEEN(best.work, 1, SQB_DEFAULT_WORK);
}

static void faults_of_problems(void) {
    EXPECT_EQUAL(outcome((sqb_problem){.node_count = N}), SQB_ERROR_ARGUMENT);
    EXPECT_EQUAL(outcome((sqb_problem){.costs8 = costs8}), SQB_ERROR_NODE_COUNT);
    EXPECT_EQUAL(outcome((sqb_problem){.node_count = N, .costs8 = costs8, .start = N}),
                 SQB_ERROR_NODE_RANGE);
    EXPECT_EQUAL(fault.node, N);

    EXPECT_EQUAL(outcome((sqb_problem){.node_count = 2, .costs8 = (const int8_t[]){0, -2, 1, 0}}),
                 SQB_ERROR_NEGATIVE_COST);
    EXPECT(fault.error == SQB_ERROR_NEGATIVE_COST && fault.node == 0 && fault.other == 1);

    int32_t dear[N * N];
    for (uint32_t i = 0; i < N * N; i++) {
        dear[i] = SQB_MAX_TOTAL / (N - 1);
    }
    EXPECT_EQUAL(optimum((sqb_problem){.node_count = N, .costs32 = dear}), SQB_MAX_TOTAL);
    for (uint32_t i = 0; i < N * N; i++) {
        dear[i] = SQB_MAX_TOTAL - (int32_t)(i * i);
    }
    EXPECT_EQUAL(outcome((sqb_problem){.node_count = N, .costs32 = dear}),
                 SQB_ERROR_TOTAL_TOO_LARGE);

    sqb_problem circular = path;
    circular.precedences = &(const sqb_precedence){.before = 3, .after = 1};
    circular.precedence_count = 1;
    EXPECT_EQUAL(outcome(circular), SQB_ERROR_CYCLE);
    EXPECT(fault.cycle_length == 2 && fault.cycle[0] * fault.cycle[1] == 1 * 3);

    const size_t minimum = sqb_arena_minimum(&path, &sqb_method_auto, NULL);
    sqb_solver *solver = started();
    EXPECT_EQUAL(sqb_start(&solver, arena, minimum - 1, &path, &sqb_method_auto,
                           &(const sqb_options){.fault = &fault}),
                 SQB_ERROR_ARENA_TOO_SMALL);
    EXPECT_EQUAL(fault.arena_needed, minimum);
    EXPECT(solver == NULL && sqb_finished(solver) && sqb_best(solver).order == NULL);
}

static sqb_error fault_of(const sqb_node *order) {
    sqb_price price;
    sqb_node scratch[N];
    return sqb_price_order(&price, &path, order, scratch, &fault);
}

static void faults_of_orders(void) {
    EXPECT_EQUAL(fault_of((const sqb_node[]){0, 1, 2, 1, 4}), SQB_ERROR_ORDER_REPEATS);
    EXPECT(fault.node == 1 && fault.index == 3);
    EXPECT_EQUAL(fault_of((const sqb_node[]){1, 0, 2, 3, 4}), SQB_ERROR_ORDER_ENDS);
    EXPECT(fault.node == 1 && fault.index == 0 && fault.other == 0);
    EXPECT_EQUAL(fault_of((const sqb_node[]){0, 3, 2, 1, 4}), SQB_ERROR_ORDER_PRECEDENCE);
    EXPECT(fault.node == 3 && fault.index == 1 && fault.other == 1);
    EXPECT_EQUAL(fault_of((const sqb_node[]){0, 2, 1, 3, 4}), SQB_ERROR_ORDER_FORBIDDEN);
    EXPECT(fault.node == 0 && fault.other == 2);
}

static void texts(void) {
    EXPECT(strcmp(sqb_status_text(SQB_UNKNOWN), "unknown") == 0);
    EXPECT(strcmp(sqb_status_text(SQB_FEASIBLE), "feasible") == 0);
    EXPECT(strcmp(sqb_status_text(SQB_OPTIMAL), "optimal") == 0);
    EXPECT(strcmp(sqb_status_text(SQB_INFEASIBLE), "infeasible") == 0);
    EXPECT(strcmp(sqb_status_text(SQB_LATE), "late") == 0);
    for (sqb_error error = SQB_OK; error <= SQB_ERROR_OUT_OF_TURN; error++) {
        EXPECT(strcmp(sqb_error_text(error), sqb_error_text(-1)) != 0);
    }
}

static uint32_t count_up(void *context) {
    return ++*(uint32_t *)context;
}

static void clocks(void) {
    uint32_t ticks = UINT32_MAX - 2;
    sqb_clock clock = {.now = count_up, .context = &ticks};
    sqb_solver *solver = started();
    EXPECT_EQUAL(sqb_run_for(solver, &clock, 1, 1), SQB_OK);
    EXPECT(!sqb_finished(solver));
    EXPECT_EQUAL(sqb_run_for(solver, &clock, WORK, 0), SQB_OK);
    EXPECT_EQUAL(sqb_best(solver).status, SQB_OPTIMAL);

#if defined(__unix__) || defined(__APPLE__)
    clock = (sqb_clock){0};
    EXPECT_EQUAL(sqb_host_clock(&clock), SQB_OK);
    EXPECT_EQUAL(sqb_run_for(started(), &clock, UINT64_MAX, 0), SQB_OK);
#else
    /* QEMU has no cycle counter. */
    EXPECT_EQUAL(sqb_dwt_clock(&clock), SQB_ERROR_NO_CLOCK);
#endif
}

int main(void) {
    sources_of_costs();
    ends_and_precedences();
    time_windows();
    methods_and_bounds();
    stepping();
    faults_of_problems();
    faults_of_orders();
    texts();
    clocks();
    return verdict();
}
