/* The rules that follow from places. The jobs that touch one lane of the rack, or pick from one
 * station, can go in only one order, so each need only know the job before it. A queue that
 * orders by slot takes each slot for a lane of its own. */
#ifndef SQB_CRANE_LANES_H
#define SQB_CRANE_LANES_H

#include "queue.h"

/* Sets `touches` from the job's places. It then leads no lane, and follows no job. */
void sqb_lanes_enter(const sqb_queue *queue, sqb_queued *queued);

/* For a job whose pick is done: that lane is rid of it, once it has been chained again. */
void sqb_lanes_leave_pick(sqb_queued *queued);

/* Keeps a job first in its lanes, whatever is added later. If it is first there now, no
 * `follows` changes. */
void sqb_lanes_lead(sqb_queued *queued);

bool sqb_lanes_is_leading(const sqb_queued *queued);

/* Whether a job still has its drop to do in the lane of another's touch. */
bool sqb_lanes_drops_at(const sqb_queued *queued, uint32_t touch);

/* A job, and which of its touches is meant. */
typedef struct sqb_use {
    sqb_node handle; /* or SQB_NO_NODE */
    uint16_t touch;
} sqb_use;

typedef struct sqb_uses {
    sqb_use first;
    sqb_use last;
} sqb_uses;

/* Of a slot, in a queue that orders by slot. The drop of `ignored` does not count. O(jobs). */
sqb_uses sqb_lanes_uses(const sqb_queue *queue, const sqb_location *slot, sqb_node ignored);

/* Whether a place is the slot of a job that was listed after this one and is not on a fork. One
 * whose pick is under way counts, as an abort would put it back. O(jobs). */
bool sqb_lanes_is_used_later(const sqb_queue *queue, sqb_node handle, const sqb_location *place);

/* Sets `follows` of all the waiting jobs in the lanes of two touches. O(jobs). */
void sqb_lanes_chain(const sqb_queue *queue, const uint32_t touches[SQB_TOUCHES]);

#endif
