/* Each sample trip stands for an equal part of the rack, so a stock that takes a third of the slots
 * needs the shortest third of the samples. */
#include "reach.h"

/* The samples that the reach takes in beyond those, to leave a choice. */
#define SPARE_SAMPLES 7U

/* From one sample to the next, the level moves on by so many parts. That is near the golden ratio,
 * and spreads them evenly. */
#define LEVEL_STRIDE 39U

_Static_assert(SQB_SAMPLE_TRIPS < UINT32_MAX / SQB_MOST_WORTH, "their sum fits a word");

static const sqb_tariff TO_FIND_THE_REACH = {.once = 150, .each = 6};

void sqb_survey_rack(sqb_stock *stock, const sqb_motion *motion) {
    const sqb_crane *crane = motion->crane;
    for (uint32_t sample = 0; sample < SQB_SAMPLE_TRIPS && sqb_lane_count(crane) != 0; sample++) {
        const sqb_location slot = {
            .side = SQB_LEFT,
            .column = sqb_middle_of_part(crane->columns, sample, SQB_SAMPLE_TRIPS),
            .level = sqb_middle_of_part(crane->levels, sample * LEVEL_STRIDE % SQB_SAMPLE_TRIPS,
                                        SQB_SAMPLE_TRIPS)};
        const uint32_t trip = sqb_min(sqb_motion_time(motion, sqb_some_station(crane, sample),
                                                      sqb_location_point(crane, &slot)),
                                      SQB_MOST_WORTH);
        uint32_t gap = sample;
        for (; gap != 0 && stock->trips[gap - 1] > trip; gap--) {
            stock->trips[gap] = stock->trips[gap - 1];
        }
        stock->trips[gap] = trip;
    }
    if (crane->forks > 1 && crane->pitch.x != 0 && crane->fork_pitch % crane->pitch.x == 0) {
        stock->columns_between_forks = crane->fork_pitch / crane->pitch.x;
    }
}

sqb_effort sqb_begin_weighing(sqb_scoring *scoring) {
    sqb_stock *stock = scoring->parent.scene.stock;
    const uint32_t slots = sqb_slot_count(stock->crane);
    stock->shortlist.count = 0;
    if (slots == 0) {
        return SQB_EFFORT_CALL;
    }
    const uint32_t taken =
        (uint32_t)((uint64_t)(slots - stock->room[SQB_WHOLE_RACK]) * SQB_SAMPLE_TRIPS / slots);
    const uint32_t samples = SPARE_SAMPLES + sqb_min(taken, SQB_SAMPLE_TRIPS - SPARE_SAMPLES);
    uint32_t sum = 0;
    for (uint32_t sample = 0; sample < samples; sample++) {
        sum += stock->trips[sample];
    }
    stock->reach = stock->trips[samples - 1];
    sqb_weights_set_trip(&scoring->weights, stock->crane, sum / samples);
    return sqb_charge(TO_FIND_THE_REACH, samples);
}
