/* What saving and restoring must work out alike. */
#include "image.h"

#include "holds.h"

#define SUM_FACTOR UINT32_C(0x9E3779B1)
#define SUM_ROTATION 15U

_Static_assert(SQB_MAX_SLOTS < 1U << SQB_PLACE_FIELD_BITS, "a place fits its fields");
_Static_assert(SQB_MAX_TIME >> 32 <= UINT16_MAX, "a time fits a word and a half");

/* One-to-one in the sum and in the word, so a change of any one word always shows. A CRC without
 * kilobytes of tables would take too long for the watchdog. */
SQB_INLINE uint32_t sum_on(uint32_t sum, uint32_t word) {
    const uint32_t product = (sum ^ word) * SUM_FACTOR;
    return product << SUM_ROTATION | product >> (32 - SUM_ROTATION);
}

uint32_t sqb_image_checksum(const uint8_t *image, uint32_t words) {
    uint32_t sum = SUM_FACTOR;
    for (uint32_t index = 0; index < words; index++) {
        sum = sum_on(sum, sqb_read_word(image, index));
    }
    return sum;
}

static uint32_t sum_on_point(uint32_t sum, sqb_point point) {
    return sum_on(sum_on(sum, (uint32_t)point.x), (uint32_t)point.y);
}

uint32_t sqb_rack_fingerprint(const sqb_crane *crane) {
    uint32_t sum = sum_on(SUM_FACTOR, sqb_halves(crane->columns, crane->levels));
    sum = sum_on(sum, sqb_halves(sqb_max(crane->depth, 1), crane->station_count));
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
