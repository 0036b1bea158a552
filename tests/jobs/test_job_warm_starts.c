/* Yesterday's plan as a warm start: whole, cut short, against today's rules, or damaged. */
#include "simulator/dice.h"
#include "support/job_run.h"
#include "support/job_sample.h"
#include "support/plant.h"
#include "support/testing.h"

#include <string.h>

#define N 24U
#define PRODUCTS 5U
#define WORK 20000U

static uint8_t arena[32 * 1024];
static sqb_listed_job jobs[N];
static int32_t times[PLANT_TIMES(PRODUCTS)];
static sqb_fault fault;

static sqb_job_list plant_with(uint32_t features) {
    const plant_shape shape = {.jobs = N, .products = PRODUCTS, .features = features};
    return plant_list(shape, jobs, times);
}

static void shuffle(sqb_node *order, uint32_t n, dice *luck) {
    for (uint32_t i = 0; i < n; i++) {
        const uint32_t other = dice_below(luck, i + 1);
        order[i] = (sqb_node)i;
        order[i] = order[other];
        order[other] = (sqb_node)i;
    }
}

/* Steps by single units, so that the result is the first order that there is. */
static sqb_result first_result(const sqb_job_list *list, const sqb_node *plan) {
    const sqb_options options = {.initial_order = plan, .fault = &fault};
    sqb_solver *solver = NULL;
    sqb_jobs_start(&solver, arena, sizeof arena, list, &sqb_method_auto, &options);
    while (!sqb_finished(solver) && sqb_best(solver).order == NULL) {
        sqb_step(solver, 1);
    }
    const sqb_result result = sqb_best(solver);
    assert_null(false_claim(list, &result, NULL));
    return result;
}

static void expect_to_begin_with(const sqb_job_list *list, const sqb_node *plan,
                                 const sqb_node *expected, uint32_t length) {
    const sqb_result result = first_result(list, plan);
    assert_int_equal(result.length, N);
    assert_memory_equal(result.order, expected, length * sizeof *expected);
}

TEST(a_whole_plan_is_the_first_order) {
    dice luck = {1};
    for (uint32_t features = 0; features < PLANT_RULES; features++) {
        const sqb_job_list list = plant_with(features);
        sqb_node plan[N];
        shuffle(plan, N, &luck);
        expect_to_begin_with(&list, plan, plan, N);
    }
}

/* Each plan ends where its memory does, so that a sanitizer sees any read past it. */
TEST(a_plan_that_ends_early_is_completed) {
    const sqb_job_list list = plant_with(PLANT_DUE_DATES);
    dice luck = {2};
    for (uint32_t length = 0; length < N; length++) {
        sqb_node yesterday[N];
        sqb_node memory[N];
        sqb_node *plan = &memory[N - 1 - length];
        shuffle(yesterday, N, &luck);
        memcpy(plan, yesterday, length * sizeof *plan);
        plan[length] = SQB_NO_JOB;
        expect_to_begin_with(&list, plan, yesterday, length);
    }
}

/* The jobs that the broken rules do not name keep their order. */
TEST(a_plan_is_followed_as_far_as_the_rules_allow) {
    static const sqb_precedence precedence = {.before = N - 1, .after = N - 2};
    static const sqb_precedence coupling = {.before = N - 4, .after = N - 3};
    sqb_job_list list = plant_with(PLANT_DUE_DATES);
    list.precedences = &precedence;
    list.couplings = &coupling;
    list.precedence_count = list.coupling_count = 1;
    dice luck = {3};
    for (uint32_t round = 0; round < 20; round++) {
        sqb_node plan[N];
        shuffle(plan, N, &luck);
        const sqb_result result = first_result(&list, plan);
        assert_int_equal(result.length, N);
        for (uint32_t planned = 0, found = 0; planned < N; planned++) {
            while (plan[planned] < N - 4 && result.order[found] != plan[planned]) {
                assert_in_range(++found, 0, N - 1);
            }
        }
    }
}

