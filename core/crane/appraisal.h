/* What the search over whole jobs can say of its plan at any moment, however the jobs or the clock
 * have changed since it last worked. */
#ifndef SQB_CRANE_APPRAISAL_H
#define SQB_CRANE_APPRAISAL_H

#include "replan.h"

/* After a change of the jobs, and ahead of sqb_replan_restart: finds the plan's lateness, unless
 * that would take too long for one call. O(jobs). */
void sqb_appraise_change(sqb_replan *search, const sqb_aisle *aisle);

/* Sets the status, cost, bound and lateness for the present time. O(1). */
void sqb_appraise(const sqb_replan *search, const sqb_aisle *aisle, sqb_result *best);

/* Whether the search has ended, and the clock has given it no reason to go on. O(1). */
bool sqb_appraisal_is_final(const sqb_replan *search, const sqb_aisle *aisle);

#endif
