/* The places that no new stop may touch: a bit for each station and each slot. */
#ifndef SQB_STOPS_HOLDS_H
#define SQB_STOPS_HOLDS_H

#include "../base/bits.h"
#include "seqbeam/crane.h"

SQB_INLINE uint32_t sqb_place_count(const sqb_crane *crane) {
    return crane->station_count + crane->columns * crane->levels * 2 * sqb_max(crane->depth, 1);
}

SQB_INLINE uint32_t sqb_hold_words(const sqb_crane *crane) {
    return sqb_words_for(sqb_place_count(crane));
}

/* Of a checked place, from 0: the stations, and then the slots by column, level, side and depth.
 * Images store holds by these numbers, so they must never change. */
SQB_INLINE uint32_t sqb_place_number(const sqb_crane *crane, const sqb_location *place) {
    if (place->side == SQB_STATION) {
        return place->station;
    }
    const uint32_t point = (place->column - 1U) * crane->levels + place->level - 1U;
    const uint32_t lane = 2 * point + (place->side == SQB_RIGHT);
    return crane->station_count + lane * sqb_max(crane->depth, 1) + (place->depth == 2);
}

SQB_INLINE bool sqb_is_held(const uint32_t *holds, const sqb_crane *crane,
                            const sqb_location *place) {
    return sqb_has(holds, sqb_place_number(crane, place));
}

#endif
