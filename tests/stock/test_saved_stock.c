/* Version 2 of the image, which adds the forks and the stock. */
#include "base/random.h"
#include "seqbeam/stock.h"
#include "stops/image.h"
#include "support/letters.h"

#include <string.h>

/* The planner of start_example, as version 2 saved it. Every later release must open it, so it is
 * never edited. */
static const uint32_t version_2[] = {
    0x50425153, 0x00000002, 0x0000002D, 0x00000001, 0x810D1253, 0x00010003, 0x00000000, 0x00000000,
    0x000007D0, 0x00000190, 0x00000480, 0x00000B99, 0x00000061, 0x00000000, 0xC0000001, 0x00000000,
    0x00000000, 0x00000000, 0x00008300, 0x00000062, 0x60004002, 0x00000001, 0x00000000, 0x00000000,
    0x00000000, 0x00000000, 0x00000063, 0x50004002, 0x00000002, 0x00000000, 0x00000000, 0x00000000,
    0x00000000, 0x00020001, 0x00000000, 0x00000002, 0x00000001, 0x0000000D, 0x00000000, 0xA0008003,
    0x00020016, 0x50004002, 0x60008004, 0x00000200, 0x4FB15ABD,
};

static const sqb_location for_store = {SQB_RIGHT, 2, 3, 2, 0};
static const sqb_location for_relocation = {SQB_LEFT, 2, 4, 2, 0};

static sqb_crane crane;

static sqb_crane example_crane(void) {
    static const sqb_zone zones[] = {{3, 4, 1, 2}};
    static const int32_t heights[] = {400, 5000};
    sqb_crane made = two_fork_crane();
    made.zones = zones;
    made.zone_count = 1;
    made.level_y = heights;
    return made;
}

static sqb_planner *start_empty(void) {
    crane = example_crane();
    return start_on(&crane, &sqb_search_stock);
}

/* One stop is dropping the store 'a', and the load of 'c', which was in the way of 'b'. */
static sqb_planner *start_example(void) {
    sqb_planner *planner = start_empty();
    assert_int_equal(sqb_planner_set_stock(planner, front, true), SQB_OK);
    assert_int_equal(sqb_planner_set_stock(planner, rear, true), SQB_OK);
    assert_int_equal(sqb_planner_hold(planner, elsewhere), SQB_OK);
    add(planner, 'a', in, sqb_in_zone(1));
    add(planner, 'b', rear, out);
    add(planner, 'c', front, far);
    assert_int_equal(sqb_planner_link(planner, 'b', 'c'), SQB_OK);
    perform(planner, 'a', SQB_ACTION_PICK, in, 1);
    perform(planner, 0, SQB_ACTION_PICK, front, 2);
    sqb_stop stop = {.operation_count = 2,
                     .operations = {{0, for_relocation, SQB_ACTION_DROP, 2, .is_relocation = true},
                                    {'a', for_store, SQB_ACTION_DROP, .fork = 1}}};
    assert_int_equal(sqb_planner_dictate_stop(planner, &stop), SQB_OK);
    return planner;
}

static void expect_example(sqb_planner *planner) {
    assert_true(standing_of(planner, 'c').is_being_relocated);
    assert_same_place(standing_of(planner, 'a').job.to, sqb_in_zone(1));
    const sqb_stop stop = make_stop(planner);
    assert_true(stop.is_repeated && stop.operation_count == 2);
    assert_true(stop.operations[0].is_relocation && stop.operations[0].fork == 2);
    assert_same_place(stop.operations[0].origin, front);
    assert_same_place(stop.operations[1].place, for_store);
    assert_same_place(standing_of(planner, 'c').job.from, for_relocation);
    assert_int_equal(standing_of(planner, 'c').other, 'b');
    uint32_t room = 0;
    assert_int_equal(sqb_planner_room(planner, SQB_WHOLE_RACK, &room), SQB_OK);
    assert_int_equal(room, 32 - 1 - 1 - 2 - 2);
    make_all_stops(planner);
    assert_int_equal(sqb_planner_best(planner).length, 0);
}

