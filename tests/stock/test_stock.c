/* The planner with a stock, case by case, in a double-deep rack of 4 columns and 2 levels. */
#include "crane/places.h"
#include "seqbeam/stock.h"
#include "support/letters.h"

#define SLOTS 32U
#define FAR_END 1U /* the zone of the last column; the other is the upper level */

static const sqb_location any = {.side = SQB_ZONE};
static const sqb_location behind_across = {SQB_RIGHT, 2, 2, 1, 0};
static const sqb_location behind_elsewhere = {SQB_RIGHT, 2, 4, 2, 0};

static sqb_crane crane;

static void set(sqb_planner *planner, sqb_location slot, bool is_full) {
    assert_int_equal(sqb_planner_set_stock(planner, slot, is_full), SQB_OK);
}

static sqb_planner *start(uint32_t forks, bool is_full) {
    static const sqb_zone zones[] = {{4, 4, 1, 2}, {1, 4, 2, 2}};
    crane = two_fork_crane();
    crane.forks = forks;
    crane.zones = zones;
    crane.zone_count = COUNT_OF(zones);
    sqb_planner *planner = start_on(&crane, &sqb_search_stock);
    for (uint32_t number = 0; number < SLOTS; number++) {
        set(planner, sqb_slot_of_number(&crane, number), is_full);
    }
    return planner;
}

static bool holds_load(const sqb_planner *planner, sqb_location slot) {
    bool is_full = false;
    assert_int_equal(sqb_planner_stock(planner, slot, &is_full), SQB_OK);
    return is_full;
}

static uint32_t room_in(const sqb_planner *planner, uint16_t zone) {
    uint32_t slots = 0;
    assert_int_equal(sqb_planner_room(planner, zone, &slots), SQB_OK);
    return slots;
}

/* Makes its two stops, and returns where the load went. */
static sqb_location expect_relocation(sqb_planner *planner, sqb_location from) {
    const sqb_operation pick = make_stop(planner).operations[0];
    assert_true(pick.is_relocation && pick.action == SQB_ACTION_PICK);
    assert_same_place(pick.place, from);
    const sqb_operation drop = make_stop(planner).operations[0];
    assert_true(drop.is_relocation && drop.action == SQB_ACTION_DROP);
    assert_same_place(drop.origin, from);
    return drop.place;
}

static sqb_error send_to(sqb_planner *planner, char id, sqb_location to) {
    sqb_crane_job job = standing_of(planner, id).job;
    job.to = to;
    return sqb_planner_update(planner, &job);
}

TEST(a_job_is_refused_unless_those_before_it_make_it_possible) {
    sqb_planner *planner = start(1, false);
    assert_int_equal(offer(planner, 'a', front, out, 0), SQB_ERROR_SLOT_EMPTY);
    add(planner, 'a', in, front);
    assert_int_equal(offer(planner, 'a', in, front, 0), SQB_ERROR_DUPLICATE_JOB);
    assert_int_equal(offer(planner, 'b', in, front, 0), SQB_ERROR_SLOT_FULL);
    add(planner, 'b', front, out);
    assert_int_equal(offer(planner, 'c', front, out, 0), SQB_ERROR_SLOT_EMPTY);
    assert_int_equal(offer(planner, 'c', in, sqb_in_zone(3), 0), SQB_ERROR_NO_SUCH_PLACE);
    assert_int_equal(offer(planner, 'c', any, out, 0), SQB_ERROR_NO_SUCH_PLACE);
    assert_int_equal(sqb_planner_cancel(planner, 'a'), SQB_OK);
    assert_int_equal(standing_of(planner, 'b').reason, SQB_NO_LOAD);
    assert_int_equal(make_all_stops(planner), 0);
    set(planner, front, true);
    expect_deliveries(planner, "b");
    assert_false(holds_load(planner, front));
}

