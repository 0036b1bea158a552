/* sqb_jobs_timeline against times worked out by hand, and against the oracle. */
#include "support/job_oracle.h"
#include "support/job_sample.h"
#include "support/permutations.h"
#include "support/testing.h"

#define N 4U

static const sqb_listed_job jobs[N] = {
    {.product = 1, .duration = 20, .due = 100, .weight = 3},
    {.product = 0, .duration = 10, .due = 0, .weight = 2},
    {.product = 1, .duration = 5, .release = 90},
    {.product = 0, .duration = 7, .release = 18, .due = 26, .weight = 9},
};
static const int32_t minutes[] = {4, 30, 50, 1};
static const int32_t first_minutes[] = {5, 8};
static const int32_t litres[] = {0, 11, SQB_FORBIDDEN, 2};
static const int32_t first_litres[] = {100, 200};
static const sqb_node plan[N] = {1, 3, 2, 0};

static sqb_jobs_price price;
static sqb_job_times times[MOST_SAMPLE_JOBS];

static sqb_job_list paint_line(void) {
    return (sqb_job_list){.job_count = N,
                          .jobs = jobs,
                          .product_count = 2,
                          .times = {minutes, first_minutes},
                          .costs = {litres, first_litres}};
}

static void expect_price(const sqb_job_list *list, sqb_jobs_price expected) {
    assert_int_equal(sqb_jobs_timeline(&price, times, list, plan, NULL), SQB_OK);
    assert_int_equal(price.lateness, expected.lateness);
    assert_int_equal(price.cost, expected.cost);
    assert_int_equal(price.finish, expected.finish);
}

static void expect_fault(const sqb_job_list *list, const sqb_node *order, sqb_fault expected) {
    sqb_fault fault;
    assert_int_equal(sqb_jobs_timeline(&price, times, list, order, NULL), expected.error);
    assert_int_equal(sqb_jobs_timeline(&price, times, list, order, &fault), expected.error);
    assert_true(fault.error == expected.error && fault.index == expected.index);
    assert_true(fault.node == expected.node && fault.other == expected.other);
}

TEST(each_job_gets_its_times) {
    static const sqb_job_times expected[N] = {
        /* A due date of 0 is a real one. */
        [1] = {.changeover = 5, .cost = 100, .start = 5, .end = 15, .late_by = 15, .position = 0},
        /* The diagonal counts, and to end at the due date is on time. */
        [3] = {.changeover = 4, .cost = 0, .start = 19, .end = 26, .late_by = 0, .position = 1},
        /* The changeover is done during the wait. Without a weight, it is never late. */
        [2] = {.changeover = 30, .cost = 11, .start = 90, .end = 95, .late_by = 0, .position = 2},
        [0] = {.changeover = 1, .cost = 2, .start = 96, .end = 116, .late_by = 16, .position = 3},
    };
    const sqb_job_list list = paint_line();
    expect_price(&list, (sqb_jobs_price){.lateness = 2 * 15 + 3 * 16, .cost = 113, .finish = 116});
    for (uint32_t job = 0; job < N; job++) {
        assert_int_equal(times[job].changeover, expected[job].changeover);
        assert_int_equal(times[job].cost, expected[job].cost);
        assert_int_equal(times[job].start, expected[job].start);
        assert_int_equal(times[job].end, expected[job].end);
        assert_int_equal(times[job].late_by, expected[job].late_by);
        assert_int_equal(times[job].position, expected[job].position);
    }
}

TEST(tables_that_are_left_out_have_their_defaults) {
    sqb_job_list list = paint_line();
    list.costs.first = NULL;
    expect_price(&list, (sqb_jobs_price){.lateness = 78, .cost = 13, .finish = 116});
    list.costs = (sqb_changeovers){0};
    expect_price(&list, (sqb_jobs_price){.lateness = 78, .cost = 40, .finish = 116});
    list.times.first = NULL;
    expect_price(&list, (sqb_jobs_price){.lateness = 68, .cost = 35, .finish = 116});
}

