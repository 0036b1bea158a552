/* The rules and refusals of the planner of stops, case by case. Jobs go by letters. */
#include "support/letters.h"

static void expect_wait(sqb_planner *planner) {
    sqb_stop stop;
    assert_int_equal(sqb_planner_next_stop(planner, &stop), SQB_OK);
    assert_int_equal(stop.operation_count, 0);
}

static void report(sqb_planner *planner, uint8_t outcome) {
    assert_int_equal(sqb_planner_stop_done(planner, &outcome), SQB_OK);
}

static sqb_error send_to(sqb_planner *planner, char id, sqb_location to) {
    sqb_crane_job job = standing_of(planner, id).job;
    job.to = to;
    return sqb_planner_update(planner, &job);
}

TEST(a_job_that_cannot_go_holds_up_only_what_must_follow_it) {
    sqb_planner *planner = start_stops(0);
    const sqb_crane_job later = {'l', in, front, 9, 5000, 0};
    const sqb_crane_job held = {'h', across, far, 9, 0, 0};
    assert_int_equal(sqb_planner_add(planner, &later, NULL, 0), SQB_OK);
    assert_int_equal(sqb_planner_add(planner, &held, NULL, 0), SQB_OK);
    assert_int_equal(sqb_planner_hold(planner, far), SQB_OK);
    add(planner, 'b', in, elsewhere);
    add(planner, 'x', far, out);
    add(planner, 'r', rear, out);
    assert_int_equal(standing_of(planner, 'l').reason, SQB_NOT_RELEASED);
    assert_int_equal(standing_of(planner, 'h').reason, SQB_HELD);
    assert_int_equal(standing_of(planner, 'h').place.station, far.station);
    assert_int_equal(standing_of(planner, 'b').reason, SQB_BEHIND);
    assert_int_equal(standing_of(planner, 'b').other, 'l');
    expect_deliveries(planner, "r");
    expect_wait(planner);
    assert_int_equal(sqb_planner_set_time(planner, 5000), SQB_OK);
    expect_deliveries(planner, "lb");
    assert_int_equal(sqb_planner_free(planner, far), SQB_OK);
    expect_deliveries(planner, "hx");
}

TEST(only_a_job_that_is_released_lends_its_priority) {
    for (int64_t release = 0; release < 2; release++) {
        sqb_planner *planner = start_stops(0);
        const sqb_crane_job urgent = {'u', rear, out, 9, release, 0};
        add(planner, 'f', front, out);
        assert_int_equal(offer(planner, 'm', elsewhere, out, 5), SQB_OK);
        assert_int_equal(sqb_planner_add(planner, &urgent, NULL, 0), SQB_OK);
        expect_deliveries(planner, release == 0 ? "fum" : "mf");
    }
}

TEST(a_job_behind_one_that_is_held_lends_no_priority) {
    sqb_planner *planner = start_stops(0);
    add(planner, 's', in, front);
    add(planner, 'h', in, far);
    assert_int_equal(offer(planner, 'u', in, across, 9), SQB_OK);
    assert_int_equal(offer(planner, 'm', elsewhere, out, 5), SQB_OK);
    assert_int_equal(sqb_planner_hold(planner, far), SQB_OK);
    expect_deliveries(planner, "ms");
}

TEST(a_job_is_overtaken_as_often_as_the_limit_says) {
    for (uint16_t limit = 0; limit < 4; limit++) {
        sqb_planner *planner = start_stops(limit);
        add(planner, 's', elsewhere, out);
        const uint32_t bound = limit != 0 ? limit : SQB_DEFAULT_OVERTAKES(SHADOW_CAPACITY);
        for (uint32_t overtaken = 0; overtaken <= bound; overtaken++) {
            assert_int_equal(offer(planner, 'u', in, out, UINT8_MAX), SQB_OK);
            expect_deliveries(planner, overtaken < bound ? "u" : "su");
        }
    }
}

