/* The flow-shop methods against brute force and the textbook's NEH, in ample and starved arenas,
 * and the errors of the public calls. */
#include "base/random.h"
#include "seqbeam/flowshop.h"
#include "support/guarded.h"
#include "support/testing.h"

#include <stdlib.h>
#include <string.h>

#define MOST_JOBS 70
#define MOST_MACHINES 12
#define AMPLE (1U << 20)

static const sqb_flowshop_method *const methods[] = {&sqb_flowshop_auto, &sqb_flowshop_beam,
                                                     &sqb_flowshop_clm, &sqb_flowshop_neh};

typedef struct sample {
    sqb_flowshop shop;
    int32_t times[MOST_JOBS * MOST_MACHINES];
} sample;

typedef struct answer {
    sqb_result result;
    sqb_node order[MOST_JOBS];
    bool finished;
} answer;

static void generate(sample *made, uint32_t seed, uint32_t jobs, uint32_t machines,
                     uint32_t limit) {
    sqb_random random = {seed};
    for (uint32_t i = 0; i < jobs * machines; i++) {
        made->times[i] = (int32_t)sqb_random_below(&random, limit);
    }
    made->shop = (sqb_flowshop){jobs, machines, made->times};
}

/* From all zeros, through many ties, to sums near the limit. */
static void generate_small(sample *made, uint32_t seed) {
    static const uint32_t limits[] = {1, 3, 10, 100, 100, 100000, 280000000};
    generate(made, seed, 1 + sqb_mix(seed) % 7, 1 + sqb_mix(~seed) % 6,
             limits[seed % COUNT_OF(limits)]);
}

static int64_t plain_makespan(const sqb_flowshop *shop, const sqb_node *order, uint32_t length) {
    int64_t done[MOST_MACHINES + 1] = {0};
    for (uint32_t i = 0; i < length; i++) {
        for (uint32_t k = 0; k < shop->machine_count; k++) {
            done[k + 1] = (done[k] > done[k + 1] ? done[k] : done[k + 1]) +
                          shop->times[order[i] * shop->machine_count + k];
        }
    }
    return done[shop->machine_count];
}

static void insert(sqb_node *order, uint32_t length, uint32_t place, uint32_t job) {
    memmove(order + place + 1, order + place, (length - place) * sizeof *order);
    order[place] = (sqb_node)job;
}

/* Each number below n! spells one order in the factorial base. */
static int64_t brute_force(const sqb_flowshop *shop) {
    int64_t least = INT64_MAX;
    for (uint32_t number = 0;; number++) {
        sqb_node order[MOST_JOBS] = {0};
        uint32_t rest = number;
        for (uint32_t job = 0; job < shop->job_count; rest /= ++job) {
            insert(order, job, rest % (job + 1), job);
        }
        if (rest != 0) {
            return least;
        }
        const int64_t makespan = plain_makespan(shop, order, shop->job_count);
        least = makespan < least ? makespan : least;
    }
}

/* Solves in slices and checks that the order is whole and rightly priced. */
static answer solve(const sqb_flowshop *shop, const sqb_flowshop_method *method, size_t size,
                    uint64_t work, uint64_t slice) {
    guarded arena = guarded_open(size, (size + slice) % 8);
    sqb_solver *solver = NULL;
    assert_int_equal(sqb_flowshop_start(&solver, arena.memory, size, shop, method, NULL), SQB_OK);
    for (uint64_t given = 0; given < work && !sqb_finished(solver); given += slice) {
        assert_int_equal(sqb_step(solver, slice), SQB_OK);
    }
    answer found = {.result = sqb_best(solver), .finished = sqb_finished(solver)};
    assert_int_equal(found.result.length, shop->job_count);
    assert_in_range(found.result.arena_used, 1, size);
    memcpy(found.order, found.result.order, shop->job_count * sizeof(sqb_node));
    guarded_close(&arena);
    int64_t scratch[MOST_JOBS + MOST_MACHINES];
    int64_t makespan = -1;
    assert_int_equal(sqb_flowshop_makespan(&makespan, shop, found.order, scratch, NULL), SQB_OK);
    assert_int_equal(makespan, plain_makespan(shop, found.order, shop->job_count));
    assert_int_equal(makespan, found.result.cost);
    return found;
}

