/* The walk over a set of lanes, against a look at every lane. */
#include "base/random.h"
#include "stock/walk.h"
#include "support/testing.h"

#include <stdlib.h>

#define MOST_COLUMNS 40U
#define MOST_LEVELS 20U
#define WORDS (MOST_COLUMNS * MOST_LEVELS * SQB_SIDES / SQB_WORD_BITS)

static uint16_t draw_from(sqb_random *random, uint32_t least, uint32_t most) {
    return (uint16_t)(least + sqb_random_below(random, most + 1 - least));
}

/* Notes, for each column, how many levels from `level` its nearest lane is. */
static void note(int *distances, const sqb_location *slot, uint32_t level) {
    const int distance = abs(slot->level - (int)level) + 1;
    int *least = &distances[slot->column];
    *least = *least == 0 || distance < *least ? distance : *least;
}

TEST(it_finds_the_nearest_lane_of_each_column_of_the_zone_and_no_other) {
    for (uint32_t seed = 0; seed < 2000; seed++) {
        sqb_random random = {seed};
        sqb_zone zone;
        sqb_crane crane = {.pitch = {seed % 2 == 0 ? 10 : -10, seed % 3 == 0 ? -10 : 10}};
        crane.columns = draw_from(&random, 1, MOST_COLUMNS);
        crane.levels = draw_from(&random, 1, MOST_LEVELS);
        zone.first_column = draw_from(&random, 1, crane.columns);
        zone.last_column = draw_from(&random, zone.first_column, crane.columns);
        zone.first_level = draw_from(&random, 1, crane.levels);
        zone.last_level = draw_from(&random, zone.first_level, crane.levels);
        sqb_location start = {.side = SQB_LEFT};
        start.column = draw_from(&random, zone.first_column, zone.last_column);
        start.level = draw_from(&random, zone.first_level, zone.last_level);

        uint32_t lanes[WORDS] = {0};
        int expected[MOST_COLUMNS + 1] = {0};
        for (uint32_t lane = 0; lane < sqb_lane_count(&crane); lane++) {
            const sqb_location slot = sqb_slot_of_lane(&crane, lane, SQB_FRONT);
            sqb_put(lanes, lane, sqb_random_one_in(&random, 1U << seed % 8));
            if (sqb_has(lanes, lane) && sqb_zone_has(&zone, &slot)) {
                note(expected, &slot, start.level);
            }
        }

        int found[MOST_COLUMNS + 1] = {0};
        int farthest = 0;
        sqb_walk walk;
        sqb_walk_begin(&walk, &crane, lanes, zone, sqb_location_point(&crane, &start));
        for (sqb_location slot; sqb_walk_next(&walk, &slot);) {
            assert_true(sqb_zone_has(&zone, &slot) &&
                        sqb_has(lanes, sqb_lane_number(&crane, &slot)));
            assert_true(abs(slot.column - start.column) + 1 >= farthest);
            farthest = abs(slot.column - start.column);
            note(found, &slot, start.level);
        }
        assert_memory_equal(found, expected, sizeof found);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_finds_the_nearest_lane_of_each_column_of_the_zone_and_no_other),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