TEST(room_leaves_out_what_is_held_named_hidden_or_in_the_way) {
    sqb_planner *planner = start(1, false);
    assert_true(room_in(planner, SQB_WHOLE_RACK) == SLOTS && room_in(planner, FAR_END) == 8);
    set(planner, elsewhere, true);
    assert_true(room_in(planner, SQB_WHOLE_RACK) == SLOTS - 2 && room_in(planner, FAR_END) == 6);
    assert_int_equal(sqb_planner_hold(planner, across), SQB_OK);
    add(planner, 'a', in, rear);
    assert_true(room_in(planner, SQB_WHOLE_RACK) == SLOTS - 5 && room_in(planner, FAR_END) == 6);
    expect_deliveries(planner, "a");
    assert_int_equal(room_in(planner, SQB_WHOLE_RACK), SLOTS - 4);
}

TEST(a_store_takes_the_slot_across_from_the_next_pick) {
    sqb_planner *planner = start(1, false);
    const sqb_location wanted = {SQB_RIGHT, 2, 3, 2, 0};
    set(planner, wanted, true);
    add(planner, 'a', in, any);
    add(planner, 'b', wanted, out);
    make_stop(planner);
    assert_same_place(make_stop(planner).operations[0].place, (sqb_location){SQB_LEFT, 2, 3, 2, 0});
}

TEST(a_full_zone_is_reported_and_stops_nothing_else) {
    sqb_planner *planner = start(1, true);
    set(planner, front, false);
    set(planner, rear, false);
    add(planner, 'a', in, sqb_in_zone(FAR_END));
    add(planner, 'b', far, any);
    add(planner, 'c', far, any);
    assert_int_equal(make_all_stops(planner), 2);
    assert_true(holds_load(planner, rear) && !holds_load(planner, front));
    assert_int_equal(standing_of(planner, 'a').reason, SQB_NO_ROOM);
    assert_same_place(standing_of(planner, 'a').place, sqb_in_zone(FAR_END));
    assert_int_equal(standing_of(planner, 'c').reason, SQB_NO_ROOM);

    add(planner, 'd', behind_elsewhere, out); /* the slot that was kept lets it out */
    make_all_stops(planner);
    assert_int_equal(sqb_planner_best(planner).length, 1);
}

TEST(the_last_slots_of_a_zone_are_left_to_the_loads_that_need_them) {
    const sqb_location near_and_high = {SQB_LEFT, 1, 1, 2, 0};
    const sqb_location far_and_low = {SQB_LEFT, 1, 3, 1, 0};
    sqb_planner *planner = start(1, true);
    set(planner, near_and_high, false);
    set(planner, far_and_low, false);
    set(planner, sqb_at_depth(&far_and_low, SQB_REAR), false);
    add(planner, 'a', in, any);
    add(planner, 'b', in, sqb_in_zone(2));
    assert_int_equal(make_all_stops(planner), 4);
    assert_true(holds_load(planner, near_and_high));
}

TEST(a_new_job_cannot_strand_a_load_on_its_way_to_a_zone) {
    sqb_planner *planner = start(1, true);
    set(planner, front, false);
    set(planner, elsewhere, false);
    add(planner, 'a', in, sqb_in_zone(FAR_END));
    take_stop(planner);
    assert_int_equal(offer(planner, 'b', in, elsewhere, 0), SQB_ERROR_SLOT_FULL);
    assert_int_equal(sqb_planner_stop_done(planner, NULL), SQB_OK);
    assert_int_equal(offer(planner, 'b', in, elsewhere, 0), SQB_ERROR_SLOT_FULL);
    add(planner, 'b', behind_elsewhere, out);
    assert_same_place(make_stop(planner).operations[0].place, elsewhere);
    assert_same_place(expect_relocation(planner, elsewhere), front);
    expect_deliveries(planner, "b");
}

