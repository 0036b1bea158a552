/* A lane's order is worked out afresh from its jobs as they were listed, each joining at the end
 * unless a load in the front forces it further ahead. */
#include "lanes.h"

#include "motion.h"

/* A touch is a lane's number, with what the job does there in the low bits. A station's conveyor
 * behaves like a front that is only ever emptied. So does a slot of its own. Drops at stations and
 * in zones are under no rule. */
enum {
    EMPTIES_FRONT,
    FILLS_FRONT,
    USES_REAR,
    LEADS
};
#define ACTION_BITS 2U
#define NO_LANE 0U

/* After the stations' lanes, each column and level has one for each side and depth. */
#define LANES_A_POINT 4U
#define FIRST_RACK_LANE (SQB_MAX_SLOTS + 1U)
_Static_assert(FIRST_RACK_LANE + LANES_A_POINT * SQB_MAX_SLOTS * SQB_MAX_SLOTS < UINT32_MAX >>
                   ACTION_BITS,
               "a touch fits a word");

static uint32_t touch_of(const sqb_queue *queue, const sqb_location *place, bool is_drop) {
    if (!sqb_is_slot(place)) {
        return is_drop ? NO_LANE : (place->station + 1U) << ACTION_BITS | EMPTIES_FRONT;
    }
    const uint32_t point = (place->column - 1U) * SQB_MAX_SLOTS + place->level - 1U;
    const uint32_t lane = FIRST_RACK_LANE + LANES_A_POINT * point + 2U * (place->side == SQB_RIGHT);
    if (queue->orders_by_slot) {
        return (lane + sqb_is_rear(place)) << ACTION_BITS | EMPTIES_FRONT;
    }
    const uint32_t at_front = is_drop ? FILLS_FRONT : EMPTIES_FRONT;
    return lane << ACTION_BITS | (sqb_is_rear(place) ? USES_REAR : at_front);
}

SQB_INLINE uint32_t lane_of(uint32_t touch) {
    return touch >> ACTION_BITS;
}

SQB_INLINE uint32_t action_of(uint32_t touch) {
    return touch % (1U << ACTION_BITS);
}

void sqb_lanes_enter(const sqb_queue *queue, sqb_queued *queued) {
    queued->touches[SQB_PICK] = touch_of(queue, &queued->job.from, false);
    queued->touches[SQB_DROP] = touch_of(queue, &queued->job.to, true);
    queued->follows[SQB_PICK] = queued->follows[SQB_DROP] = SQB_NO_NODE;
}

void sqb_lanes_leave_pick(sqb_queued *queued) {
    queued->touches[SQB_PICK] = NO_LANE;
    queued->follows[SQB_PICK] = SQB_NO_NODE;
}

/* Nothing gets ahead on a conveyor, and two jobs that led one would swap. */
void sqb_lanes_lead(sqb_queued *queued) {
    for (uint32_t touch = sqb_is_store(&queued->job) ? SQB_DROP : SQB_PICK; touch < SQB_TOUCHES;
         touch++) {
        queued->touches[touch] = lane_of(queued->touches[touch]) << ACTION_BITS | LEADS;
    }
}

bool sqb_lanes_is_leading(const sqb_queued *queued) {
    return action_of(queued->touches[SQB_DROP]) == LEADS;
}

bool sqb_lanes_drops_at(const sqb_queued *queued, uint32_t touch) {
    return lane_of(queued->touches[SQB_DROP]) == lane_of(touch);
}

sqb_uses sqb_lanes_uses(const sqb_queue *queue, const sqb_location *slot, sqb_node ignored) {
    SQB_ASSERT(queue->orders_by_slot);
    const uint32_t lane = lane_of(touch_of(queue, slot, false));
    sqb_uses uses = {{SQB_NO_NODE, 0}, {SQB_NO_NODE, 0}};
    const sqb_node *const end = queue->listed + queue->waiting;
    for (const sqb_node *next = queue->listed; next != end; next++) {
        const uint32_t *touches = queue->jobs[*next].touches;
        const bool picks = lane_of(touches[SQB_PICK]) == lane;
        const bool drops = lane_of(touches[SQB_DROP]) == lane && *next != ignored;
        if (picks || drops) {
            if (uses.first.handle == SQB_NO_NODE) {
                uses.first = (sqb_use){*next, picks ? SQB_PICK : SQB_DROP};
            }
            uses.last = (sqb_use){*next, drops ? SQB_DROP : SQB_PICK};
        }
    }
    return uses;
}

bool sqb_lanes_is_used_later(const sqb_queue *queue, sqb_node handle, const sqb_location *place) {
    const uint32_t lane = lane_of(touch_of(queue, place, true));
    bool is_used = false;
    for (const sqb_node *next = queue->listed + queue->waiting;
         lane != NO_LANE && *--next != handle;) {
        const sqb_queued *later = &queue->jobs[*next];
        if ((lane_of(later->touches[SQB_PICK]) == lane ||
             lane_of(later->touches[SQB_DROP]) == lane) &&
            !sqb_is_on_fork(later)) {
            is_used = is_used || sqb_is_same_place(&later->job.from, place) ||
                      sqb_is_same_place(&later->job.to, place);
        }
    }
    return is_used;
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
