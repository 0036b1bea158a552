/* A bad job list gets an error that names its cause, and each limit holds to the unit. */
#include "support/guarded.h"
#include "support/job_oracle.h"
#include "support/job_sample.h"
#include "support/testing.h"

#include <string.h>

#define N 4U
#define PRODUCTS 3U

static const sqb_node listed[N] = {0, 1, 2, 3};
static uint8_t arena[64 * 1024];
static job_sample made;
static sqb_fault fault;
static sqb_result result;

/* Jobs of the products 0, 1, 2 and 0, in which every other number is 0. */
static sqb_job_list *blank_list(void) {
    made = (job_sample){.jobs = {[1].product = 1, [2].product = 2}};
    made.list = (sqb_job_list){.job_count = N,
                               .jobs = made.jobs,
                               .product_count = PRODUCTS,
                               .times = {made.times.between, made.times.first},
                               .costs = {made.costs.between, made.costs.first},
                               .precedences = made.precedences,
                               .couplings = made.couplings};
    return &made.list;
}

static void fill(sample_table *table, int32_t entry) {
    for (uint32_t i = 0; i < PRODUCTS * PRODUCTS; i++) {
        table->between[i] = table->first[i % PRODUCTS] = entry;
    }
}

static void precede(sqb_node before, sqb_node after) {
    made.precedences[made.list.precedence_count++] = (sqb_precedence){before, after};
}

static void couple(sqb_node before, sqb_node after) {
    made.couplings[made.list.coupling_count++] = (sqb_precedence){before, after};
}

static sqb_error solve_with(const sqb_job_list *list, const sqb_method *method,
                            sqb_options options) {
    options.fault = &fault;
    const sqb_error error = sqb_jobs_solve(&result, arena, sizeof arena, list, method, &options, 0);
    assert_int_equal(fault.error, error);
    return error;
}

static sqb_error solve(const sqb_job_list *list) {
    return solve_with(list, &sqb_method_auto, (sqb_options){0});
}

static void expect_fields(sqb_fault expected) {
    assert_int_equal(fault.error, expected.error);
    assert_int_equal(fault.node, expected.node);
    assert_int_equal(fault.other, expected.other);
    assert_int_equal(fault.index, expected.index);
}

static void expect_from_solving(const sqb_job_list *list, sqb_fault expected) {
    solve(list);
    expect_fields(expected);
    assert_null(result.order);
}

static void expect_from_both(const sqb_job_list *list, sqb_fault expected) {
    sqb_jobs_price price;
    sqb_job_times times[N];
    expect_from_solving(list, expected);
    memset(&fault, 0xFF, sizeof fault);
    assert_int_equal(sqb_jobs_timeline(&price, times, list, listed, &fault), expected.error);
    expect_fields(expected);
}

static void expect_refusal(const sqb_job_list *list, sqb_error error) {
    expect_from_both(list, (sqb_fault){.error = error});
    assert_int_equal(sqb_jobs_arena_minimum(list), 0);
}

/* The list is accepted, and solved to the best of all its orders. */
static void expect_optimum(const sqb_job_list *list) {
    const job_verdict optimum = best_of_all_orders(list);
    assert_int_equal(solve(list), SQB_OK);
    assert_null(false_claim(list, &result, &optimum));
    assert_non_null(result.order);
    assert_int_equal(result.lateness, optimum.totals.lateness);
    assert_int_equal(result.cost, objective_of(list, &optimum.totals));
}

/* The list is at a limit under both objectives, and one more in `number` is past it. */
static void expect_edge(int32_t *number, sqb_error error) {
    for (made.list.objective = 0; made.list.objective < 2; made.list.objective++) {
        expect_optimum(&made.list);
        ++*number;
        assert_int_equal(solve(&made.list), error);
        --*number;
    }
}

TEST(a_list_that_is_not_whole_is_refused) {
    expect_refusal(NULL, SQB_ERROR_ARGUMENT);
    blank_list()->jobs = NULL;
    expect_refusal(&made.list, SQB_ERROR_ARGUMENT);
    blank_list()->times.between = NULL;
    expect_refusal(&made.list, SQB_ERROR_ARGUMENT);
    blank_list()->costs.between = NULL; /* but not the first costs */
    expect_refusal(&made.list, SQB_ERROR_ARGUMENT);
    blank_list()->objective = SQB_EARLIEST_FINISH + 1;
    expect_refusal(&made.list, SQB_ERROR_ARGUMENT);
    blank_list()->precedences = NULL;
    precede(0, 1);
    expect_refusal(&made.list, SQB_ERROR_ARGUMENT);
    blank_list()->couplings = NULL;
    couple(0, 1);
    expect_refusal(&made.list, SQB_ERROR_ARGUMENT);
}

