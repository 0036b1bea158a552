/* Solves made-up problems by every method and prints the results, which must be the same on every
 * target. It fits the smallest emulated board. */
#include "board.h"
#include "support/plant.h"

#include <seqbeam/flowshop.h>
#include <seqbeam/port.h>
#include <seqbeam/published.h>

#define MOST_NODES 50
#define SHOP_JOBS 14
#define SHOP_MACHINES 6
#define LISTED_JOBS 24
#define PRODUCTS 6
#define WORK 60000U
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

static uint8_t arena[12 * 1024 + 1];
static sqb_window windows[MOST_NODES];
static int32_t times[SHOP_JOBS * SHOP_MACHINES];
static int failures;

static uint32_t scramble(uint32_t a, uint32_t b) {
    const uint32_t value = (a * 977U + b + 1) * 2654435761U;
    return ((value ^ (value >> 15)) * 2246822519U) >> 16;
}

/* The context is the percentage of pairs that have a precedence. */
static int32_t cost(const void *context, sqb_node from, sqb_node to) {
    if (from > to && to != 0 && scramble(to + 100U, from) % 100 < *(const uint32_t *)context) {
        return SQB_COMES_AFTER;
    }
    return (int32_t)(scramble(from, to) % 500);
}

static void print_result(sqb_error error, const sqb_result *result) {
    failures += error != SQB_OK || result->order == NULL;
    const int64_t figures[] = {error,
                               result->cost,
                               result->lower_bound,
                               result->lateness,
                               (int64_t)result->work,
                               result->arena_used};
    board_print(sqb_status_text(result->status));
    for (uint32_t i = 0; i < COUNT_OF(figures) + result->length; i++) {
        board_print(i == COUNT_OF(figures) ? " : " : " ");
        board_print_number(i < COUNT_OF(figures) ? figures[i]
                                                 : result->order[i - COUNT_OF(figures)]);
    }
    board_print("\n");
}

/* The arena begins at an odd address, which the M0 would fault on if it were used so. */
static sqb_status solve(const sqb_problem *problem, const sqb_method *method,
                        const sqb_bound *bound, size_t arena_size) {
    const sqb_options options = {.bound = bound, .seed = 7};
    sqb_result result;
    print_result(sqb_solve(&result, arena + 1, arena_size, problem, method, &options, WORK),
                 &result);
    return result.status;
}

static void solve_sequences(void) {
    static const sqb_method *const methods[] = {
        &sqb_method_auto,   &sqb_method_beam,    &sqb_method_local, &sqb_method_assignment,
        &sqb_method_window, &sqb_method_dfs,     &sqb_method_lds,   &sqb_method_decompose,
        &sqb_method_ants,   &sqb_method_ants_apc};
    static const sqb_bound *const bounds[] = {&sqb_bound_prefix, &sqb_bound_assignment,
                                              &sqb_bound_lagrangian, &sqb_bound_mst};
    static const uint32_t sparse = 8;
    static const uint32_t dense = 65;
    sqb_problem problem = {.node_count = 22, .cost = cost, .cost_context = &sparse};
    for (uint32_t i = 0; i < COUNT_OF(methods); i++) {
        problem.ending = i % 2 != 0 ? SQB_END_AT_START : SQB_END_ANYWHERE;
        solve(&problem, methods[i], NULL, sizeof arena - 1);
    }
    problem.node_count = 14; /* the pattern database needs much room */
    solve(&problem, &sqb_method_recursive, NULL, sizeof arena - 1);
    problem.node_count = 22;
    problem.cost_context = &dense;
    for (uint32_t i = 0; i < COUNT_OF(bounds); i++) {
        solve(&problem, &sqb_method_full_beam, bounds[i], sizeof arena - 1);
    }
    problem.node_count = MOST_NODES;
    failures += solve(&problem, &sqb_method_beam, NULL, 8192) != SQB_OPTIMAL;

    problem =
        (sqb_problem){.node_count = 30, .cost = cost, .cost_context = &sparse, .windows = windows};
    for (int32_t pace = 100; pace <= 300; pace += 200) {
        for (int32_t i = 0; i < MOST_NODES; i++) {
            windows[i] = (sqb_window){i * pace, i * pace + 1500};
        }
        solve(&problem, &sqb_method_auto, NULL, sizeof arena - 1);
    }
}

static void solve_shops(void) {
    static const sqb_flowshop_method *const methods[] = {&sqb_flowshop_auto, &sqb_flowshop_beam,
                                                         &sqb_flowshop_neh, &sqb_flowshop_clm};
    static const sqb_flowshop shop = {
        .job_count = SHOP_JOBS, .machine_count = SHOP_MACHINES, .times = times};
    for (uint32_t i = 0; i < COUNT_OF(times); i++) {
        times[i] = (int32_t)(scramble(i, 3) % 100);
    }
    for (uint32_t i = 0; i < COUNT_OF(methods); i++) {
        sqb_result result;
        print_result(
            sqb_flowshop_solve(&result, arena + 1, sizeof arena - 1, &shop, methods[i], NULL, WORK),
            &result);
    }
}

static void solve_job_lists(void) {
    static const uint32_t features[] = {0, PLANT_SHORTCUTS | PLANT_RULES, PLANT_RELEASES,
                                        PLANT_DUE_DATES,
                                        PLANT_DUE_DATES | PLANT_RELEASES | PLANT_RULES};
    static sqb_listed_job jobs[LISTED_JOBS];
    _Static_assert(PLANT_TIMES(PRODUCTS) <= COUNT_OF(times), "the changeovers fit");
    for (uint32_t i = 0; i < COUNT_OF(features); i++) {
        sqb_job_list list =
            plant_list((plant_shape){LISTED_JOBS, PRODUCTS, features[i], i}, jobs, times);
        const bool has_releases = (features[i] & PLANT_RELEASES) != 0;
        list.objective = has_releases ? SQB_EARLIEST_FINISH : SQB_LEAST_CHANGEOVER;
        const sqb_method *method = i % 2 != 0 ? &sqb_method_auto : &sqb_method_beam;
        sqb_result result;
        print_result(
            sqb_jobs_solve(&result, arena + 1, sizeof arena - 1, &list, method, NULL, WORK),
            &result);
    }
}

int main(void) {
#if defined(__ARM_ARCH_PROFILE) && __ARM_ARCH_PROFILE == 'M'
    /* QEMU's cycle counter stands still, and the port must notice. */
    sqb_clock clock;
    failures += sqb_dwt_clock(&clock) != SQB_ERROR_NO_CLOCK;
#endif
    solve_sequences();
    solve_shops();
    solve_job_lists();
    return failures;
}
