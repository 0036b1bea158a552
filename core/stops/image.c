/* What saving and restoring must work out alike. */
#include "image.h"

#include "holds.h"

_Static_assert(SQB_MAX_SLOTS < 1U << SQB_PLACE_FIELD_BITS, "a place fits its fields");
_Static_assert(SQB_MAX_TIME >> 32 <= UINT16_MAX, "a time fits a word and a half");

static uint32_t sum_on_point(uint32_t sum, sqb_point point) {
    return sqb_sum_on(sqb_sum_on(sum, (uint32_t)point.x), (uint32_t)point.y);
}

uint32_t sqb_rack_fingerprint(const sqb_crane *crane) {
    uint32_t sum = sqb_sum_on(SQB_FIRST_SUM, sqb_halves(crane->columns, crane->levels));
    sum = sqb_sum_on(sum, sqb_halves(sqb_max(crane->depth, 1), crane->station_count));
    sum = sum_on_point(sum_on_point(sum, crane->first_slot), crane->pitch);
    for (uint32_t station = 0; station < crane->station_count; station++) {
        sum = sum_on_point(sum, crane->stations[station]);
    }
    return sum;
}

sqb_image_map sqb_image_map_of(const sqb_crane *crane, uint32_t jobs, uint32_t links) {
    const uint32_t holds = sqb_record_start(jobs) + links;
    return (sqb_image_map){sqb_record_start(jobs), holds, holds + sqb_hold_words(crane)};
}