TEST(exact_methods_prove_the_brute_force_optimum) {
    for (uint32_t seed = 0; seed < 200; seed++) {
        sample made;
        generate_small(&made, seed);
        const int64_t optimum = brute_force(&made.shop);
        for (size_t i = 0; methods[i] != &sqb_flowshop_neh; i++) {
            const answer found = solve(&made.shop, methods[i], AMPLE, 100000000, 100000000);
            assert_int_equal(found.result.status, SQB_OPTIMAL);
            assert_int_equal(found.result.cost, optimum);
        }
    }
}

TEST(starved_arenas_never_claim_too_much) {
    uint32_t unproved = 0;
    for (uint32_t seed = 0; seed < 120; seed++) {
        sample made;
        generate_small(&made, seed);
        const int64_t optimum = brute_force(&made.shop);
        for (size_t i = 0; i < COUNT_OF(methods); i++) {
            const size_t least = sqb_flowshop_arena_minimum(&made.shop, methods[i]);
            for (size_t extra = 0; extra < 3000; extra = 3 * extra + 11) {
                const answer found = solve(&made.shop, methods[i], least + extra, 12000, 12000);
                assert_true(found.result.lower_bound <= optimum);
                unproved += methods[i] != &sqb_flowshop_neh && found.result.status != SQB_OPTIMAL;
            }
        }
    }
    assert_true(unproved > 0);
}

TEST(slicing_and_alignment_change_nothing) {
    for (uint32_t seed = 0; seed < 4; seed++) {
        sample made;
        generate(&made, seed, 16 + 18 * seed, 12 - 2 * seed, 100);
        for (size_t i = 0; i < COUNT_OF(methods); i++) {
            const size_t size = seed % 2 == 0 ? 24000 : AMPLE;
            const answer whole = solve(&made.shop, methods[i], size, 210000, 210000);
            const answer sliced = solve(&made.shop, methods[i], size, 210000, 7);
            assert_memory_equal(whole.order, sliced.order, sizeof whole.order);
            assert_int_equal(whole.result.lower_bound, sliced.result.lower_bound);
            assert_int_equal(whole.result.work, sliced.result.work);
        }
    }
}

static uint32_t longest_job_left(const sqb_flowshop *shop, const bool *placed) {
    uint32_t chosen = 0;
    int64_t longest = -1;
    for (sqb_node job = 0; job < shop->job_count; job++) {
        if (!placed[job] && plain_makespan(shop, &job, 1) > longest) {
            longest = plain_makespan(shop, &job, 1);
            chosen = job;
        }
    }
    return chosen;
}

TEST(neh_matches_the_textbook_construction) {
    for (uint32_t seed = 0; seed < 10; seed++) {
        sample made;
        generate(&made, seed, 30 + 4 * seed, 12, seed % 2 == 0 ? 100 : 5);
        sqb_node order[MOST_JOBS] = {0};
        bool placed[MOST_JOBS] = {false};
        for (uint32_t length = 0; length < made.shop.job_count; length++) {
            const uint32_t job = longest_job_left(&made.shop, placed);
            uint32_t best_place = 0;
            int64_t least = INT64_MAX;
            for (uint32_t place = 0; place <= length; place++) {
                sqb_node trial[MOST_JOBS];
                memcpy(trial, order, sizeof order);
                insert(trial, length, place, job);
                const int64_t makespan = plain_makespan(&made.shop, trial, length + 1);
                best_place = makespan < least ? place : best_place;
                least = makespan < least ? makespan : least;
            }
            insert(order, length, best_place, job);
            placed[job] = true;
        }
        const answer found = solve(&made.shop, &sqb_flowshop_neh, AMPLE, 100000, 100000);
        assert_true(found.finished);
        assert_memory_equal(found.order, order, sizeof order);
    }
}

