/* Which slots are full, and an index of where a load could go.
 *
 * A slot is vacant if the planner may choose it: it is empty, not held and not named by a job, no
 * load stands in front of it, and no job names the slot behind it. A lane is filled from the rear,
 * so only its deepest vacant slot is open. */
#ifndef SQB_STOCK_STOCK_H
#define SQB_STOCK_STOCK_H

#include "../crane/places.h"
#include "../stops/keeper.h"
#include "../stops/ranking.h"
#include "seqbeam/stock.h"

#define SQB_SHORTLIST_LENGTH 32U
#define SQB_SAMPLE_TRIPS 64U

struct sqb_stock {
    const sqb_crane *crane;
    const uint32_t *holds; /* by place; the planner's, which reports each change */

    /* By slot. */
    uint32_t *full;
    uint32_t *named;  /* as a `from` that is still to be picked, or as a `to` */
    uint32_t *marked; /* scratch of a double-deep rack, left clear */

    /* By lane. */
    uint32_t *open;
    uint32_t *hidden; /* of a double-deep rack: moving the front's load would open the rear */

    /* By zone. */
    uint32_t *room;         /* its vacant slots */
    uint32_t *hidden_count; /* its lanes in that set */

    /* For reach.h and slotting.h. */
    uint32_t *trips; /* from the stations to some slots all over the rack, shortest first */
    sqb_ranking shortlist;
    uint32_t reach;
    int32_t columns_between_forks; /* 0 if they never face two slots at once */
};
SQB_STATE_BYTES(sqb_stock, 104);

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

SQB_INLINE sqb_lane sqb_stock_lane(const sqb_stock *stock, uint32_t lane) {
    const bool is_deep = sqb_is_double_deep(stock->crane);
    const uint32_t slots = is_deep ? SQB_FRONT | SQB_REAR : SQB_FRONT;
    /* A lane's slots lie in one word, but among the holds, where the stations come first. */
    const uint32_t front = lane << is_deep;
    const uint32_t place = stock->crane->station_count + front;
    const bool is_rear_held = !is_deep || sqb_has(stock->holds, place + 1);
    return (sqb_lane){stock->full[front / SQB_WORD_BITS] >> front % SQB_WORD_BITS & slots,
                      stock->named[front / SQB_WORD_BITS] >> front % SQB_WORD_BITS & slots,
                      sqb_has(stock->holds, place) * SQB_FRONT | is_rear_held * SQB_REAR};
}

/* These three keep the index up, in O(zones). The last follows a change of the slot's hold. */
void sqb_stock_set_full(sqb_stock *stock, const sqb_location *slot, bool is_full);
void sqb_stock_set_named(sqb_stock *stock, const sqb_location *slot, bool is_named);
void sqb_stock_note_hold(sqb_stock *stock, const sqb_location *slot);

const uint32_t *sqb_stock_full_slots(const sqb_stock *stock);

SQB_INLINE bool sqb_stock_has(const sqb_stock *stock, const uint32_t *set,
                              const sqb_location *slot) {
    return sqb_has(set, sqb_slot_number(stock->crane, slot));
}

static inline void sqb_stock_mark(const sqb_stock *stock, const sqb_location *slot, bool value) {
    sqb_put(stock->marked, sqb_slot_number(stock->crane, slot), value);
}

#endif