TEST(the_latest_job_is_late_by_more_than_31_bits_hold) {
    static const sqb_listed_job longest = {
        .duration = SQB_MAX_TOTAL, .due = -SQB_MAX_TOTAL, .weight = SQB_MAX_TOTAL};
    static const sqb_node alone = 0;
    const sqb_job_list list = {
        .job_count = 1, .jobs = &longest, .product_count = 1, .times = {minutes}};
    assert_int_equal(sqb_jobs_timeline(&price, times, &list, &alone, NULL), SQB_OK);
    assert_int_equal(times[0].late_by, UINT32_C(1) << 31);
    assert_int_equal(price.lateness, INT64_C(1) << 61);
}

TEST(a_fault_of_the_order_is_named) {
    static const sqb_precedence rule = {.before = 0, .after = 3};
    static const sqb_precedence apart = {.before = 1, .after = 2};
    sqb_job_list list = paint_line();
    expect_fault(&list, (sqb_node[]){1, 3, N, 0},
                 (sqb_fault){.error = SQB_ERROR_NODE_RANGE, .index = 2, .node = N});
    expect_fault(&list, (sqb_node[]){1, 3, 2, 3},
                 (sqb_fault){.error = SQB_ERROR_ORDER_REPEATS, .index = 3, .node = 3});
    expect_fault(
        &list, (sqb_node[]){1, 0, 2, 3},
        (sqb_fault){.error = SQB_ERROR_ORDER_FORBIDDEN, .index = 3, .node = 2, .other = 3});
    list.precedences = &rule;
    list.precedence_count = 1;
    expect_fault(
        &list, plan,
        (sqb_fault){.error = SQB_ERROR_ORDER_PRECEDENCE, .index = 1, .node = 3, .other = 0});
    list = paint_line();
    list.couplings = &apart;
    list.coupling_count = 1;
    expect_fault(&list, plan,
                 (sqb_fault){.error = SQB_ERROR_ORDER_COUPLING, .index = 2, .node = 2, .other = 1});
}

TEST(a_forbidden_first_changeover_comes_from_no_job) {
    static const int32_t first[] = {SQB_FORBIDDEN, 0};
    sqb_job_list list = paint_line();
    list.times.first = first;
    expect_fault(&list, plan,
                 (sqb_fault){.error = SQB_ERROR_ORDER_FORBIDDEN, .node = SQB_NO_JOB, .other = 1});
}

TEST(a_missing_argument_is_refused) {
    const sqb_job_list list = paint_line();
    expect_fault(&list, NULL, (sqb_fault){.error = SQB_ERROR_ARGUMENT});
    assert_int_equal(sqb_jobs_timeline(NULL, times, &list, plan, NULL), SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_jobs_timeline(&price, NULL, &list, plan, NULL), SQB_ERROR_ARGUMENT);
}

TEST(every_order_of_seeded_lists_is_judged_as_by_the_oracle) {
    for (uint32_t seed = 0; seed < 400; seed++) {
        sqb_node order[] = {0, 1, 2, 3, 4};
        job_sample made;
        job_sample_make(&made, 1 + seed % COUNT_OF(order), seed);
        do {
            const job_verdict verdict = judge_jobs(&made.list, order);
            const sqb_error error = sqb_jobs_timeline(&price, times, &made.list, order, NULL);
            assert_int_equal(error == SQB_OK, verdict.is_allowed);
            assert_true(error != SQB_OK || (price.lateness == verdict.totals.lateness &&
                                            price.cost == verdict.totals.cost &&
                                            price.finish == verdict.totals.clock));
        } while (next_permutation(order, made.list.job_count));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_job_gets_its_times),
        cmocka_unit_test(tables_that_are_left_out_have_their_defaults),
        cmocka_unit_test(the_latest_job_is_late_by_more_than_31_bits_hold),
        cmocka_unit_test(a_fault_of_the_order_is_named),
        cmocka_unit_test(a_forbidden_first_changeover_comes_from_no_job),
        cmocka_unit_test(a_missing_argument_is_refused),
        cmocka_unit_test(every_order_of_seeded_lists_is_judged_as_by_the_oracle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