TEST(an_image_of_version_2_opens_whole) {
    uint8_t old[sizeof version_2];
    seal(old, version_2, COUNT_OF(version_2));
    assert_int_equal(sqb_read_word(old, COUNT_OF(version_2) - 1),
                     version_2[COUNT_OF(version_2) - 1]);
    sqb_planner *planner = start_empty();
    assert_int_equal(restore(planner, old, sizeof old), SQB_OK);
    expect_example(planner);
}

TEST(an_image_replaces_the_stock_and_the_holds_that_were_there) {
    uint8_t image[SQB_STOCK_IMAGE_BYTES(3, 1, 35)];
    size_t size = 0;
    assert_int_equal(sqb_planner_save(start_example(), image, sizeof image, &size), SQB_OK);
    sqb_planner *planner = start_empty();
    assert_int_equal(sqb_planner_set_stock(planner, across, true), SQB_OK);
    assert_int_equal(sqb_planner_hold(planner, rear), SQB_OK);
    assert_int_equal(sqb_planner_hold(planner, out), SQB_OK);
    assert_int_equal(restore(planner, image, size), SQB_OK);
    expect_example(planner);
}

TEST(the_forks_the_heights_and_the_zones_must_be_the_same_and_a_stock_be_kept) {
    uint8_t old[sizeof version_2];
    seal(old, version_2, COUNT_OF(version_2));
    const sqb_crane same = example_crane();
    sqb_crane others[] = {same, same, same, same, same};
    others[0].forks = 1;
    others[1].fork_pitch++;
    others[2].is_twin_station = NULL;
    others[3].level_y = NULL;
    others[4].zone_count = 0;
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        assert_int_equal(restore(start_on(&others[i], &sqb_search_stock), old, sizeof old),
                         SQB_ERROR_IMAGE_RACK);
    }
    sqb_planner *planner = start_on(&same, &sqb_search_stops);
    assert_int_equal(restore(planner, old, sizeof old), SQB_ERROR_WRONG_SEARCH);
    assert_int_equal(sqb_planner_save(planner, old, sizeof old, &(size_t){0}), SQB_OK);
    assert_int_equal(restore(start_empty(), old, sizeof old), SQB_ERROR_WRONG_SEARCH);
}

TEST(nonsense_under_a_right_checksum_is_refused_or_leaves_a_planner_that_comes_to_rest) {
    sqb_random random = {0};
    uint32_t refused = 0;
    for (uint32_t trial = 0; trial < 3000; trial++) {
        uint32_t words[COUNT_OF(version_2)];
        memcpy(words, version_2, sizeof words);
        for (uint32_t change = 0; change <= trial % 3; change++) {
            const uint32_t index = SQB_WORDS_A_HEADER +
                                   sqb_random_below(&random, COUNT_OF(words) - SQB_WORDS_A_HEADER);
            const uint32_t other = sqb_random_below(&random, COUNT_OF(words));
            const uint32_t bit = 1U << sqb_random_below(&random, 32);
            words[index] = trial % 2 == 0 ? words[index] ^ bit : words[other];
        }
        uint8_t forged[sizeof words];
        seal(forged, words, COUNT_OF(words));
        sqb_planner *planner = start_empty();
        if (restore(planner, forged, sizeof forged) != SQB_OK) {
            refused++;
            assert_int_equal(sqb_planner_best(planner).length, 0);
        }
        sqb_stop stop = {.operation_count = 1};
        for (uint32_t stops = 0; stop.operation_count != 0; stops++) {
            assert_true(stops < 30);
            assert_int_equal(sqb_planner_step(planner, 100), SQB_OK);
            assert_int_equal(sqb_planner_next_stop(planner, &stop), SQB_OK);
            sqb_planner_stop_done(planner, NULL);
        }
    }
    assert_in_range(refused, 750, 2500);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_image_of_version_2_opens_whole),
        cmocka_unit_test(an_image_replaces_the_stock_and_the_holds_that_were_there),
        cmocka_unit_test(the_forks_the_heights_and_the_zones_must_be_the_same_and_a_stock_be_kept),
        cmocka_unit_test(
            nonsense_under_a_right_checksum_is_refused_or_leaves_a_planner_that_comes_to_rest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