TEST(an_occupied_bin_keeps_the_load_on_the_fork_until_it_is_given_a_place) {
    sqb_planner *planner = start_stops(0);
    add(planner, 'a', in, front);
    expect_stop(planner, 'a', SQB_ACTION_PICK);
    report(planner, SQB_AS_PLANNED);
    expect_stop(planner, 'a', SQB_ACTION_DROP);
    assert_int_equal(send_to(planner, 'a', across), SQB_ERROR_JOB_COMMITTED);
    report(planner, SQB_BIN_OCCUPIED);
    sqb_crane_job job = standing_of(planner, 'a').job;
    job.priority = 1;
    assert_int_equal(sqb_planner_update(planner, &job), SQB_OK);
    assert_int_equal(standing_of(planner, 'a').reason, SQB_NEEDS_A_PLACE);
    expect_wait(planner);
    assert_int_equal(sqb_planner_cancel(planner, 'a'), SQB_ERROR_JOB_COMMITTED);

    assert_int_equal(send_to(planner, 'a', front), SQB_OK);
    expect_wait(planner);
    add(planner, 'b', elsewhere, out);
    assert_int_equal(standing_of(planner, 'b').other, 'a');
    assert_int_equal(sqb_planner_try_again(planner, 'a'), SQB_OK);
    expect_stop(planner, 'a', SQB_ACTION_DROP);
    report(planner, SQB_BIN_OCCUPIED);
    assert_int_equal(send_to(planner, 'a', across), SQB_OK);
    assert_int_equal(expect_stop(planner, 'a', SQB_ACTION_DROP).place.side, SQB_RIGHT);
}

TEST(a_load_is_not_sent_where_it_would_bury_one_that_is_wanted) {
    sqb_planner *planner = start_stops(0);
    add(planner, 'a', in, across);
    expect_stop(planner, 'a', SQB_ACTION_PICK);
    add(planner, 'r', rear, out);
    assert_int_equal(send_to(planner, 'a', front), SQB_ERROR_OUT_OF_TURN);
    assert_int_equal(standing_of(planner, 'a').job.to.side, SQB_RIGHT);
    assert_int_equal(standing_of(planner, 'r').reason, SQB_READY);
    assert_int_equal(send_to(planner, 'a', rear), SQB_ERROR_OUT_OF_TURN);
}

TEST(an_aborted_job_goes_back_under_the_rules_unless_they_contradict_each_other) {
    for (uint32_t links = 0; links < 2; links++) {
        sqb_planner *planner = start_stops(0);
        const sqb_crane_job deep = {.id = 'r', .from = rear, .to = out};
        add(planner, 'f', in, front);
        expect_stop(planner, 'f', SQB_ACTION_PICK);
        assert_int_equal(sqb_planner_add(planner, &deep, &(uint32_t){'f'}, links), SQB_OK);
        assert_int_equal(standing_of(planner, 'r').other, 'f');
        assert_int_equal(sqb_planner_abort_stop(planner), SQB_OK);
        expect_deliveries(planner, links == 0 ? "rf" : "fr");
    }
}

TEST(after_an_abort_the_nearest_job_is_that_of_the_new_position) {
    sqb_planner *planner = start_stops(0);
    add(planner, 'n', front, out);
    add(planner, 'f', elsewhere, out);
    assert_int_equal(sqb_planner_step(planner, UINT64_MAX), SQB_OK);
    sqb_stop stop;
    assert_int_equal(sqb_planner_stop_for(planner, 'n', &stop), SQB_OK);
    assert_int_equal(sqb_planner_abort_stop(planner), SQB_OK);
    assert_int_equal(sqb_planner_set_position(planner, (sqb_point){29000, 7400}), SQB_OK);
    expect_deliveries(planner, "fn");
}

TEST(each_search_refuses_the_calls_of_the_other) {
    static uint8_t arena[16 * 1024];
    const sqb_planner_setup setup = shadow_setup(false, 0);
    sqb_planner *whole = NULL;
    assert_int_equal(sqb_planner_start(&whole, arena, sizeof arena, &setup), SQB_OK);
    for (uint32_t is_there = 0; is_there < 2; is_there++) {
        sqb_planner *planner = is_there ? whole : NULL;
        const sqb_error error = is_there ? SQB_ERROR_WRONG_SEARCH : SQB_ERROR_ARGUMENT;
        assert_int_equal(sqb_planner_next_stop(planner, &(sqb_stop){0}), error);
        assert_int_equal(sqb_planner_stop_for(planner, 1, &(sqb_stop){0}), error);
        assert_int_equal(sqb_planner_stop_done(planner, NULL), error);
        assert_int_equal(sqb_planner_abort_stop(planner), error);
        assert_int_equal(sqb_planner_hold(planner, in), error);
        assert_int_equal(sqb_planner_standing(planner, 1, &(sqb_standing){0}), error);
        assert_int_equal(sqb_planner_save(planner, NULL, 0, &(size_t){0}), error);
        assert_int_equal(sqb_planner_check_image(planner, NULL, 0, &(uint32_t){0}), error);
        assert_int_equal(sqb_planner_restore(planner, &(sqb_restoring){0}), error);
    }
    sqb_planner *stops = start_stops(0);
    add(stops, 'a', in, out);
    assert_int_equal(sqb_planner_commit(stops, 'a'), SQB_ERROR_WRONG_SEARCH);
    assert_int_equal(sqb_planner_done(stops, 'a'), SQB_ERROR_WRONG_SEARCH);
}

