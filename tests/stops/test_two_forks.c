/* Two forks without a stock, case by case. */
#include "support/letters.h"

static const sqb_location beside = {SQB_RIGHT, 1, 3, 1, 0}; /* a column on from `front` */

static sqb_planner *start(void) {
    static sqb_crane crane;
    crane = two_fork_crane();
    return start_on(&crane, &sqb_search_stops);
}

static void add_after(sqb_planner *planner, char id, sqb_location from, char earlier) {
    const sqb_crane_job job = {.id = (uint32_t)id, .from = from, .to = out};
    assert_int_equal(sqb_planner_add(planner, &job, &(uint32_t){(uint32_t)earlier}, 1), SQB_OK);
}

TEST(two_stores_share_a_twin_station_in_order_and_then_neighbouring_slots) {
    sqb_planner *planner = start();
    add(planner, 'a', in, beside);
    add(planner, 'b', in, front);
    const sqb_stop picks = make_stop(planner);
    assert_true(picks.operation_count == 2 && picks.position.x == 0);
    assert_true(picks.operations[0].job == 'a' && picks.operations[0].fork == 2);
    assert_true(picks.operations[1].job == 'b' && picks.operations[1].fork == 1);
    const sqb_stop drops = make_stop(planner);
    assert_true(drops.operation_count == 2 && drops.position.x == 11000);
    assert_same_place(drops.operations[0].origin, in);
    assert_int_equal(sqb_planner_best(planner).length, 0);
}

TEST(the_second_fork_stands_a_pitch_away_at_a_plain_station) {
    sqb_planner *planner = start();
    add(planner, 'a', far, out);
    sqb_stop stop = {.operation_count = 1, .operations = {{'a', far, SQB_ACTION_PICK, .fork = 2}}};
    assert_int_equal(sqb_planner_dictate_stop(planner, &stop), SQB_OK);
    assert_int_equal(stop.position.x, 31000);
}

TEST(a_loading_sequence_shares_a_cycle_but_not_the_stop_that_delivers) {
    sqb_planner *planner = start();
    add(planner, 'a', front, out);
    add_after(planner, 'b', beside, 'a');
    add_after(planner, 'c', elsewhere, 'b');
    assert_int_equal(dictate(planner, 'b', SQB_ACTION_PICK, beside, 2), SQB_ERROR_NOT_READY);
    assert_int_equal(make_stop(planner).operation_count, 2);
    assert_int_equal(standing_of(planner, 'b').other, 'a');
    const sqb_stop first = make_stop(planner);
    assert_true(first.operation_count == 1 && first.operations[0].job == 'a');
    assert_int_equal(make_all_stops(planner), 3);
}

TEST(a_stuck_load_blocks_only_its_own_fork_and_what_must_follow_it) {
    sqb_planner *planner = start();
    add(planner, 'a', front, far);
    add_after(planner, 'b', beside, 'a');
    perform(planner, 'a', SQB_ACTION_PICK, front, 1);
    assert_int_equal(sqb_planner_hold(planner, far), SQB_OK);
    add(planner, 'c', elsewhere, out);
    assert_int_equal(make_all_stops(planner), 2);
    assert_int_equal(standing_of(planner, 'b').reason, SQB_BEHIND);
    assert_int_equal(sqb_planner_free(planner, far), SQB_OK);
    assert_int_equal(make_all_stops(planner), 3);
}

TEST(an_urgent_load_is_delivered_before_the_other_fork_makes_a_detour) {
    sqb_planner *planner = start();
    assert_int_equal(offer(planner, 'a', elsewhere, out, 1), SQB_OK);
    add(planner, 'b', front, out);
    assert_int_equal(make_stop(planner).operations[0].job, 'a');
    assert_int_equal(make_stop(planner).operations[0].job, 'a');
}

TEST(each_operation_has_its_own_outcome_and_an_abort_undoes_both) {
    sqb_planner *planner = start();
    add(planner, 'a', in, beside);
    add(planner, 'b', in, front);
    take_stop(planner);
    assert_int_equal(sqb_planner_abort_stop(planner), SQB_OK);
    assert_int_equal(standing_of(planner, 'b').other, 'a');
    make_stop(planner);
    const sqb_stop drops = take_stop(planner);
    assert_int_equal(sqb_planner_stop_done(planner, (const uint8_t[]){0, SQB_BIN_EMPTY}),
                     SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_planner_stop_done(planner, (const uint8_t[]){0, SQB_BIN_OCCUPIED}),
                     SQB_OK);
    assert_int_equal(sqb_planner_best(planner).length, 1);
    assert_int_equal(standing_of(planner, (char)drops.operations[1].job).reason, SQB_NEEDS_A_PLACE);
    assert_int_equal(sqb_planner_try_again(planner, drops.operations[0].job),
                     SQB_ERROR_NO_SUCH_JOB);
    assert_int_equal(sqb_planner_try_again(planner, drops.operations[1].job), SQB_OK);
    assert_int_equal(make_all_stops(planner), 1);
}

