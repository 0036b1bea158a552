/* The rules that follow from places. The jobs that touch one lane of the rack, or pick from one
 * station, can go in only one order, so each need only know the job before it. */
#ifndef SQB_CRANE_LANES_H
#define SQB_CRANE_LANES_H

#include "queue.h"

/* Sets `touches` from the job's places. It then leads no lane, and follows no job. */
void sqb_lanes_enter(sqb_queued *queued);

/* Keeps a job first in its lanes, whatever is added later. If it is first there now, no
 * `follows` changes. */
void sqb_lanes_lead(sqb_queued *queued);

bool sqb_lanes_is_leading(const sqb_queued *queued);

/* Whether the slot of a drop is touched by a job that was listed after this one and does not lead.
 * O(jobs). */
bool sqb_lanes_is_used_later(const sqb_queue *queue, sqb_node handle, uint32_t drop);

/* Sets `follows` of all the waiting jobs in the lanes of two touches. O(jobs). */
void sqb_lanes_chain(const sqb_queue *queue, const uint32_t touches[SQB_TOUCHES]);

#endif