TEST(bad_arguments_are_named) {
    sqb_planner *planner = start_stops(0);
    add(planner, 'a', in, front);
    const sqb_location nowhere = {.station = 3};
    assert_int_equal(sqb_planner_next_stop(planner, NULL), SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_planner_stop_for(planner, 'a', NULL), SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_planner_standing(planner, 'a', NULL), SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_planner_standing(planner, 'b', &(sqb_standing){0}), SQB_ERROR_NO_SUCH_JOB);
    assert_int_equal(sqb_planner_hold(planner, nowhere), SQB_ERROR_NO_SUCH_PLACE);
    assert_int_equal(send_to(planner, 'a', nowhere), SQB_ERROR_NO_SUCH_PLACE);
    assert_int_equal(sqb_planner_update(planner, NULL), SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_planner_update(planner, &(sqb_crane_job){.id = 'b'}),
                     SQB_ERROR_NO_SUCH_JOB);
    assert_int_equal(sqb_planner_update(planner, &(sqb_crane_job){.id = 'a', .from = far}),
                     SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_planner_update(planner, &(sqb_crane_job){.id = 'a', .due = -1}),
                     SQB_ERROR_BAD_WINDOW);
}

TEST(a_bad_setup_is_refused_and_the_macro_covers_a_good_one) {
    sqb_planner_setup setup = shadow_setup(false, 0);
    sqb_crane crane = *setup.crane;
    setup.crane = &crane;
    setup.method = NULL;
    for (; setup.capacity < SQB_MAX_NODES; setup.capacity *= 3, crane.columns *= 3) {
        setup.link_capacity = 1 + setup.capacity % 7 * 100;
        assert_in_range(
            sqb_planner_arena_minimum_with(&setup, &sqb_search_stops), 1,
            SQB_STOPS_ARENA_MINIMUM(setup.capacity, setup.link_capacity, 3 + 8 * crane.columns));
        crane.pitch.x /= 3;
    }
    setup = shadow_setup(false, 0);
    sqb_planner *planner = NULL;
    assert_int_equal(sqb_planner_start_with(&planner, NULL, 0, &setup, NULL), SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_planner_start_with(&planner, NULL, 0, &setup, &sqb_search_stops),
                     SQB_ERROR_ARENA_TOO_SMALL);
    setup.haste = SQB_MAX_HASTE + 1;
    assert_int_equal(sqb_planner_start_with(&planner, NULL, 0, &setup, &sqb_search_stops),
                     SQB_ERROR_ARGUMENT);
    crane = (sqb_crane){.travel = {1, 1, 0},
                        .hoist = {1, 1, 0},
                        .station_count = 1,
                        .stations = &(sqb_point){SQB_MAX_COORDINATE + 1, 0}};
    setup = (sqb_planner_setup){.crane = &crane, .capacity = 1};
    assert_int_equal(sqb_planner_start_with(&planner, NULL, 0, &setup, &sqb_search_stops),
                     SQB_ERROR_CRANE_DATA);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_job_that_cannot_go_holds_up_only_what_must_follow_it),
        cmocka_unit_test(only_a_job_that_is_released_lends_its_priority),
        cmocka_unit_test(a_job_behind_one_that_is_held_lends_no_priority),
        cmocka_unit_test(a_job_is_overtaken_as_often_as_the_limit_says),
        cmocka_unit_test(an_occupied_bin_keeps_the_load_on_the_fork_until_it_is_given_a_place),
        cmocka_unit_test(a_load_is_not_sent_where_it_would_bury_one_that_is_wanted),
        cmocka_unit_test(
            an_aborted_job_goes_back_under_the_rules_unless_they_contradict_each_other),
        cmocka_unit_test(after_an_abort_the_nearest_job_is_that_of_the_new_position),
        cmocka_unit_test(each_search_refuses_the_calls_of_the_other),
        cmocka_unit_test(bad_arguments_are_named),
        cmocka_unit_test(a_bad_setup_is_refused_and_the_macro_covers_a_good_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
