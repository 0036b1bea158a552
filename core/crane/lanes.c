/* A lane's order is worked out afresh from its jobs as they were listed, each joining at the end
 * unless a load in the front forces it further ahead. */
#include "lanes.h"

/* A touch is a lane's number, with what the job does there in the low bits. A station's conveyor
 * behaves like a front that is only ever emptied. Drops at stations are under no rule. */
enum {
    EMPTIES_FRONT,
    FILLS_FRONT,
    USES_REAR,
    LEADS
};
#define ACTION_BITS 2U
#define FIELD_BITS 14U
#define NO_LANE 0U
#define REAR_DEPTH 2U

_Static_assert(SQB_MAX_SLOTS < 1U << FIELD_BITS, "columns, levels and stations fit their fields");

static uint32_t touch_of(const sqb_location *place, bool is_drop) {
    if (place->side == SQB_STATION) {
        return is_drop ? NO_LANE : (place->station + 1U) << ACTION_BITS | EMPTIES_FRONT;
    }
    const uint32_t lane =
        ((uint32_t)place->side << FIELD_BITS | place->column) << FIELD_BITS | place->level;
    const uint32_t at_front = is_drop ? FILLS_FRONT : EMPTIES_FRONT;
    return lane << ACTION_BITS | (place->depth == REAR_DEPTH ? USES_REAR : at_front);
}

SQB_INLINE uint32_t lane_of(uint32_t touch) {
    return touch >> ACTION_BITS;
}

SQB_INLINE uint32_t action_of(uint32_t touch) {
    return touch % (1U << ACTION_BITS);
}

void sqb_lanes_enter(sqb_queued *queued) {
    queued->touches[SQB_PICK] = touch_of(&queued->job.from, false);
    queued->touches[SQB_DROP] = touch_of(&queued->job.to, true);
    queued->follows[SQB_PICK] = queued->follows[SQB_DROP] = SQB_NO_NODE;
}

void sqb_lanes_lead(sqb_queued *queued) {
    for (uint32_t touch = 0; touch < SQB_TOUCHES; touch++) {
        queued->touches[touch] = lane_of(queued->touches[touch]) << ACTION_BITS | LEADS;
    }
}

bool sqb_lanes_is_leading(const sqb_queued *queued) {
    return action_of(queued->touches[SQB_PICK]) == LEADS;
}

SQB_INLINE bool is_same_slot(uint32_t touch, uint32_t other) {
    return lane_of(touch) == lane_of(other) && action_of(other) != LEADS &&
           (action_of(touch) == USES_REAR) == (action_of(other) == USES_REAR);
}

bool sqb_lanes_is_used_later(const sqb_queue *queue, sqb_node handle, uint32_t drop) {
    bool is_used = false;
    for (const sqb_node *next = queue->listed + queue->waiting; *--next != handle;) {
        const uint32_t *touches = queue->jobs[*next].touches;
        is_used = is_used || is_same_slot(drop, touches[SQB_PICK]) ||
                  is_same_slot(drop, touches[SQB_DROP]);
    }
    return is_used && lane_of(drop) != NO_LANE;
}

/* A lane's order so far. It ends in some rear jobs and then some fills; the pointers are to the
 * `follows` of the first of each, or NULL. */
typedef struct chain {
    sqb_node last;
    sqb_node *first; /* where a job goes in that is to precede all */
    sqb_node *first_rear;
    sqb_node *first_fill;
} chain;

/* A rear job goes ahead of the last fills. An emptying goes ahead of the last rear jobs, unless it
 * undoes a fill that is behind them. A leader goes ahead of all. */
SQB_INLINE void extend(chain *lane, sqb_node handle, sqb_node *follows, uint32_t action) {
    sqb_node *place = &lane->last;
    if (action == FILLS_FRONT) {
        lane->first_fill = lane->first_fill != NULL ? lane->first_fill : follows;
    } else if (action == EMPTIES_FRONT && lane->first_fill != NULL) {
        lane->first_fill = lane->first_rear = NULL;
    } else if (action == EMPTIES_FRONT) {
        place = lane->first_rear != NULL ? lane->first_rear : place;
    } else if (action == USES_REAR) {
        place = lane->first_fill != NULL ? lane->first_fill : place;
        lane->first_rear = lane->first_rear != NULL ? lane->first_rear : follows;
    } else {
        place = lane->first;
    }
    *follows = *place;
    *place = handle;
    if (place == lane->first) {
        lane->first = follows;
    }
}

/* Both lanes in one pass, since a pass over a long list is much of what a change costs. */
void sqb_lanes_chain(const sqb_queue *queue, const uint32_t touches[SQB_TOUCHES]) {
    const uint32_t one = sqb_max(lane_of(touches[0]), lane_of(touches[1]));
    const uint32_t lower = sqb_min(lane_of(touches[0]), lane_of(touches[1]));
    const uint32_t two = lower != NO_LANE ? lower : one;
    if (one == NO_LANE) {
        return;
    }
    chain at_one = {.last = SQB_NO_NODE, .first = &at_one.last};
    chain at_two = {.last = SQB_NO_NODE, .first = &at_two.last};
    sqb_queued *const jobs = queue->jobs;
    const sqb_node *const end = queue->listed + queue->waiting;
    for (const sqb_node *next = queue->listed; next != end; next++) {
        const sqb_node handle = *next;
        sqb_queued *other = &jobs[handle];
        const uint32_t from = other->touches[SQB_PICK];
        const uint32_t to = other->touches[SQB_DROP];
        if (lane_of(from) == one) {
            extend(&at_one, handle, &other->follows[SQB_PICK], action_of(from));
        } else if (lane_of(from) == two) {
            extend(&at_two, handle, &other->follows[SQB_PICK], action_of(from));
        }
        if (lane_of(to) == one) {
            extend(&at_one, handle, &other->follows[SQB_DROP], action_of(to));
        } else if (lane_of(to) == two) {
            extend(&at_two, handle, &other->follows[SQB_DROP], action_of(to));
        }
    }
}
