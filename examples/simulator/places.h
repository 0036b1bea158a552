/* What kind of place an sqb_location is, and how two of them stand to each other. */
#ifndef SIMULATOR_PLACES_H
#define SIMULATOR_PLACES_H

#include "seqbeam/stock.h"

static inline bool is_station(sqb_location place) {
    return place.side == SQB_STATION;
}

static inline bool is_zone(sqb_location place) {
    return place.side == SQB_ZONE;
}

static inline bool is_slot(sqb_location place) {
    return !is_station(place) && !is_zone(place);
}

static inline bool is_rear(sqb_location place) {
    return is_slot(place) && place.depth == 2;
}

static inline sqb_location front_of(sqb_location slot) {
    slot.depth = 1;
    return slot;
}

static inline sqb_location rear_of(sqb_location slot) {
    slot.depth = 2;
    return slot;
}

static inline bool is_same_lane(sqb_location a, sqb_location b) {
    return is_slot(a) && a.side == b.side && a.column == b.column && a.level == b.level;
}

static inline bool is_same_place(sqb_location a, sqb_location b) {
    return is_slot(a) ? is_same_lane(a, b) && is_rear(a) == is_rear(b)
                      : a.side == b.side && a.station == b.station;
}

#endif
