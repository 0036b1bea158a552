#include "support/letters.h"

sqb_error offer(sqb_planner *planner, char id, sqb_location from, sqb_location to,
                uint8_t priority) {
    const sqb_crane_job job = {.id = (uint32_t)id, .from = from, .to = to, .priority = priority};
    return sqb_planner_add(planner, &job, NULL, 0);
}

void add(sqb_planner *planner, char id, sqb_location from, sqb_location to) {
    assert_int_equal(offer(planner, id, from, to, 0), SQB_OK);
}

sqb_planner *start_stops(uint16_t overtake_limit) {
    static uint8_t arena[16 * 1024];
    const sqb_planner_setup setup = shadow_setup(false, overtake_limit);
    sqb_planner *planner = NULL;
    assert_int_equal(
        sqb_planner_start_with(&planner, arena, sizeof arena, &setup, &sqb_search_stops), SQB_OK);
    return planner;
}

sqb_standing standing_of(const sqb_planner *planner, char id) {
    sqb_standing standing = {0};
    assert_int_equal(sqb_planner_standing(planner, (uint32_t)id, &standing), SQB_OK);
    return standing;
}

sqb_operation expect_stop(sqb_planner *planner, char id, uint8_t action) {
    sqb_stop stop = {0};
    assert_int_equal(sqb_planner_next_stop(planner, &stop), SQB_OK);
    assert_int_equal(stop.operation_count, 1);
    assert_int_equal(stop.operations[0].job, id);
    assert_int_equal(stop.operations[0].action, action);
    return stop.operations[0];
}

void expect_deliveries(sqb_planner *planner, const char *ids) {
    for (; *ids != '\0'; ids++) {
        expect_stop(planner, *ids, SQB_ACTION_PICK);
        assert_int_equal(sqb_planner_stop_done(planner, NULL), SQB_OK);
        expect_stop(planner, *ids, SQB_ACTION_DROP);
        assert_int_equal(sqb_planner_stop_done(planner, NULL), SQB_OK);
    }
}
