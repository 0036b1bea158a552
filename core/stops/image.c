/* What saving and restoring must work out alike. */
#include "image.h"

#include "../crane/places.h"

_Static_assert(SQB_MAX_SLOTS < 1U << SQB_PLACE_FIELD_BITS, "a place fits its fields");
_Static_assert(SQB_MAX_TIME >> 32 <= UINT16_MAX, "a time fits a word and a half");

static uint32_t sum_on_point(uint32_t sum, sqb_point point) {
    return sqb_sum_on(sqb_sum_on(sum, (uint32_t)point.x), (uint32_t)point.y);
}

uint32_t sqb_rack_fingerprint(const sqb_crane *crane, bool has_stock) {
    uint32_t sum = sqb_sum_on(SQB_FIRST_SUM, sqb_halves(crane->columns, crane->levels));
    sum = sqb_sum_on(sum, sqb_halves(sqb_max(crane->depth, 1), crane->station_count));
    sum = sum_on_point(sum_on_point(sum, crane->first_slot), crane->pitch);
    for (uint32_t station = 0; station < crane->station_count; station++) {
        sum = sum_on_point(sum, crane->stations[station]);
    }
    for (uint32_t level = 0; crane->level_y != NULL && level < crane->levels; level++) {
        sum = sqb_sum_on(sum, (uint32_t)crane->level_y[level]);
    }
    if (crane->forks > 1) {
        sum = sqb_sum_on(sum, (uint32_t)crane->fork_pitch);
        for (uint16_t station = 0; station < crane->station_count; station++) {
            sum = sqb_sum_on(sum, sqb_is_twin_station(crane, &(sqb_location){.station = station}));
        }
    }
    for (uint32_t i = 0; has_stock && i < crane->zone_count; i++) {
        const sqb_zone *zone = &crane->zones[i];
        sum = sqb_sum_on(sum, sqb_halves(zone->first_column, zone->last_column));
        sum = sqb_sum_on(sum, sqb_halves(zone->first_level, zone->last_level));
    }
    return sum;
}

sqb_image_map sqb_image_map_of(const sqb_crane *crane, bool has_stock, uint32_t jobs,
                               uint32_t links) {
    const bool has_forks = sqb_version_for(crane, has_stock) != SQB_PLAIN_VERSION;
    sqb_image_map map = {.links = sqb_record_start(jobs)};
    map.holds = map.links + links;
    map.forks = map.holds + sqb_words_for(sqb_place_count(crane));
    map.stock = map.forks + (has_forks ? 1 + SQB_MAX_FORKS * SQB_WORDS_A_FORK : 0);
    map.checksum = map.stock + (has_stock ? sqb_words_for(sqb_slot_count(crane)) : 0);
    return map;
}

sqb_location sqb_place_of_code(uint32_t code) {
    const uint32_t field = 1U << SQB_PLACE_FIELD_BITS;
    const uint32_t kind = code / field / field;
    const uint8_t side = (uint8_t)(kind >> SQB_PLACE_DEPTH_BITS);
    if (side == SQB_STATION || side == SQB_ZONE) {
        return (sqb_location){
            .side = side,
            .station = (uint16_t)sqb_min(code % (UINT32_C(1) << SQB_PLACE_SIDE_SHIFT), UINT16_MAX)};
    }
    return (sqb_location){.side = side,
                          .depth = (uint8_t)(kind % (1U << SQB_PLACE_DEPTH_BITS)),
                          .column = (uint16_t)(code % field),
                          .level = (uint16_t)(code / field % field)};
}
