/* The rules that follow from places. The jobs that touch one lane of the rack, or pick from one
 * station, can go in only one order, so each need only know the job before it. */
#ifndef SQB_CRANE_LANES_H
#define SQB_CRANE_LANES_H

#include "queue.h"

/* Sets `touches` from the job's places. */
void sqb_lanes_enter(sqb_queued *queued);

/* Sets `follows` of all the waiting jobs that share a lane with this one. O(jobs). */
void sqb_lanes_chain(const sqb_queue *queue, const sqb_queued *queued);

#endif
