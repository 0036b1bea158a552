/* The planner's rules and refusals, case by case. */
#include "support/letters.h"

static uint8_t arena[32 * 1024];

static sqb_planner *start(uint16_t overtake_limit) {
    const sqb_planner_setup setup = shadow_setup(false, overtake_limit);
    sqb_planner *planner = NULL;
    assert_int_equal(sqb_planner_start(&planner, arena, sizeof arena, &setup), SQB_OK);
    return planner;
}

static void expect_plan(const sqb_planner *planner, const char *ids) {
    const sqb_result best = sqb_planner_best(planner);
    char plan[SHADOW_CAPACITY + 1] = {0};
    for (uint32_t i = 0; i < best.length; i++) {
        plan[i] = (char)sqb_planner_job(planner, best.order[i])->id;
    }
    assert_string_equal(plan, ids);
}

TEST(the_rear_goes_between_emptying_and_filling_the_front) {
    sqb_planner *planner = start(0);
    add(planner, 'r', rear, out);
    add(planner, 'x', across, out);
    add(planner, 'e', front, out);
    expect_plan(planner, "erx");
    add(planner, 'f', in, front);
    add(planner, 's', far, rear);
    expect_plan(planner, "erxsf");
}

TEST(a_front_that_is_filled_and_emptied_again_is_no_contradiction) {
    sqb_planner *planner = start(0);
    add(planner, 'f', in, front);
    add(planner, 'r', rear, out);
    add(planner, 'e', front, out);
    add(planner, 's', in, rear);
    expect_plan(planner, "rfes");
    /* Without the emptying, the conveyor would deliver the rear load too late. */
    assert_int_equal(sqb_planner_cancel(planner, 'e'), SQB_ERROR_CYCLE);
    expect_plan(planner, "rfes");
}

TEST(a_contradiction_names_its_jobs) {
    sqb_planner *planner = start(0);
    const uint32_t *ids = NULL;
    const uint32_t own_id = 'z';
    add(planner, 'x', in, across);
    add(planner, 'f', in, front);
    assert_int_equal(offer(planner, 'r', in, rear, 0), SQB_ERROR_CYCLE);
    assert_int_equal(sqb_planner_conflict(planner, &ids), 2);
    assert_int_equal(ids[0] + ids[1], 'f' + 'r');
    assert_int_equal(sqb_planner_add(planner, &(sqb_crane_job){.id = own_id}, &own_id, 1),
                     SQB_ERROR_CYCLE);
    assert_int_equal(sqb_planner_conflict(planner, &ids), 1);
    assert_int_equal(ids[0], own_id);
    expect_plan(planner, "xf");
}

TEST(blockers_inherit_a_priority_and_lose_it_again) {
    sqb_planner *planner = start(0);
    add(planner, 'a', across, out);
    add(planner, 'e', front, out);
    assert_int_equal(offer(planner, 'b', elsewhere, out, 1), SQB_OK);
    assert_int_equal(offer(planner, 'r', rear, out, 255), SQB_OK);
    expect_plan(planner, "erba");
    assert_int_equal(sqb_planner_cancel(planner, 'r'), SQB_OK);
    expect_plan(planner, "bea");
}

/* Each pair of letters is a link. */
static void link_pairs(sqb_planner *planner, const char *pairs) {
    for (; *pairs != 0; pairs += 2) {
        assert_int_equal(sqb_planner_link(planner, (uint32_t)pairs[0], (uint32_t)pairs[1]), SQB_OK);
    }
}

/* Jobs that share no lane. */
static void add_retrievals(sqb_planner *planner, const char *ids) {
    for (uint16_t i = 0; ids[i] != 0; i++) {
        const sqb_location slot = {SQB_RIGHT, 1, (uint16_t)(1 + i % 4), (uint16_t)(1 + i / 4), 0};
        add(planner, ids[i], slot, out);
    }
}

TEST(cancelling_keeps_the_order_of_the_jobs_on_either_side) {
    sqb_planner *planner = start(0);
    add_retrievals(planner, "xab");
    assert_int_equal(offer(planner, 'c', in, front, 9), SQB_OK);
    link_pairs(planner, "abbc");
    assert_int_equal(sqb_planner_cancel(planner, 'b'), SQB_OK);
    expect_plan(planner, "acx");
    assert_int_equal(sqb_planner_commit(planner, 'c'), SQB_ERROR_OUT_OF_TURN);
}