TEST(the_counts_have_limits) {
    blank_list()->job_count = 0;
    expect_refusal(&made.list, SQB_ERROR_NODE_COUNT);
    blank_list()->job_count = SQB_MAX_LISTED_JOBS + 1;
    expect_refusal(&made.list, SQB_ERROR_NODE_COUNT);
    blank_list()->product_count = 0;
    expect_refusal(&made.list, SQB_ERROR_ARGUMENT);
    blank_list()->product_count = SQB_MAX_PRODUCTS + 1;
    expect_refusal(&made.list, SQB_ERROR_ARGUMENT);

    /* Jobs of product 0 need only the first entry of the table. */
    blank_list()->product_count = SQB_MAX_PRODUCTS;
    made.jobs[1].product = made.jobs[2].product = 0;
    made.costs.between[0] = 5;
    expect_optimum(&made.list);
}

TEST(bad_arguments_are_refused) {
    static const sqb_method *const method = &sqb_method_auto;
    const sqb_job_list *list = blank_list();
    sqb_solver *solver = (sqb_solver *)arena;
    assert_int_equal(solve_with(list, NULL, (sqb_options){0}), SQB_ERROR_ARGUMENT);
    assert_int_equal(solve_with(list, method, (sqb_options){.flags = 2}), SQB_ERROR_ARGUMENT);
    assert_int_equal(solve_with(list, method, (sqb_options){.bound = &sqb_bound_io}),
                     SQB_ERROR_BOUND_UNSUPPORTED);
    assert_int_equal(sqb_jobs_start(NULL, arena, sizeof arena, list, method, NULL),
                     SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_jobs_solve(NULL, arena, sizeof arena, list, method, NULL, 0),
                     SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_jobs_start(&solver, NULL, sizeof arena, list, method, NULL),
                     SQB_ERROR_ARGUMENT);
    assert_null(solver);
    assert_int_equal(sqb_jobs_solve(&result, arena, sizeof arena, list, method, NULL, 0), SQB_OK);
}

TEST(an_arena_below_the_minimum_is_refused_at_every_alignment) {
    const size_t minimum = sqb_jobs_arena_minimum(blank_list());
    const sqb_options options = {.fault = &fault};
    for (uint32_t misalignment = 0; misalignment < 8; misalignment++) {
        guarded small = guarded_open(minimum - 1, misalignment);
        sqb_solver *solver = (sqb_solver *)arena;
        sqb_jobs_start(&solver, small.memory, small.size, &made.list, &sqb_method_auto, &options);
        assert_int_equal(fault.error, SQB_ERROR_ARENA_TOO_SMALL);
        assert_int_equal(fault.arena_needed, minimum);
        assert_null(solver);
        guarded_close(&small);
    }
}

TEST(the_constant_is_never_below_the_minimum) {
    sqb_job_list *list = blank_list();
    list->precedence_count = list->coupling_count = 1;
    for (uint32_t n = 1; n <= SQB_MAX_LISTED_JOBS; n++) {
        list->job_count = n;
        list->product_count = n % 2 != 0 ? SQB_MAX_PRODUCTS : n;
        assert_in_range(sqb_jobs_arena_minimum(list), 1, SQB_JOBS_ARENA_MINIMUM(n));
    }
}

TEST(a_bad_job_is_named) {
    static const sqb_listed_job bad[] = {{.duration = -1},
                                         {.release = -1},
                                         {.weight = -1},
                                         {.due = 1},
                                         {.due = -1},
                                         {.due = -SQB_MAX_TOTAL - 1, .weight = 1},
                                         {.due = INT32_MIN, .weight = 1}};
    for (uint32_t i = 0; i < COUNT_OF(bad); i++) {
        const sqb_node job = (sqb_node)(i % N);
        blank_list();
        made.jobs[job] = bad[i];
        expect_from_both(&made.list, (sqb_fault){.error = SQB_ERROR_JOB_DATA, .node = job});
    }
    blank_list();
    made.jobs[3].product = PRODUCTS;
    expect_from_both(&made.list, (sqb_fault){.error = SQB_ERROR_NO_SUCH_PRODUCT, .node = 3});
}

