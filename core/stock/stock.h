/* Which slots are full, and an index of where a load could go.
 *
 * A slot is vacant if the planner may choose it: it is empty, not held and not named by a job, no
 * load stands in front of it, and no job names the slot behind it. A lane is filled from the rear,
 * so only its deepest vacant slot is open. */
#ifndef SQB_STOCK_STOCK_H
#define SQB_STOCK_STOCK_H

#include "../base/arena.h"
#include "../crane/places.h"

typedef struct sqb_stock {
    const sqb_crane *crane;
    const uint32_t *holds; /* by place; the planner's, which reports each change */

    /* By slot. */
    uint32_t *full;
    uint32_t *named;  /* as a `from` that is still to be picked, or as a `to` */
    uint32_t *marked; /* scratch of a double-deep rack, left clear */

    /* By lane. */
    uint32_t *open;
    uint32_t *hidden; /* of a double-deep rack: moving the front's load would open the rear */

    uint32_t *room; /* by zone: its vacant slots */
} sqb_stock;
SQB_STATE_BYTES(sqb_stock, 64);

/* Sets of a lane's slots have the bit `depth`, as that is 1 or 2. */
typedef struct sqb_lane {
    uint32_t full;
    uint32_t named;
    uint32_t held; /* or not there, as the rear of a single-deep rack */
} sqb_lane;

SQB_INLINE uint32_t sqb_depth_bit(const sqb_location *slot) {
    return sqb_max(slot->depth, SQB_FRONT);
}

SQB_INLINE uint32_t sqb_vacant_slots(sqb_lane lane) {
    const uint32_t in_the_way = (lane.named & SQB_REAR) != 0 ? SQB_FRONT : 0;
    const uint32_t taken = lane.full | lane.named | lane.held | in_the_way;
    return (lane.full & SQB_FRONT) != 0 ? 0 : ~taken & (SQB_FRONT | SQB_REAR);
}

SQB_INLINE uint32_t sqb_room_in(sqb_lane lane) {
    const uint32_t vacant = sqb_vacant_slots(lane);
    return vacant / SQB_REAR + vacant % SQB_REAR;
}

/* 0 if no slot is open. */
SQB_INLINE uint32_t sqb_open_depth(sqb_lane lane) {
    return sqb_min(sqb_vacant_slots(lane), SQB_REAR);
}

/* Returns an empty stock, or NULL if it does not fit. No place may be held yet. */
sqb_stock *sqb_stock_lay_out(sqb_arena *arena, const sqb_crane *crane, const uint32_t *holds);

sqb_lane sqb_stock_lane(const sqb_stock *stock, uint32_t lane);

/* Sets a slot's bit in `full` or `named`, and keeps the index up. O(zones). */
void sqb_stock_set(sqb_stock *stock, uint32_t *set, const sqb_location *slot, bool value);

/* Keeps the index up after a slot has been held or freed. O(zones). */
void sqb_stock_note_hold(sqb_stock *stock, const sqb_location *slot);

SQB_INLINE bool sqb_stock_has(const sqb_stock *stock, const uint32_t *set,
                              const sqb_location *slot) {
    return sqb_has(set, sqb_slot_number(stock->crane, slot));
}

static inline void sqb_stock_mark(const sqb_stock *stock, const sqb_location *slot, bool value) {
    sqb_put(stock->marked, sqb_slot_number(stock->crane, slot), value);
}

#endif