TEST(cancelling_keeps_a_stricter_order_only_if_links_run_out) {
    for (uint32_t links = 5; links <= 6; links++) {
        sqb_planner_setup setup = shadow_setup(false, 0);
        sqb_planner *planner = NULL;
        setup.link_capacity = links;
        assert_int_equal(sqb_planner_start(&planner, arena, sizeof arena, &setup), SQB_OK);
        add_retrievals(planner, "abmxyz");
        link_pairs(planner, "ambmmxmymz");
        assert_int_equal(sqb_planner_cancel(planner, 'm'), SQB_OK);
        assert_int_equal(sqb_planner_is_ready(planner, sqb_planner_best(planner).order[1]),
                         links == 6);
        assert_int_equal(sqb_planner_commit(planner, 'a'), SQB_OK);
        for (const char *id = "xyz"; *id != 0; id++) {
            assert_int_equal(sqb_planner_commit(planner, (uint32_t)*id), SQB_ERROR_OUT_OF_TURN);
        }
    }
}

/* Without the emptying, the rear job must go before the fill that it was to follow. */
TEST(a_bridge_yields_to_the_new_order_of_a_lane) {
    sqb_planner *planner = start(0);
    add(planner, 'f', in, front);
    add(planner, 'e', front, out);
    add(planner, 'r', rear, out);
    add(planner, 'x', across, out);
    link_pairs(planner, "feerex");
    assert_int_equal(sqb_planner_cancel(planner, 'e'), SQB_OK);
    expect_plan(planner, "rfx");
    assert_int_equal(sqb_planner_commit(planner, 'r'), SQB_OK);
    assert_int_equal(sqb_planner_commit(planner, 'x'), SQB_ERROR_OUT_OF_TURN);
}

TEST(a_job_at_its_limit_outranks_every_priority) {
    sqb_planner *planner = start(2);
    add(planner, 'a', elsewhere, out);
    for (const char *id = "xy"; *id != 0; id++) {
        assert_int_equal(offer(planner, *id, in, across, 255), SQB_OK);
        assert_int_equal(sqb_planner_commit(planner, 'a'), SQB_ERROR_OUT_OF_TURN);
        assert_int_equal(sqb_planner_commit(planner, (uint32_t)*id), SQB_OK);
    }
    assert_int_equal(offer(planner, 'z', in, across, 255), SQB_OK);
    expect_plan(planner, "az");
}

TEST(dual_cycles_come_out_by_themselves) {
    sqb_planner *planner = start(0);
    add(planner, 'S', in, front);
    add(planner, 'T', in, elsewhere);
    add(planner, 't', (sqb_location){SQB_LEFT, 1, 4, 2, 0}, out);
    add(planner, 's', across, out);
    assert_int_equal(sqb_planner_best(planner).cost, SQB_UNPRICED);
    assert_int_equal(sqb_planner_step(planner, UINT64_MAX), SQB_OK);
    expect_plan(planner, "SsTt");
    assert_int_equal(sqb_planner_best(planner).status, SQB_OPTIMAL);
}

/* From the outbound station, two retrievals cost the same in either order. */
TEST(a_weighted_first_move_puts_the_near_job_first) {
    for (uint8_t extra = 0; extra <= 100; extra += 100) {
        sqb_planner_setup setup = shadow_setup(false, 0);
        sqb_planner *planner = NULL;
        setup.position = setup.crane->stations[out.station];
        setup.first_move_extra = extra;
        assert_int_equal(sqb_planner_start(&planner, arena, sizeof arena, &setup), SQB_OK);
        add(planner, 'f', elsewhere, out);
        add(planner, 'n', front, out);
        sqb_planner_step(planner, UINT64_MAX);
        expect_plan(planner, extra != 0 ? "nf" : "fn");
    }
}

TEST(the_clock_reopens_a_finished_search_only_if_it_matters) {
    sqb_planner *planner = start(0);
    add(planner, 'a', elsewhere, out);
    sqb_planner_step(planner, UINT64_MAX);
    sqb_planner_set_time(planner, 1000);
    assert_true(sqb_planner_finished(planner));
    sqb_planner_add(planner, &(sqb_crane_job){.id = 'b', .to = front, .due = 90000}, NULL, 0);
    sqb_planner_step(planner, UINT64_MAX);
    assert_int_equal(sqb_planner_best(planner).status, SQB_OPTIMAL);
    sqb_planner_set_time(planner, 2000);
    assert_true(sqb_planner_finished(planner));
    assert_int_equal(sqb_planner_best(planner).status, SQB_OPTIMAL);
    sqb_planner_set_time(planner, SQB_MAX_TIME);
    assert_int_equal(sqb_planner_best(planner).status, SQB_LATE);
    assert_false(sqb_planner_finished(planner));
    sqb_planner_step(planner, 100000);
    assert_int_equal(sqb_planner_best(planner).status, SQB_LATE);
    expect_plan(planner, "ba");
}

