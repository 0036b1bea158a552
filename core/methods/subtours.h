/* Branch and bound on the assignment relaxation. A matching that is no order has a cycle or a
 * stretch that breaks a precedence; some arc of it must go. Each child bans one of those arcs and
 * fixes the ones before it. The search is depth first, under a limit that deepens from the root
 * bound, so it raises the lower bound as it goes. */
#ifndef SQB_METHODS_SUBTOURS_H
#define SQB_METHODS_SUBTOURS_H

#include "../solver/method.h"

/* The depth of the search is limited to what fits in the arena. */
void *sqb_subtours_open(sqb_task *task, sqb_arena *arena);

sqb_effort sqb_subtours_advance(void *state);

#endif