TEST(every_search_beats_neh_at_any_scale_of_time) {
    for (uint32_t limit = 20; limit <= 20000000; limit *= 100) {
        sample made;
        generate(&made, limit, 40, 10, limit);
        const answer built = solve(&made.shop, &sqb_flowshop_neh, AMPLE, 100000, 100000);
        for (size_t i = 0; methods[i] != &sqb_flowshop_neh; i++) {
            const answer found = solve(&made.shop, methods[i], AMPLE, 600000, 600000);
            assert_true(found.result.cost < built.result.cost);
        }
    }
}

TEST(the_minimum_is_exact_and_within_the_macro) {
    static const uint32_t sizes[][2] = {{1, 1},   {1, 1000}, {2, 3},     {17, 1},
                                        {17, 60}, {800, 60}, {30000, 1}, {30000, 1000}};
    const int32_t unread = 0;
    for (size_t k = 0; k < COUNT_OF(sizes); k++) {
        const sqb_flowshop shop = {sizes[k][0], sizes[k][1], &unread};
        for (size_t i = 0; i < COUNT_OF(methods); i++) {
            const size_t least = sqb_flowshop_arena_minimum(&shop, methods[i]);
            assert_in_range(least, 1, SQB_FLOWSHOP_ARENA_MINIMUM(sizes[k][0], sizes[k][1]));
            const size_t size = least < AMPLE ? least - 1 : AMPLE;
            guarded arena = guarded_open(size, k);
            sqb_fault fault;
            sqb_solver *solver = NULL;
            assert_int_equal(sqb_flowshop_start(&solver, arena.memory, size, &shop, methods[i],
                                                &(sqb_options){.fault = &fault}),
                             SQB_ERROR_ARENA_TOO_SMALL);
            assert_null(solver);
            assert_int_equal(fault.arena_needed, least);
            guarded_close(&arena);
        }
    }
}

static uint8_t memory[16384];

static sqb_fault fault_of(const sqb_flowshop *shop, sqb_options options) {
    sqb_fault fault = {0};
    sqb_result result;
    options.fault = &fault;
    const sqb_error error =
        sqb_flowshop_solve(&result, memory, sizeof memory, shop, &sqb_flowshop_auto, &options, 0);
    assert_int_equal(error, fault.error);
    assert_true((result.order == NULL) == (error != SQB_OK));
    return fault;
}

TEST(bad_shops_are_refused_by_name) {
    int32_t times[] = {1, 2, 3, 4, 5, -6};
    const sqb_options none = {0};
    assert_int_equal(fault_of(NULL, none).error, SQB_ERROR_ARGUMENT);
    assert_int_equal(fault_of(&(sqb_flowshop){2, 3, NULL}, none).error, SQB_ERROR_ARGUMENT);
    assert_int_equal(fault_of(&(sqb_flowshop){0, 3, times}, none).error, SQB_ERROR_NODE_COUNT);
    assert_int_equal(fault_of(&(sqb_flowshop){30001, 3, times}, none).error, SQB_ERROR_NODE_COUNT);
    assert_int_equal(fault_of(&(sqb_flowshop){2, 0, times}, none).error, SQB_ERROR_MACHINE_COUNT);
    assert_int_equal(fault_of(&(sqb_flowshop){2, 1001, times}, none).error,
                     SQB_ERROR_MACHINE_COUNT);
    const sqb_flowshop shop = {2, 3, times};
    const sqb_fault negative = fault_of(&shop, none);
    assert_int_equal(negative.error, SQB_ERROR_NEGATIVE_TIME);
    assert_int_equal(negative.node, 1);
    assert_int_equal(negative.index, 2);
    times[5] = INT32_MAX;
    assert_int_equal(fault_of(&shop, none).error, SQB_OK);
    assert_int_equal(fault_of(&shop, (sqb_options){.bound = &sqb_bound_io}).error,
                     SQB_ERROR_BOUND_UNSUPPORTED);
    assert_int_equal(fault_of(&shop, (sqb_options){.flags = 1U << 31}).error, SQB_ERROR_ARGUMENT);
    times[0] = INT32_MAX;
    assert_int_equal(fault_of(&shop, none).error, SQB_ERROR_TIMES_TOO_LARGE);

    sqb_solver *solver = NULL;
    assert_int_equal(sqb_flowshop_arena_minimum(&shop, NULL), 0);
    assert_int_equal(sqb_flowshop_arena_minimum(NULL, methods[0]), 0);
    assert_int_equal(sqb_flowshop_start(&solver, memory, sizeof memory, &shop, NULL, NULL),
                     SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_flowshop_start(&solver, NULL, 9, &shop, methods[0], NULL),
                     SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_flowshop_solve(NULL, memory, sizeof memory, &shop, methods[0], NULL, 1),
                     SQB_ERROR_ARGUMENT);
}

