#include "support/letters.h"

#include "stops/image.h"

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

sqb_error restore(sqb_planner *planner, const void *bytes, size_t size) {
    sqb_restoring restoring = {.image = bytes, .size = size};
    sqb_error error = SQB_OK;
    while (error == SQB_OK && !restoring.is_complete) {
        error = sqb_planner_restore(planner, &restoring);
    }
    return error;
}

void seal(uint8_t *image, const uint32_t *words, uint32_t count) {
    uint32_t sum = SQB_FIRST_SUM;
    for (uint32_t i = 0; i < count; i++) {
        sqb_write_word(image + SQB_WORD_BYTES * i, i + 1 < count ? words[i] : sum);
        sum = sqb_sum_on(sum, words[i]);
    }
}

sqb_planner *start_on(const sqb_crane *crane, const sqb_search *search) {
    static uint8_t arena[24 * 1024];
    const sqb_planner_setup setup = {.crane = crane, .capacity = SHADOW_CAPACITY};
    sqb_planner *planner = NULL;
    assert_int_equal(sqb_planner_start_with(&planner, arena, sizeof arena, &setup, search), SQB_OK);
    return planner;
}

sqb_crane two_fork_crane(void) {
    static const bool is_twin[] = {true, true, false};
    sqb_crane crane = *shadow_setup(false, 0).crane;
    crane.forks = 2;
    crane.fork_pitch = crane.pitch.x;
    crane.is_twin_station = is_twin;
    return crane;
}

sqb_stop take_stop(sqb_planner *planner) {
    sqb_stop stop = {0};
    assert_int_equal(sqb_planner_step(planner, UINT64_MAX), SQB_OK);
    assert_int_equal(sqb_planner_next_stop(planner, &stop), SQB_OK);
    return stop;
}

sqb_stop make_stop(sqb_planner *planner) {
    const sqb_stop stop = take_stop(planner);
    assert_int_equal(sqb_planner_stop_done(planner, NULL), SQB_OK);
    return stop;
}

uint32_t make_all_stops(sqb_planner *planner) {
    uint32_t count = 0;
    for (; take_stop(planner).operation_count != 0; count++) {
        assert_true(count < 10 * SHADOW_CAPACITY);
        assert_int_equal(sqb_planner_stop_done(planner, NULL), SQB_OK);
    }
    return count;
}

sqb_error dictate(sqb_planner *planner, char id, uint8_t action, sqb_location place, uint8_t fork) {
    sqb_stop stop = {.operation_count = 1,
                     .operations = {{.job = (uint32_t)id,
                                     .place = place,
                                     .action = action,
                                     .fork = fork,
                                     .is_relocation = id == 0}}};
    return sqb_planner_dictate_stop(planner, &stop);
}

void perform(sqb_planner *planner, char id, uint8_t action, sqb_location place, uint8_t fork) {
    assert_int_equal(dictate(planner, id, action, place, fork), SQB_OK);
    assert_int_equal(sqb_planner_stop_done(planner, NULL), SQB_OK);
}

void assert_same_place(sqb_location place, sqb_location expected) {
    assert_memory_equal(&place, &expected, sizeof place);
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