TEST(a_negative_changeover_is_named_by_its_products) {
    sample_table *const tables[] = {&made.times, &made.costs};
    for (uint32_t i = 0; i < COUNT_OF(tables); i++) {
        sqb_fault expected = {.error = SQB_ERROR_NEGATIVE_COST, .node = 2, .other = 0};
        blank_list();
        tables[i]->between[2 * PRODUCTS + 0] = -1;
        expect_from_both(&made.list, expected);

        /* The listed order does not need these two. */
        blank_list();
        tables[i]->between[0] = INT32_MIN;
        expected.node = 0;
        expect_from_solving(&made.list, expected);
        blank_list();
        tables[i]->first[1] = -1;
        expected.node = SQB_NO_JOB;
        expected.other = 1;
        expect_from_solving(&made.list, expected);
    }
}

TEST(a_rule_that_names_no_job_is_named_by_its_place) {
    sqb_fault expected = {.error = SQB_ERROR_NODE_RANGE, .node = N, .index = 1};
    blank_list();
    precede(0, 1);
    precede(N, 2);
    expect_from_both(&made.list, expected);
    made.precedences[1] = (sqb_precedence){2, N};
    expect_from_both(&made.list, expected);

    made.precedences[1].after = 3;
    couple(0, 1);
    couple(1, SQB_NO_JOB);
    expected.node = SQB_NO_JOB;
    expected.index = 3;
    expect_from_both(&made.list, expected);
}

TEST(a_job_has_one_neighbour_on_each_side) {
    blank_list();
    couple(1, 2);
    couple(1, 2);
    expect_optimum(&made.list);
    couple(1, 3);
    expect_from_solving(
        &made.list, (sqb_fault){.error = SQB_ERROR_COUPLING, .index = 2, .node = 1, .other = 2});
    made.couplings[2] = (sqb_precedence){3, 2};
    expect_from_solving(
        &made.list, (sqb_fault){.error = SQB_ERROR_COUPLING, .index = 2, .node = 2, .other = 1});
}

/* Each string has a digit for each job. */
static void expect_cycle(const char *required, const char *allowed) {
    char named[N + 1] = {0};
    assert_int_equal(solve(&made.list), SQB_ERROR_CYCLE);
    assert_in_range(fault.cycle_length, 1, N);
    for (uint32_t i = 0; i < fault.cycle_length; i++) {
        const char digit = (char)('0' + fault.cycle[i]);
        assert_null(strchr(named, digit));
        named[i] = digit;
    }
    assert_int_equal(strspn(named, allowed), fault.cycle_length);
    assert_int_equal(strspn(required, named), strlen(required));
}

TEST(a_cycle_is_named_by_its_jobs) {
    blank_list();
    precede(0, 1);
    precede(1, 3);
    precede(3, 2);
    precede(2, 1);
    expect_cycle("123", "123");
    for (uint32_t i = 0; i < 3; i++) {
        static const sqb_node follower[N] = {[1] = 3, [3] = 2, [2] = 1};
        assert_int_equal(fault.cycle[(i + 1) % 3], follower[fault.cycle[i]]);
    }
    blank_list();
    precede(3, 3);
    expect_cycle("3", "3");
}

TEST(couplings_can_close_a_cycle) {
    blank_list();
    couple(2, 2);
    expect_cycle("2", "2");

    blank_list();
    couple(0, 3);
    couple(3, 1);
    couple(1, 0);
    expect_cycle("013", "013");

    made.list.coupling_count = 2;
    precede(1, 3); /* against the chain */
    expect_cycle("13", "013");

    made.precedences[0] = (sqb_precedence){0, 2};
    precede(2, 1); /* job 2 would have to part the chain */
    expect_cycle("2", "0123");
}