TEST(a_dictated_stop_is_refused_unless_the_crane_could_make_it) {
    sqb_planner *planner = start();
    add(planner, 'a', front, out);
    add(planner, 'b', elsewhere, out);
    const struct {
        sqb_operation second;
        sqb_error error;
    } cases[] = {{{'b', elsewhere, SQB_ACTION_PICK, .fork = 2}, SQB_ERROR_NOT_READY},
                 {{'b', beside, SQB_ACTION_PICK, .fork = 2}, SQB_ERROR_NOT_READY},
                 {{'a', front, SQB_ACTION_PICK, .fork = 2}, SQB_ERROR_NOT_READY},
                 {{'a', out, SQB_ACTION_DROP, .fork = 1}, SQB_ERROR_NOT_READY},
                 {{0, beside, SQB_ACTION_PICK, 2, .is_relocation = true}, SQB_ERROR_NOT_READY},
                 {{'x', beside, SQB_ACTION_PICK, .fork = 2}, SQB_ERROR_NO_SUCH_JOB},
                 {{'b', {.station = 9}, SQB_ACTION_PICK, .fork = 2}, SQB_ERROR_NO_SUCH_PLACE},
                 {{'b', elsewhere, SQB_ACTION_PICK, .fork = 3}, SQB_ERROR_ARGUMENT},
                 {{'b', elsewhere, 0, .fork = 2}, SQB_ERROR_ARGUMENT}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        sqb_stop stop = {.operation_count = 2,
                         .operations = {{'a', front, SQB_ACTION_PICK, .fork = 1}, cases[i].second}};
        assert_int_equal(sqb_planner_dictate_stop(planner, &stop), cases[i].error);
        assert_int_equal(standing_of(planner, 'a').reason, SQB_READY);
    }
    assert_int_equal(sqb_planner_dictate_stop(planner, &(sqb_stop){0}), SQB_ERROR_ARGUMENT);
    assert_int_equal(dictate(planner, 'a', SQB_ACTION_PICK, front, 1), SQB_OK);
    assert_int_equal(dictate(planner, 'b', SQB_ACTION_PICK, elsewhere, 2), SQB_ERROR_OUT_OF_TURN);
}

TEST(a_fork_that_could_leave_the_coordinates_is_refused) {
    static const int32_t heights[] = {0, SQB_MAX_COORDINATE + 1};
    sqb_crane cranes[] = {two_fork_crane(), two_fork_crane(), two_fork_crane(), two_fork_crane()};
    cranes[0].forks = 3;
    cranes[1].fork_pitch = INT32_MIN;
    cranes[2].fork_pitch = -SQB_MAX_COORDINATE;
    cranes[3].level_y = heights;
    for (size_t i = 0; i < COUNT_OF(cranes); i++) {
        const sqb_planner_setup setup = {.crane = &cranes[i], .capacity = 1};
        sqb_planner *planner = NULL;
        assert_int_equal(sqb_planner_start_with(&planner, NULL, 0, &setup, &sqb_search_stops),
                         SQB_ERROR_CRANE_DATA);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_stores_share_a_twin_station_in_order_and_then_neighbouring_slots),
        cmocka_unit_test(the_second_fork_stands_a_pitch_away_at_a_plain_station),
        cmocka_unit_test(a_loading_sequence_shares_a_cycle_but_not_the_stop_that_delivers),
        cmocka_unit_test(a_stuck_load_blocks_only_its_own_fork_and_what_must_follow_it),
        cmocka_unit_test(an_urgent_load_is_delivered_before_the_other_fork_makes_a_detour),
        cmocka_unit_test(each_operation_has_its_own_outcome_and_an_abort_undoes_both),
        cmocka_unit_test(a_dictated_stop_is_refused_unless_the_crane_could_make_it),
        cmocka_unit_test(a_fork_that_could_leave_the_coordinates_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
