/* The local search of local.h, for a workload. Its descent cannot go by lists of neighbours: a
 * job's nearest are all of its own product, and a swap that adds changeovers may still pay in
 * lateness. So cuts are sought by position, and a swap may lose up to an allowance on its arcs
 * before it is timed. */
#ifndef SQB_IMPROVE_SCOUT_H
#define SQB_IMPROVE_SCOUT_H

#include "../solver/method.h"

typedef struct sqb_scout sqb_scout;

/* Returns NULL where sqb_carve does. */
sqb_scout *sqb_scout_open(sqb_task *task, sqb_arena *arena);

/* Never done, unless there is but one order. */
sqb_effort sqb_scout_advance(sqb_scout *scout);

/* An order is offered when its descent ends, and on a long list that may be far off. This offers
 * the tour of a descent under way. O(n). */
sqb_effort sqb_scout_offer(const sqb_scout *scout);

#endif