TEST(a_repeated_or_unknown_job_is_named) {
    const sqb_job_list list = plant_with(PLANT_RULES);
    assert_null(first_result(&list, (sqb_node[]){7, 2, 5, 2, SQB_NO_JOB}).order);
    assert_true(fault.error == SQB_ERROR_ORDER_REPEATS && fault.node == 2 && fault.index == 3);
    assert_null(first_result(&list, (sqb_node[]){7, N, SQB_NO_JOB}).order);
    assert_true(fault.error == SQB_ERROR_NODE_RANGE && fault.node == N && fault.index == 1);
}

static sqb_result solve_from(const sqb_job_list *list, const sqb_node *plan) {
    const sqb_options options = {.initial_order = plan};
    sqb_result result;
    assert_int_equal(sqb_jobs_solve(&result, arena + 1, sizeof arena - 1, list, &sqb_method_auto,
                                    &options, WORK),
                     SQB_OK);
    assert_int_equal(result.length, N);
    assert_null(false_claim(list, &result, NULL));
    return result;
}

TEST(the_last_order_may_be_passed_where_it_lies) {
    static const uint32_t changes[] = {PLANT_DUE_DATES, PLANT_RULES, PLANT_RULES | PLANT_DUE_DATES};
    for (uint32_t i = 0; i < COUNT_OF(changes); i++) {
        sqb_node copy[N];
        sqb_node expected[N];
        sqb_job_list list = plant_with(PLANT_DUE_DATES | PLANT_RELEASES);
        const sqb_node *lying = solve_from(&list, NULL).order;
        memcpy(copy, lying, sizeof copy);

        list = plant_with(changes[i]);
        const sqb_result in_place = solve_from(&list, lying);
        memcpy(expected, in_place.order, sizeof expected);
        const sqb_result from_copy = solve_from(&list, copy);
        assert_memory_equal(from_copy.order, expected, sizeof expected);
        assert_int_equal(from_copy.work, in_place.work);
    }
}

/* A plan may hold jobs that are alike in another order than the search would give them. */
TEST(any_plan_leads_to_the_optimum_and_a_valid_one_is_never_lost) {
    for (uint32_t seed = 0; seed < 400; seed++) {
        dice luck = {seed};
        job_sample made;
        sqb_node plan[MOST_SAMPLE_JOBS];
        job_sample_make(&made, 2 + seed % 5, seed);
        shuffle(plan, made.list.job_count, &luck);
        if (seed % 3 == 0) {
            plan[dice_below(&luck, made.list.job_count)] = SQB_NO_JOB;
        }
        const job_verdict planned = judge_jobs(&made.list, plan);
        const job_verdict optimum = best_of_all_orders(&made.list);
        const job_run run = {.list = &made.list,
                             .optimum = &optimum,
                             .method = seed % 2 != 0 ? &sqb_method_auto : &sqb_method_beam,
                             .options = {.initial_order = plan, .seed = seed},
                             .arena_size = sizeof arena,
                             .work = WORK,
                             .is_sliced = true};
        const job_outcome outcome = run_checked(&run);
        const job_totals first = {outcome.first.lateness, outcome.first.cost, outcome.first.cost};
        const job_totals last = {outcome.last.lateness, outcome.last.cost, outcome.last.cost};
        EXPECT_OF(&run, (outcome.last.length != 0) == optimum.is_allowed);
        EXPECT_OF(&run, !planned.is_allowed || !is_better(&made.list, &planned.totals, &first));
        EXPECT_OF(&run, !optimum.is_allowed || !is_better(&made.list, &optimum.totals, &last));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_whole_plan_is_the_first_order),
        cmocka_unit_test(a_plan_that_ends_early_is_completed),
        cmocka_unit_test(a_plan_is_followed_as_far_as_the_rules_allow),
        cmocka_unit_test(a_repeated_or_unknown_job_is_named),
        cmocka_unit_test(the_last_order_may_be_passed_where_it_lies),
        cmocka_unit_test(any_plan_leads_to_the_optimum_and_a_valid_one_is_never_lost),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
