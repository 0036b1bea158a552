/* Keeps the order that a leaving job's links gave to others: with A before B before C, A stays
 * before C when B goes. */
#ifndef SQB_CRANE_BRIDGING_H
#define SQB_CRANE_BRIDGING_H

#include "queue.h"

/* Frees all links of `leaving`, and puts each job that it followed before each that followed it.
 * `sorted` must hold the other jobs in an order that obeys the rules, and still does afterwards: a
 * bridge that would go against it is left out. No job may be marked SQB_AHEAD. This cannot fail.
 * O(jobs + links). */
void sqb_bridge(sqb_queue *queue, sqb_node leaving);

#endif