TEST(bad_orders_are_refused_by_name) {
    const int32_t times[] = {1, 2, 3, 4, 5, 6};
    const sqb_flowshop shop = {3, 2, times};
    const sqb_node orders[][3] = {{0, 3, 1}, {2, 2, 1}};
    const sqb_error errors[] = {SQB_ERROR_NODE_RANGE, SQB_ERROR_ORDER_REPEATS};
    int64_t values[6];
    int64_t makespan = 0;
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        sqb_fault faults[3] = {fault_of(&shop, (sqb_options){.initial_order = orders[i]})};
        sqb_flowshop_makespan(&makespan, &shop, orders[i], values, &faults[1]);
        sqb_flowshop_start_times(values, &shop, orders[i], &faults[2]);
        for (size_t k = 0; k < COUNT_OF(faults); k++) {
            assert_int_equal(faults[k].error, errors[i]);
            assert_int_equal(faults[k].index, 1);
            assert_int_equal(faults[k].node, orders[i][1]);
        }
    }
    assert_int_equal(sqb_flowshop_makespan(NULL, &shop, orders[0], values, NULL),
                     SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_flowshop_start_times(values, &shop, NULL, NULL), SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_flowshop_start_times(NULL, &shop, orders[0], NULL), SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_flowshop_start_times(values, NULL, orders[0], NULL), SQB_ERROR_ARGUMENT);
}

TEST(start_times_are_the_earliest) {
    const int32_t times[] = {4, 1, 2, 5, 0, 3};
    const sqb_flowshop shop = {3, 2, times};
    const int64_t expected[] = {2, 7, 0, 2, 6, 8};
    int64_t starts[6];
    assert_int_equal(sqb_flowshop_start_times(starts, &shop, (sqb_node[]){1, 0, 2}, NULL), SQB_OK);
    assert_memory_equal(starts, expected, sizeof expected);
}

TEST(a_warm_start_is_the_first_order) {
    sample made;
    generate(&made, 5, 20, 8, 100);
    const answer good = solve(&made.shop, &sqb_flowshop_auto, AMPLE, 200000, 200000);
    sqb_result result;
    assert_int_equal(sqb_flowshop_solve(&result, memory, sizeof memory, &made.shop, methods[0],
                                        &(sqb_options){.initial_order = good.order}, 200),
                     SQB_OK);
    assert_memory_equal(result.order, good.order, 20 * sizeof(sqb_node));
    assert_int_equal(result.cost, good.result.cost);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exact_methods_prove_the_brute_force_optimum),
        cmocka_unit_test(starved_arenas_never_claim_too_much),
        cmocka_unit_test(slicing_and_alignment_change_nothing),
        cmocka_unit_test(neh_matches_the_textbook_construction),
        cmocka_unit_test(every_search_beats_neh_at_any_scale_of_time),
        cmocka_unit_test(the_minimum_is_exact_and_within_the_macro),
        cmocka_unit_test(bad_shops_are_refused_by_name),
        cmocka_unit_test(bad_orders_are_refused_by_name),
        cmocka_unit_test(start_times_are_the_earliest),
        cmocka_unit_test(a_warm_start_is_the_first_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
