/* Saving and restoring: the format itself, and every way in which an image can be wrong. */
#include "base/random.h"
#include "stops/image.h"
#include "support/letters.h"

#include <string.h>

#define CLOCK INT64_C(1800000000000)

/* The planner of start_example, as version 1 saved it. Every later release must open it, so it is
 * never edited. */
static const uint32_t version_1[] = {
    0x50425153, 0x00000001, 0x0000002C, 0x00000001, 0xDFFA7842, 0x00010004, 0x185C5000, 0x000001A3,
    0x00000000, 0x00000000, 0x00000534, 0x00000C04, 0x00000063, 0x90008004, 0x00000002, 0x00000000,
    0x00000000, 0x00000000, 0x00010000, 0x00000061, 0x00000000, 0x90004002, 0x00000000, 0x00000000,
    0x00000000, 0x00008300, 0x00000062, 0x00000000, 0x00000001, 0x00000000, 0x00000000, 0x00000000,
    0x00000000, 0x00000064, 0x60004002, 0x00000001, 0x185C4FFB, 0x186577C0, 0x01A301A3, 0x00000007,
    0x00030000, 0x00000000, 0x00000002, 0x8292D8A5,
};

typedef struct image {
    uint8_t bytes[sizeof version_1];
} image;

static image stored(void) {
    image made;
    for (uint32_t i = 0; i < COUNT_OF(version_1); i++) {
        sqb_write_word(made.bytes + SQB_WORD_BYTES * i, version_1[i]);
    }
    return made;
}

/* The crane is dropping 'a'. 'b' is on the conveyor behind it, and 'd' follows 'c', which is held.
 */
static sqb_planner *start_example(void) {
    sqb_planner *planner = start_stops(0);
    const sqb_crane_job last = {'d', rear, out, 7, CLOCK - 5, CLOCK + 600000};
    assert_int_equal(sqb_planner_set_time(planner, CLOCK), SQB_OK);
    add(planner, 'c', elsewhere, far);
    add(planner, 'x', across, out);
    assert_int_equal(sqb_planner_hold(planner, elsewhere), SQB_OK);
    expect_deliveries(planner, "x");
    add(planner, 'a', in, across);
    add(planner, 'b', in, out);
    assert_int_equal(sqb_planner_add(planner, &last, &(uint32_t){'c'}, 1), SQB_OK);
    expect_stop(planner, 'a', SQB_ACTION_PICK);
    assert_int_equal(sqb_planner_stop_done(planner, NULL), SQB_OK);
    expect_stop(planner, 'a', SQB_ACTION_DROP);
    return planner;
}

static void expect_example(sqb_planner *planner) {
    const sqb_standing last = standing_of(planner, 'd');
    assert_true(last.reason == SQB_BEHIND && last.other == 'c' && last.job.priority == 7);
    assert_true(last.job.release == CLOCK - 5 && last.job.due == CLOCK + 600000);
    assert_int_equal(last.job.from.depth, 2);
    assert_int_equal(standing_of(planner, 'c').reason, SQB_HELD);
    assert_true(standing_of(planner, 'a').is_on_fork);
    assert_int_equal(expect_stop(planner, 'a', SQB_ACTION_DROP).place.side, SQB_RIGHT);
    assert_int_equal(sqb_planner_stop_done(planner, NULL), SQB_OK);
    assert_int_equal(sqb_planner_free(planner, elsewhere), SQB_OK);
    expect_deliveries(planner, "cdb");
    assert_int_equal(sqb_planner_best(planner).length, 0);
}

static void put_word(image *into, uint32_t index, uint32_t word) {
    uint32_t words[COUNT_OF(version_1)];
    for (uint32_t i = 0; i < COUNT_OF(words); i++) {
        words[i] = i == index ? word : sqb_read_word(into->bytes, i);
    }
    seal(into->bytes, words, COUNT_OF(words));
}

TEST(an_image_of_version_1_opens_whole) {
    image old = stored();
    sqb_planner *planner = start_stops(0);
    assert_int_equal(restore(planner, &old, sizeof old), SQB_OK);
    image again;
    assert_int_equal(sqb_planner_save(planner, &again, sizeof again, &(size_t){0}), SQB_OK);
    put_word(&old, SQB_HEADER_NUMBER, 2);
    assert_memory_equal(&again, &old, sizeof old);
    expect_example(planner);
}

TEST(an_image_may_lie_anywhere_and_be_followed_by_anything) {
    uint8_t page[SQB_IMAGE_BYTES(4, 1, 35) + 1];
    memset(page, UINT8_MAX, sizeof page);
    sqb_planner *planner = start_example();
    size_t size = 0;
    uint32_t number = 0;
    assert_int_equal(sqb_planner_save(planner, NULL, 0, &size), SQB_ERROR_BUFFER_TOO_SMALL);
    assert_int_equal(sqb_planner_save(planner, page + 1, size - 1, &size),
                     SQB_ERROR_BUFFER_TOO_SMALL);
    assert_int_equal(page[1], UINT8_MAX);
    assert_int_equal(sqb_planner_save(planner, page + 1, sizeof page - 1, &size), SQB_OK);
    assert_int_equal(sqb_planner_check_image(planner, page + 1, size, &number), SQB_OK);
    assert_int_equal(number, 1);
    assert_int_equal(restore(planner, page + 1, size), SQB_ERROR_ARGUMENT);
    expect_example(planner);
    assert_int_equal(restore(planner, page + 1, sizeof page - 1), SQB_OK);
    expect_example(planner);
}