TEST(a_relocated_load_stays_in_all_of_its_zones) {
    const sqb_location far_and_low = {SQB_RIGHT, 1, 4, 1, 0};
    const sqb_location far_and_high = {SQB_LEFT, 1, 4, 2, 0};
    sqb_planner *planner = start(1, true);
    set(planner, far_and_low, false);
    set(planner, sqb_at_depth(&far_and_low, SQB_REAR), false);
    set(planner, far_and_high, false);
    add(planner, 'a', behind_elsewhere, out);
    perform(planner, 0, SQB_ACTION_PICK, elsewhere, 1);
    assert_int_equal(sqb_planner_set_position(planner, sqb_location_point(&crane, &far_and_low)),
                     SQB_OK);
    assert_same_place(make_stop(planner).operations[0].place, far_and_high);
}

TEST(a_relocated_load_that_is_stuck_on_the_fork_is_reported) {
    sqb_planner *planner = start(1, true);
    add(planner, 'a', across, out);
    perform(planner, 0, SQB_ACTION_PICK, front, 1);
    assert_int_equal(sqb_planner_hold(planner, front), SQB_OK);
    assert_int_equal(make_all_stops(planner), 0);
    assert_int_equal(standing_of(planner, 'a').reason, SQB_NO_ROOM);
    assert_same_place(standing_of(planner, 'a').place, front);
}

TEST(an_occupied_bin_is_booked_and_the_slot_is_chosen_again) {
    sqb_planner *planner = start(1, false);
    add(planner, 'a', in, sqb_in_zone(FAR_END));
    make_stop(planner);
    const sqb_location first = take_stop(planner).operations[0].place;
    assert_int_equal(offer(planner, 'b', in, first, 0), SQB_ERROR_SLOT_FULL);
    assert_int_equal(sqb_planner_stop_done(planner, &(uint8_t){SQB_BIN_OCCUPIED}), SQB_OK);
    const sqb_location second = make_stop(planner).operations[0].place;
    assert_true(holds_load(planner, first) && holds_load(planner, second) && second.column == 4);
    assert_int_equal(room_in(planner, FAR_END), 6);

    add(planner, 'b', in, front);
    make_stop(planner);
    take_stop(planner);
    assert_int_equal(sqb_planner_stop_done(planner, &(uint8_t){SQB_BIN_OCCUPIED}), SQB_OK);
    assert_int_equal(standing_of(planner, 'b').reason, SQB_NEEDS_A_PLACE);
    assert_int_equal(send_to(planner, 'b', first), SQB_ERROR_SLOT_FULL);
    assert_int_equal(sqb_planner_try_again(planner, 'b'), SQB_OK);
    assert_same_place(make_stop(planner).operations[0].place, front);
}

TEST(a_job_follows_its_load_which_stays_in_its_zone) {
    sqb_planner *planner = start(1, false);
    set(planner, elsewhere, true);
    set(planner, behind_elsewhere, true);
    add(planner, 'a', behind_elsewhere, out);
    const sqb_crane_job later = {.id = 'b', .from = elsewhere, .to = out};
    assert_int_equal(sqb_planner_add(planner, &later, &(uint32_t){'a'}, 1), SQB_OK);
    const sqb_location slot = expect_relocation(planner, elsewhere);
    assert_int_equal(slot.column, 4);
    assert_same_place(standing_of(planner, 'b').job.from, slot);
    expect_deliveries(planner, "ab");
    assert_int_equal(room_in(planner, SQB_WHOLE_RACK), SLOTS);
}

TEST(a_wanted_load_is_neither_buried_nor_relocated_if_it_can_simply_go_first) {
    sqb_planner *planner = start(1, false);
    set(planner, behind_elsewhere, true);
    add(planner, 'a', in, elsewhere);
    add(planner, 'b', behind_elsewhere, out);
    expect_deliveries(planner, "ba");
    set(planner, behind_elsewhere, true);
    add(planner, 'c', behind_elsewhere, out);
    add(planner, 'd', elsewhere, far);
    expect_deliveries(planner, "dc");
}