TEST(bad_events_are_refused) {
    sqb_planner *planner = start(0);
    const uint32_t after[SQB_MAX_AFTER + 1] = {0};
    const sqb_crane_job job = {.id = 'b'};
    add(planner, 'a', in, front);
    assert_int_equal(offer(planner, 'a', in, rear, 0), SQB_ERROR_DUPLICATE_JOB);
    assert_int_equal(offer(planner, 'b', in, (sqb_location){.station = 9}, 0),
                     SQB_ERROR_NO_SUCH_PLACE);
    assert_int_equal(sqb_planner_add(planner, &job, after, COUNT_OF(after)), SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_planner_add(planner, &job, NULL, 1), SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_planner_set_time(planner, -1), SQB_ERROR_CRANE_DATA);
    assert_int_equal(sqb_planner_set_position(planner, (sqb_point){0, INT32_MAX}),
                     SQB_ERROR_CRANE_DATA);
    assert_null(sqb_planner_job(planner, 1));
    assert_false(sqb_planner_is_ready(planner, SHADOW_CAPACITY));
    assert_int_equal(sqb_planner_conflict(planner, NULL), 0);
    expect_plan(planner, "a");
}

TEST(no_planner_is_an_empty_one) {
    assert_int_equal(offer(NULL, 'a', in, front, 0), SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_planner_link(NULL, 1, 2), SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_planner_cancel(NULL, 1), SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_planner_commit(NULL, 1), SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_planner_done(NULL, 1), SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_planner_set_time(NULL, 1), SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_planner_set_position(NULL, (sqb_point){0}), SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_planner_step(NULL, 1), SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_planner_conflict(NULL, NULL), 0);
    assert_true(sqb_planner_finished(NULL));
    assert_null(sqb_planner_next(NULL));
    assert_null(sqb_planner_job(NULL, 0));
    expect_plan(NULL, "");
}

TEST(bad_setups_are_refused) {
    static const sqb_error errors[] = {
        SQB_ERROR_ARGUMENT,   SQB_ERROR_ARGUMENT,   SQB_ERROR_ARGUMENT,  SQB_ERROR_ARGUMENT,
        SQB_ERROR_NODE_COUNT, SQB_ERROR_NODE_COUNT, SQB_ERROR_CRANE_DATA};
    sqb_planner_setup bad[COUNT_OF(errors)];
    const sqb_planner_setup good = shadow_setup(false, 0);
    sqb_planner *planner = start(0);
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        bad[i] = good;
    }
    bad[0].crane = NULL;
    bad[1].method = NULL;
    bad[2].link_capacity = 65536;
    bad[3].options.flags = UINT32_MAX;
    bad[4].capacity = 0;
    bad[5].capacity = SQB_MAX_NODES - 1;
    bad[6].position.x = INT32_MIN;
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        assert_int_equal(sqb_planner_arena_minimum(&bad[i]), 0);
        assert_int_equal(sqb_planner_start(&planner, arena, sizeof arena, &bad[i]), errors[i]);
        assert_null(planner);
    }
    assert_int_equal(sqb_planner_start(NULL, arena, sizeof arena, &good), SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_planner_start(&planner, NULL, 1, &good), SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_planner_start(&planner, arena, sizeof arena, NULL), SQB_ERROR_ARGUMENT);
    assert_int_equal(
        sqb_planner_start(&planner, arena, sqb_planner_arena_minimum(&good) - 1, &good),
        SQB_ERROR_ARENA_TOO_SMALL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_rear_goes_between_emptying_and_filling_the_front),
        cmocka_unit_test(a_front_that_is_filled_and_emptied_again_is_no_contradiction),
        cmocka_unit_test(a_contradiction_names_its_jobs),
        cmocka_unit_test(blockers_inherit_a_priority_and_lose_it_again),
        cmocka_unit_test(cancelling_keeps_the_order_of_the_jobs_on_either_side),
        cmocka_unit_test(cancelling_keeps_a_stricter_order_only_if_links_run_out),
        cmocka_unit_test(a_bridge_yields_to_the_new_order_of_a_lane),
        cmocka_unit_test(a_job_at_its_limit_outranks_every_priority),
        cmocka_unit_test(dual_cycles_come_out_by_themselves),
        cmocka_unit_test(a_weighted_first_move_puts_the_near_job_first),
        cmocka_unit_test(the_clock_reopens_a_finished_search_only_if_it_matters),
        cmocka_unit_test(bad_events_are_refused),
        cmocka_unit_test(no_planner_is_an_empty_one),
        cmocka_unit_test(bad_setups_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