TEST(a_torn_image_or_a_flipped_bit_is_refused) {
    sqb_planner *planner = start_stops(0);
    const image whole = stored();
    for (size_t length = 0; length < sizeof whole; length++) {
        assert_int_equal(restore(planner, &whole, length), SQB_ERROR_IMAGE_DAMAGED);
        for (int erased = 0; erased <= UINT8_MAX; erased += UINT8_MAX) {
            image torn = whole;
            memset(torn.bytes + length, erased, sizeof torn - length);
            assert_int_equal(restore(planner, &torn, sizeof torn), SQB_ERROR_IMAGE_DAMAGED);
        }
        for (uint32_t bit = 0; bit < 8; bit++) {
            image flipped = whole;
            flipped.bytes[length] ^= (uint8_t)(1U << bit);
            assert_int_equal(restore(planner, &flipped, sizeof flipped), SQB_ERROR_IMAGE_DAMAGED);
        }
    }
    image later = whole;
    put_word(&later, SQB_HEADER_VERSION, UINT16_MAX);
    assert_int_equal(restore(planner, &later, sizeof later), SQB_ERROR_IMAGE_VERSION);
}

static sqb_error restore_with(const sqb_crane *crane, uint32_t capacity) {
    static uint8_t arena[8 * 1024];
    const sqb_planner_setup setup = {.crane = crane, .capacity = capacity};
    const image old = stored();
    sqb_planner *planner = NULL;
    assert_int_equal(
        sqb_planner_start_with(&planner, arena, sizeof arena, &setup, &sqb_search_stops), SQB_OK);
    const sqb_error error = restore(planner, &old, sizeof old);
    assert_int_equal(sqb_planner_best(planner).length, error == SQB_OK ? 4 : 0);
    return error;
}

TEST(the_rack_must_be_the_same_but_not_the_drives_or_the_capacity) {
    static const sqb_point moved[] = {{0, 0}, {0, 1501}, {40000, 0}};
    const sqb_crane same = *shadow_setup(false, 0).crane;
    sqb_crane others[] = {same, same, same, same, same, same, same};
    others[0].columns++;
    others[1].levels++;
    others[2].depth--;
    others[3].first_slot.y++;
    others[4].pitch.x++;
    others[5].stations = moved;
    others[6].station_count--;
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        assert_int_equal(restore_with(&others[i], 4), SQB_ERROR_IMAGE_RACK);
    }
    sqb_crane retuned = same;
    retuned.travel.speed++;
    retuned.fork_time++;
    assert_int_equal(restore_with(&retuned, 4), SQB_OK);
    assert_int_equal(restore_with(&same, 3), SQB_ERROR_PLANNER_FULL);
}

/* Works off whatever a planner holds, which fails if it stalls. */
static void work_off(sqb_planner *planner) {
    assert_int_equal(sqb_planner_set_time(planner, SQB_MAX_TIME), SQB_OK);
    for (uint32_t stops = 0; sqb_planner_best(planner).length != 0; stops++) {
        assert_true(stops < 30);
        sqb_stop stop;
        assert_int_equal(sqb_planner_step(planner, 200), SQB_OK);
        assert_int_equal(sqb_planner_next_stop(planner, &stop), SQB_OK);
        if (stop.operation_count != 0) {
            assert_int_equal(sqb_planner_stop_done(planner, NULL), SQB_OK);
            continue;
        }
        const sqb_result plan = sqb_planner_best(planner);
        for (uint32_t i = 0; i < plan.length; i++) {
            const sqb_crane_job job = *sqb_planner_job(planner, plan.order[i]);
            assert_int_equal(sqb_planner_free(planner, job.from), SQB_OK);
            assert_int_equal(sqb_planner_free(planner, job.to), SQB_OK);
            assert_int_equal(sqb_planner_try_again(planner, job.id), SQB_OK);
        }
    }
}

TEST(nonsense_under_a_right_checksum_is_refused_or_leaves_a_sound_planner) {
    sqb_random random = {0};
    uint32_t refused = 0;
    for (uint32_t trial = 0; trial < 4000; trial++) {
        image forged = stored();
        for (uint32_t change = 0; change <= trial % 3; change++) {
            const uint32_t index = sqb_random_below(&random, COUNT_OF(version_1) - 1);
            const uint32_t other = sqb_random_below(&random, COUNT_OF(version_1) - 1);
            const uint32_t bit = 1U << sqb_random_below(&random, 32);
            put_word(&forged, index, trial % 2 == 0 ? version_1[index] ^ bit : version_1[other]);
        }
        sqb_planner *planner = start_stops(0);
        if (restore(planner, &forged, sizeof forged) != SQB_OK) {
            refused++;
            assert_int_equal(sqb_planner_best(planner).length, 0);
            forged = stored();
            assert_int_equal(restore(planner, &forged, sizeof forged), SQB_OK);
        }
        work_off(planner);
    }
    assert_in_range(refused, 1000, 3000);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_image_of_version_1_opens_whole),
        cmocka_unit_test(an_image_may_lie_anywhere_and_be_followed_by_anything),
        cmocka_unit_test(a_torn_image_or_a_flipped_bit_is_refused),
        cmocka_unit_test(the_rack_must_be_the_same_but_not_the_drives_or_the_capacity),
        cmocka_unit_test(nonsense_under_a_right_checksum_is_refused_or_leaves_a_sound_planner),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
