/* How places are numbered and related, and where the carriage stands to reach one. All arguments
 * are checked ones. */
#ifndef SQB_CRANE_PLACES_H
#define SQB_CRANE_PLACES_H

#include "../base/bits.h"
#include "motion.h"

#define SQB_SIDES 2U

SQB_INLINE bool sqb_is_double_deep(const sqb_crane *crane) {
    return crane->depth == SQB_REAR;
}

SQB_INLINE uint32_t sqb_lane_count(const sqb_crane *crane) {
    return crane->columns * crane->levels * SQB_SIDES;
}

SQB_INLINE uint32_t sqb_slot_count(const sqb_crane *crane) {
    return sqb_lane_count(crane) * sqb_max(crane->depth, 1);
}

SQB_INLINE uint32_t sqb_place_count(const sqb_crane *crane) {
    return crane->station_count + sqb_slot_count(crane);
}

/* ---- Numbers, from 0. Images store bits by them, so they must never change. ---- */

/* By column, level and side. */
SQB_INLINE uint32_t sqb_lane_number(const sqb_crane *crane, const sqb_location *slot) {
    const uint32_t point = (slot->column - 1U) * crane->levels + slot->level - 1U;
    return SQB_SIDES * point + (slot->side == SQB_RIGHT);
}

/* By lane and depth. */
SQB_INLINE uint32_t sqb_slot_number(const sqb_crane *crane, const sqb_location *slot) {
    return sqb_lane_number(crane, slot) * sqb_max(crane->depth, 1) + (slot->depth == SQB_REAR);
}

/* The stations, and then the slots. */
SQB_INLINE uint32_t sqb_place_number(const sqb_crane *crane, const sqb_location *place) {
    return place->side == SQB_STATION ? place->station
                                      : crane->station_count + sqb_slot_number(crane, place);
}

static inline sqb_location sqb_slot_of_lane(const sqb_crane *crane, uint32_t lane, uint32_t depth) {
    const uint32_t point = lane / SQB_SIDES;
    return (sqb_location){.side = lane % SQB_SIDES == 0 ? SQB_LEFT : SQB_RIGHT,
                          .depth = (uint8_t)depth,
                          .column = (uint16_t)(point / crane->levels + 1),
                          .level = (uint16_t)(point % crane->levels + 1)};
}

static inline sqb_location sqb_slot_of_number(const sqb_crane *crane, uint32_t number) {
    const uint32_t depth = sqb_max(crane->depth, 1);
    return sqb_slot_of_lane(crane, number / depth, number % depth + 1);
}

/* ---- Lanes and zones ---- */

SQB_INLINE sqb_location sqb_at_depth(const sqb_location *slot, uint32_t depth) {
    sqb_location other = *slot;
    other.depth = (uint8_t)depth;
    return other;
}

SQB_INLINE bool sqb_is_same_lane(const sqb_location *a, const sqb_location *b) {
    return a->column == b->column && a->level == b->level && a->side == b->side && sqb_is_slot(a);
}

/* Number 0 is the whole rack. */
static inline sqb_zone sqb_zone_of(const sqb_crane *crane, uint32_t number) {
    return number != 0 ? crane->zones[number - 1]
                       : (sqb_zone){1, (uint16_t)crane->columns, 1, (uint16_t)crane->levels};
}

static inline uint32_t sqb_lanes_of_zone(const sqb_zone *zone) {
    return (zone->last_column + 1U - zone->first_column) *
           (zone->last_level + 1U - zone->first_level) * SQB_SIDES;
}

SQB_INLINE bool sqb_zone_has(const sqb_zone *zone, const sqb_location *slot) {
    return slot->column >= zone->first_column && slot->column <= zone->last_column &&
           slot->level >= zone->first_level && slot->level <= zone->last_level;
}

/* ---- Forks, from 0 ---- */

SQB_INLINE uint32_t sqb_fork_count(const sqb_crane *crane) {
    return sqb_max(crane->forks, 1);
}

SQB_INLINE bool sqb_is_twin_station(const sqb_crane *crane, const sqb_location *place) {
    return place->side == SQB_STATION && crane->is_twin_station != NULL &&
           crane->is_twin_station[place->station];
}

SQB_INLINE sqb_point sqb_carriage_point(const sqb_crane *crane, const sqb_location *place,
                                        uint32_t fork) {
    sqb_point point = sqb_location_point(crane, place);
    if (fork != 0 && !sqb_is_twin_station(crane, place)) {
        point.x -= crane->fork_pitch;
    }
    return point;
}

SQB_INLINE bool sqb_is_same_point(sqb_point a, sqb_point b) {
    return a.x == b.x && a.y == b.y;
}

#endif
