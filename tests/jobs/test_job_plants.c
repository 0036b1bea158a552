/* Long lists of few products: what must be proved or found, and within how much work. */
#include "support/job_run.h"
#include "support/job_subsets.h"
#include "support/plant.h"
#include "support/testing.h"

#define MOST_JOBS 5000U
#define MOST_PRODUCTS 30U
#define EVERY_FEATURE (PLANT_DUE_DATES | PLANT_RELEASES | PLANT_SHORTCUTS | PLANT_RULES)

static sqb_listed_job jobs[MOST_JOBS];
static int32_t times[PLANT_TIMES(MOST_PRODUCTS)];

static sqb_job_list plant_of(uint32_t job_count, uint32_t products, uint32_t features,
                             uint32_t seed) {
    return plant_list((plant_shape){job_count, products, features, seed}, jobs, times);
}

static sqb_result prove(const sqb_job_list *list, const sqb_method *method, uint64_t work) {
    const job_run run = {.list = list, .method = method, .arena_size = 4U << 20, .work = work};
    const job_outcome outcome = run_checked(&run);
    EXPECT_OF(&run, outcome.is_finished && claims_proof(&outcome.last));
    return outcome.last;
}

/* The least that changeovers cost if each product runs once: Held and Karp's programme, over one
 * job of each product. */
static int64_t once_through_the_products(sqb_job_list list) {
    list.job_count = list.product_count;
    list.objective = SQB_LEAST_CHANGEOVER;
    return best_by_subsets(&list).totals.cost;
}

static int64_t total_duration(const sqb_job_list *list) {
    int64_t total = 0;
    for (uint32_t job = 0; job < list->job_count; job++) {
        total += list->jobs[job].duration;
    }
    return total;
}

static void expect_each_product_once(sqb_job_list list, uint64_t work) {
    const int64_t least = once_through_the_products(list);
    assert_int_equal(prove(&list, &sqb_method_auto, work).cost, least);
    assert_int_equal(prove(&list, &sqb_method_beam, work).cost, least);
    list.objective = SQB_EARLIEST_FINISH;
    assert_int_equal(prove(&list, &sqb_method_auto, work).cost, least + total_duration(&list));
}

TEST(sixty_jobs_of_eight_products_are_proved) {
    for (uint32_t seed = 0; seed < 10; seed++) {
        expect_each_product_once(plant_of(60, 8, 0, seed), 100000);
    }
}

TEST(six_hundred_jobs_of_fifteen_products_are_proved) {
    expect_each_product_once(plant_of(600, 15, 0, 1), 1000000);
}

/* Product 0 has a job to spare for each gap between the others, and for the start. Any direct
 * changeover costs more than the way in and out of it, so only the last product is left to pick. */
TEST(a_product_is_run_again_where_that_is_a_shortcut) {
    const uint32_t products = 8;
    for (uint32_t seed = 0; seed < 10; seed++) {
        const sqb_job_list list = plant_of(60, products, PLANT_SHORTCUTS, seed);
        int64_t there_and_back = list.times.first[0];
        int32_t longest_way_back = 0;
        for (uint32_t product = 1; product < products; product++) {
            const int32_t back = times[product * products];
            there_and_back += times[product] + back;
            longest_way_back = back > longest_way_back ? back : longest_way_back;
        }
        const int64_t cost = prove(&list, &sqb_method_auto, 100000).cost;
        assert_int_equal(cost, there_and_back - longest_way_back);
        assert_true(cost < once_through_the_products(list));
    }
}

/* Product 0 has two jobs, where five would be of use. */
TEST(a_shortcut_is_taken_only_as_often_as_it_has_jobs) {
    for (uint32_t seed = 0; seed < 5; seed++) {
        const sqb_job_list list = plant_of(12, 6, PLANT_SHORTCUTS, seed);
        assert_int_equal(prove(&list, &sqb_method_auto, 1000000).cost,
                         best_by_subsets(&list).totals.cost);
    }
}

/* Three kinds of job, 8 of each: 16 million sets of them, but only 9^3 that differ. All are late
 * at any time, and have the same duration, so with changeovers that take no time the heaviest go
 * first. */
TEST(identical_jobs_are_not_tried_in_every_order) {
    static const int32_t no_time[3 * 3] = {0};
    sqb_job_list list = plant_of(24, 3, 0, 0);
    list.costs = list.times;
    list.times = (sqb_changeovers){.between = no_time};
    int64_t least = 0;
    for (int32_t job = 0; job < 24; job++) {
        jobs[job].duration = 10;
        jobs[job].weight = 3 - jobs[job].product;
        least += (3 - job / 8) * 10 * (job + 1);
    }
    const sqb_result result = prove(&list, &sqb_method_auto, 1000000);
    assert_int_equal(result.lateness, least);
    assert_int_equal(result.cost, list.costs.first[0] + times[0 * 3 + 1] + times[1 * 3 + 2]);
}

