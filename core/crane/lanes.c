#include "lanes.h"

/* A touch is a lane's number, with what the job does there in the low bits. A station's conveyor
 * behaves like a front that is only ever emptied. Drops at stations are under no rule. */
enum {
    EMPTIES_FRONT,
    FILLS_FRONT,
    USES_REAR
};
#define ACTION_BITS 2U
#define SLOT_BITS 14U
#define NO_LANE 0U

_Static_assert(SQB_MAX_SLOTS < 1U << SLOT_BITS, "columns, levels and stations fit their fields");

static uint32_t touch_of(const sqb_location *place, bool is_drop) {
    if (place->side == SQB_STATION) {
        return is_drop ? NO_LANE : (place->station + 1U) << ACTION_BITS | EMPTIES_FRONT;
    }
    const uint32_t lane =
        ((uint32_t)place->side << SLOT_BITS | place->column) << SLOT_BITS | place->level;
    return lane << ACTION_BITS | (place->depth == 2 ? USES_REAR
                                  : is_drop         ? FILLS_FRONT
                                                    : EMPTIES_FRONT);
}

void sqb_lanes_enter(sqb_entry *entry) {
    entry->touches[0] = touch_of(&entry->job.from, false);
    entry->touches[1] = touch_of(&entry->job.to, true);
    entry->follows[0] = entry->follows[1] = SQB_NO_NODE;
}

/* A lane's order so far. It ends in some rear jobs and then some fills; the pointers are to the
 * `follows` of the first of each, or NULL. */
typedef struct chain {
    sqb_node last;
    sqb_node *first_rear;
    sqb_node *first_fill;
} chain;

/* A rear job goes ahead of the last fills. An emptying goes ahead of the last rear jobs, unless it
 * undoes a fill that is behind them. */
SQB_INLINE void extend(chain *lane, sqb_node handle, sqb_node *follows, uint32_t action) {
    sqb_node *ahead_of = NULL;
    if (action == USES_REAR) {
        ahead_of = lane->first_fill;
        lane->first_rear = lane->first_rear != NULL ? lane->first_rear : follows;
    } else if (action == FILLS_FRONT) {
        lane->first_fill = lane->first_fill != NULL ? lane->first_fill : follows;
    } else if (lane->first_fill != NULL) {
        lane->first_fill = lane->first_rear = NULL;
    } else {
        ahead_of = lane->first_rear;
    }
    sqb_node *place = ahead_of != NULL ? ahead_of : &lane->last;
    *follows = *place;
    *place = handle;
}

static void chain_lane(const sqb_queue *queue, uint32_t number) {
    chain lane = {.last = SQB_NO_NODE};
    sqb_entry *const entries = queue->entries;
    const sqb_node *const end = queue->listed + queue->waiting;
    for (const sqb_node *next = queue->listed; next != end; next++) {
        sqb_entry *entry = &entries[*next];
        if (entry->touches[0] >> ACTION_BITS == number) {
            extend(&lane, *next, &entry->follows[0], entry->touches[0] % (1U << ACTION_BITS));
        }
        if (entry->touches[1] >> ACTION_BITS == number) {
            extend(&lane, *next, &entry->follows[1], entry->touches[1] % (1U << ACTION_BITS));
        }
    }
}

void sqb_lanes_chain(const sqb_queue *queue, const sqb_entry *entry) {
    const uint32_t pick = entry->touches[0] >> ACTION_BITS;
    const uint32_t drop = entry->touches[1] >> ACTION_BITS;
    chain_lane(queue, pick);
    if (drop != NO_LANE && drop != pick) {
        chain_lane(queue, drop);
    }
}