TEST(a_full_rack_gives_up_a_rear_load_only_to_two_forks) {
    sqb_planner *planner = start(1, true);
    add(planner, 'a', rear, out);
    assert_int_equal(make_all_stops(planner), 0);
    assert_int_equal(standing_of(planner, 'a').reason, SQB_NO_ROOM);
    assert_same_place(standing_of(planner, 'a').place, front);
    planner = start(2, true);
    add(planner, 'a', rear, out);
    assert_int_equal(make_all_stops(planner), 4);
    assert_true(holds_load(planner, rear) && !holds_load(planner, front));
}

TEST(without_an_open_slot_a_hidden_rear_or_a_spare_front_will_do) {
    sqb_planner *planner = start(1, true);
    set(planner, behind_across, false);
    add(planner, 'a', rear, out);
    assert_same_place(expect_relocation(planner, across), behind_across);
    const sqb_crane_job tomorrow = {'b', behind_across, out, .release = 86400000};
    assert_int_equal(sqb_planner_add(planner, &tomorrow, NULL, 0), SQB_OK);
    assert_int_equal(room_in(planner, SQB_WHOLE_RACK), 0);
    assert_same_place(expect_relocation(planner, front), across);
    expect_deliveries(planner, "a");
}

TEST(a_relocation_that_would_only_be_undone_is_not_begun) {
    sqb_planner *planner = start(1, true);
    set(planner, across, false);
    set(planner, front, false);
    add(planner, 'a', behind_across, front);
    set(planner, front, true);
    add(planner, 'b', rear, out);
    assert_int_equal(make_all_stops(planner), 0);
}

TEST(a_job_is_not_picked_where_its_relocated_load_was) {
    sqb_planner *planner = start(2, false);
    set(planner, front, true);
    add(planner, 'a', front, out);
    perform(planner, 0, SQB_ACTION_PICK, front, 2);
    assert_true(standing_of(planner, 'a').is_being_relocated);
    set(planner, front, true);
    sqb_stop stop = {
        .operation_count = 2,
        .operations = {{0, {SQB_LEFT, 2, 3, 1, 0}, SQB_ACTION_DROP, 2, .is_relocation = true},
                       {'a', front, SQB_ACTION_PICK, .fork = 1}}};
    assert_int_equal(sqb_planner_dictate_stop(planner, &stop), SQB_ERROR_NOT_READY);
    assert_int_equal(sqb_planner_cancel(planner, 'a'), SQB_OK);
    add(planner, 'b', front, out); /* it gets the handle of 'a', but not its load */
    assert_false(standing_of(planner, 'b').is_being_relocated);
}

TEST(the_slot_of_a_pick_under_way_is_not_given_to_an_older_job) {
    sqb_planner *planner = start(1, false);
    set(planner, front, true);
    add(planner, 'a', in, across);
    add(planner, 'b', front, out);
    assert_int_equal(dictate(planner, 'b', SQB_ACTION_PICK, front, 1), SQB_OK);
    assert_int_equal(send_to(planner, 'a', front), SQB_ERROR_OUT_OF_TURN);
    assert_int_equal(sqb_planner_stop_done(planner, NULL), SQB_OK);
    assert_int_equal(send_to(planner, 'a', front), SQB_OK);
    assert_int_equal(make_all_stops(planner), 3);
}

TEST(the_calls_need_a_stock_and_a_slot) {
    sqb_planner *planner = start_stops(0);
    assert_int_equal(sqb_planner_set_stock(planner, front, true), SQB_ERROR_WRONG_SEARCH);
    assert_int_equal(sqb_planner_room(planner, 0, &(uint32_t){0}), SQB_ERROR_WRONG_SEARCH);
    assert_int_equal(offer(planner, 'a', in, any, 0), SQB_ERROR_NO_SUCH_PLACE);
    planner = start(1, false);
    assert_int_equal(sqb_planner_set_stock(NULL, front, true), SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_planner_set_stock(planner, in, true), SQB_ERROR_NO_SUCH_PLACE);
    assert_int_equal(sqb_planner_stock(planner, front, NULL), SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_planner_room(planner, 0, NULL), SQB_ERROR_ARGUMENT);
    assert_int_equal(sqb_planner_room(planner, 3, &(uint32_t){0}), SQB_ERROR_NO_SUCH_PLACE);
    assert_int_equal(sqb_planner_hold(planner, any), SQB_ERROR_NO_SUCH_PLACE);
}