TEST(an_error_ends_the_search_and_stays) {
    sqb_solver *solver = NULL;
    blank_list();
    made.jobs[2].release = -1;
    assert_int_equal(
        sqb_jobs_start(&solver, arena, sizeof arena, &made.list, &sqb_method_beam, NULL), SQB_OK);
    assert_int_equal(sqb_step(solver, SQB_DEFAULT_WORK), SQB_ERROR_JOB_DATA);
    assert_true(sqb_finished(solver));
    assert_int_equal(sqb_step(solver, 1), SQB_ERROR_JOB_DATA);
    assert_int_equal(sqb_best(solver).status, SQB_UNKNOWN);
}

TEST(the_horizon_has_a_limit) {
    blank_list();
    fill(&made.times, 1000);
    made.times.between[1] = SQB_FORBIDDEN; /* which adds nothing */
    made.jobs[0].release = 70;
    made.jobs[1].release = 5000;
    made.jobs[2].duration = SQB_MAX_TOTAL / 2;
    made.jobs[3].duration = SQB_MAX_TOTAL / 2 - 5000 - (int32_t)N * 1000;
    expect_edge(&made.jobs[3].duration, SQB_ERROR_HORIZON_TOO_LONG);
    expect_edge(&made.jobs[1].release, SQB_ERROR_HORIZON_TOO_LONG);
    expect_edge(&made.times.between[1 * PRODUCTS + 2], SQB_ERROR_HORIZON_TOO_LONG);
    expect_edge(&made.times.first[2], SQB_ERROR_HORIZON_TOO_LONG);
}

TEST(the_costs_have_a_limit) {
    blank_list();
    fill(&made.costs, SQB_MAX_TOTAL / (int32_t)N);
    made.costs.between[1] = SQB_FORBIDDEN;
    expect_edge(&made.costs.between[1 * PRODUCTS + 2], SQB_ERROR_COSTS_TOO_LARGE);
    expect_edge(&made.costs.first[2], SQB_ERROR_COSTS_TOO_LARGE);
}

/* With the longest horizon and the earliest due date too, this is the most lateness there is. */
TEST(the_weights_have_a_limit) {
    blank_list();
    for (uint32_t job = 0; job < N; job++) {
        made.jobs[job].duration = SQB_MAX_TOTAL / (int32_t)N - (int32_t)job;
        made.jobs[job].weight = SQB_MAX_TOTAL / (int32_t)N;
        made.jobs[job].due = -SQB_MAX_TOTAL;
    }
    expect_edge(&made.jobs[1].weight, SQB_ERROR_WEIGHTS_TOO_LARGE);
}

/* Four times this is 0 in 32 bits. */
TEST(a_sum_cannot_wrap_round_to_below_its_limit) {
    blank_list();
    fill(&made.costs, SQB_MAX_TOTAL);
    assert_int_equal(solve(&made.list), SQB_ERROR_COSTS_TOO_LARGE);
    blank_list();
    fill(&made.times, SQB_MAX_TOTAL);
    assert_int_equal(solve(&made.list), SQB_ERROR_HORIZON_TOO_LONG);
    blank_list();
    for (uint32_t job = 0; job < N; job++) {
        made.jobs[job].weight = SQB_MAX_TOTAL;
    }
    assert_int_equal(solve(&made.list), SQB_ERROR_WEIGHTS_TOO_LARGE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_list_that_is_not_whole_is_refused),
        cmocka_unit_test(the_counts_have_limits),
        cmocka_unit_test(bad_arguments_are_refused),
        cmocka_unit_test(an_arena_below_the_minimum_is_refused_at_every_alignment),
        cmocka_unit_test(the_constant_is_never_below_the_minimum),
        cmocka_unit_test(a_bad_job_is_named),
        cmocka_unit_test(a_negative_changeover_is_named_by_its_products),
        cmocka_unit_test(a_rule_that_names_no_job_is_named_by_its_place),
        cmocka_unit_test(a_job_has_one_neighbour_on_each_side),
        cmocka_unit_test(a_cycle_is_named_by_its_jobs),
        cmocka_unit_test(couplings_can_close_a_cycle),
        cmocka_unit_test(an_error_ends_the_search_and_stays),
        cmocka_unit_test(the_horizon_has_a_limit),
        cmocka_unit_test(the_costs_have_a_limit),
        cmocka_unit_test(the_weights_have_a_limit),
        cmocka_unit_test(a_sum_cannot_wrap_round_to_below_its_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