static sqb_result result_after(const sqb_job_list *list, const sqb_node *plan, uint64_t work) {
    const job_run run = {.list = list,
                         .method = &sqb_method_auto,
                         .options.initial_order = plan,
                         .arena_size = sqb_jobs_arena_minimum(list),
                         .work = work};
    return run_checked(&run).last;
}

/* Products go two to a stage, and none leads back to an earlier stage. The listed order goes round
 * them all, and a chain leads from the first stage to the second. The work is that of the set-up.
 */
TEST(a_one_way_line_has_an_order_at_once) {
    static const sqb_precedence coupling = {.before = 1, .after = 2};
    const uint32_t products = 12;
    sqb_job_list list = plant_of(300, products, PLANT_DUE_DATES, 0);
    for (uint32_t cell = 0; cell < products * products; cell++) {
        times[cell] = cell % products / 2 < cell / products / 2 ? SQB_FORBIDDEN : times[cell];
    }
    list.couplings = &coupling;
    list.coupling_count = 1;
    jobs[coupling.before].due = 0;
    assert_int_equal(result_after(&list, NULL, 30000).length, 300);
}

/* Only the next product may follow, and only an order that begins with the first has jobs enough.
 */
TEST(the_listed_order_stands_in_where_no_other_is_found) {
    static const sqb_node plan[] = {7, SQB_NO_JOB};
    const uint32_t products = 10;
    sqb_job_list list = plant_of(305, products, PLANT_DUE_DATES, 0);
    for (uint32_t cell = 0; cell < products * products; cell++) {
        times[cell] = cell % products == (cell / products + 1) % products ? 5 : SQB_FORBIDDEN;
    }
    for (uint32_t job = 0; job < list.job_count; job++) {
        jobs[job].product = (uint16_t)(job % products);
    }
    assert_int_equal(result_after(&list, NULL, 2000).length, 305);
    assert_int_equal(result_after(&list, plan, 30000).length, 305);
}

/* The least arena has no room for the batches or the beam. */
TEST(the_first_bound_sets_each_product_up_once) {
    const uint32_t products = 15;
    const sqb_job_list list = plant_of(200, products, PLANT_DUE_DATES | PLANT_RULES, 0);
    for (uint32_t cell = 0; cell < products * products; cell++) {
        times[cell] = cell % products == cell / products ? 2 : 10;
    }
    assert_int_equal(result_after(&list, NULL, 30000).lower_bound, 14 * 10 + (200 - 15) * 2);
}

TEST(five_thousand_jobs_get_an_order_in_the_least_arena) {
    const sqb_job_list list = plant_of(MOST_JOBS, MOST_PRODUCTS, EVERY_FEATURE, 0);
    const job_run run = {.list = &list,
                         .method = &sqb_method_auto,
                         .arena_size = sqb_jobs_arena_minimum(&list),
                         .work = 8000000};
    assert_int_equal(run_checked(&run).last.length, MOST_JOBS);
}

/* These are too long for a proof, so most of the work is the local search's. */
TEST(long_searches_keep_true_figures_however_they_are_sliced) {
    for (uint32_t features = 1; features <= EVERY_FEATURE; features++) {
        sqb_job_list list = plant_of(33 + 3 * features, 3 + features, features, features);
        list.objective = features / 3 % 2;
        job_run run = {.list = &list,
                       .method = features % 4 != 0 ? &sqb_method_auto : &sqb_method_beam,
                       .options = {.seed = features},
                       .arena_size = sqb_jobs_arena_minimum(&list) + features % 3 * 20000,
                       .misalignment = features % 8,
                       .work = 100000};
        const job_outcome whole = run_checked(&run);
        run.is_sliced = true;
        run.misalignment++;
        const job_outcome sliced = run_checked(&run);
        EXPECT_OF(&run, are_the_same(&whole, &sliced));
        EXPECT_OF(&run, sliced.last.lateness < sliced.first.lateness ||
                            sliced.last.cost < sliced.first.cost || claims_proof(&sliced.last));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sixty_jobs_of_eight_products_are_proved),
        cmocka_unit_test(six_hundred_jobs_of_fifteen_products_are_proved),
        cmocka_unit_test(a_product_is_run_again_where_that_is_a_shortcut),
        cmocka_unit_test(a_shortcut_is_taken_only_as_often_as_it_has_jobs),
        cmocka_unit_test(identical_jobs_are_not_tried_in_every_order),
        cmocka_unit_test(a_one_way_line_has_an_order_at_once),
        cmocka_unit_test(the_listed_order_stands_in_where_no_other_is_found),
        cmocka_unit_test(the_first_bound_sets_each_product_up_once),
        cmocka_unit_test(five_thousand_jobs_get_an_order_in_the_least_arena),
        cmocka_unit_test(long_searches_keep_true_figures_however_they_are_sliced),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