TEST(the_constant_covers_the_arena_and_zones_must_lie_in_the_rack) {
    sqb_zone zones[SQB_MAX_ZONES + 1];
    for (size_t i = 0; i < COUNT_OF(zones); i++) {
        zones[i] = (sqb_zone){1, 1, 1, 2};
    }
    sqb_crane wide = two_fork_crane();
    wide.zones = zones;
    wide.pitch.x = 1;
    sqb_planner_setup setup = {.crane = &wide};
    for (uint32_t size = 0; size < 200; size++) {
        wide.columns = 1 + size * size / 4;
        wide.depth = 1 + size % 2;
        wide.zone_count = size % (SQB_MAX_ZONES + 1);
        setup.capacity = 1 + size % 7 * size;
        assert_in_range(sqb_planner_arena_minimum_with(&setup, &sqb_search_stock), 1,
                        SQB_STOCK_ARENA_MINIMUM(setup.capacity, setup.capacity,
                                                sqb_place_count(&wide), wide.zone_count));
    }
    const sqb_zone outside[] = {{0, 1, 1, 1}, {2, 1, 1, 1}, {1, 1, 1, 3}};
    for (size_t i = 0; i <= COUNT_OF(outside); i++) {
        wide.zones = i < COUNT_OF(outside) ? &outside[i] : zones;
        wide.zone_count = i < COUNT_OF(outside) ? 1 : SQB_MAX_ZONES + 1;
        sqb_planner *planner = NULL;
        assert_int_equal(sqb_planner_start_with(&planner, NULL, 0, &setup, &sqb_search_stock),
                         SQB_ERROR_CRANE_DATA);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_job_is_refused_unless_those_before_it_make_it_possible),
        cmocka_unit_test(room_leaves_out_what_is_held_named_hidden_or_in_the_way),
        cmocka_unit_test(a_store_takes_the_slot_across_from_the_next_pick),
        cmocka_unit_test(a_full_zone_is_reported_and_stops_nothing_else),
        cmocka_unit_test(the_last_slots_of_a_zone_are_left_to_the_loads_that_need_them),
        cmocka_unit_test(a_new_job_cannot_strand_a_load_on_its_way_to_a_zone),
        cmocka_unit_test(a_relocated_load_stays_in_all_of_its_zones),
        cmocka_unit_test(a_relocated_load_that_is_stuck_on_the_fork_is_reported),
        cmocka_unit_test(an_occupied_bin_is_booked_and_the_slot_is_chosen_again),
        cmocka_unit_test(a_job_follows_its_load_which_stays_in_its_zone),
        cmocka_unit_test(a_wanted_load_is_neither_buried_nor_relocated_if_it_can_simply_go_first),
        cmocka_unit_test(a_full_rack_gives_up_a_rear_load_only_to_two_forks),
        cmocka_unit_test(without_an_open_slot_a_hidden_rear_or_a_spare_front_will_do),
        cmocka_unit_test(a_relocation_that_would_only_be_undone_is_not_begun),
        cmocka_unit_test(a_job_is_not_picked_where_its_relocated_load_was),
        cmocka_unit_test(the_slot_of_a_pick_under_way_is_not_given_to_an_older_job),
        cmocka_unit_test(the_calls_need_a_stock_and_a_slot),
        cmocka_unit_test(the_constant_covers_the_arena_and_zones_must_lie_in_the_rack),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
