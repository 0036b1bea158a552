/* The search for a better order of the waiting jobs. It changes the plan only for one that is
 * strictly better, so the queue holds a valid plan at every moment. */
#ifndef SQB_CRANE_REPLAN_H
#define SQB_CRANE_REPLAN_H

#include "replan_state.h"

/* Begins the search anew, from the plan as it stands. */
void sqb_replan_restart(sqb_replan *search, const sqb_aisle *aisle);

/* One piece. Its effort may be 0, which here ends nothing. */
sqb_effort sqb_replan_advance(sqb_replan *search, sqb_aisle *aisle);

/* Whether the clock has moved since the last round began, in a way that could matter to a job. */
bool sqb_replan_is_stale(const sqb_replan *search, const sqb_aisle *aisle);

#endif
