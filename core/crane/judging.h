/* The phases of the search over whole jobs that keep the plan priced, and replace it by a better
 * candidate. Each call that takes a phase `then` goes on to that one in the end. */
#ifndef SQB_CRANE_JUDGING_H
#define SQB_CRANE_JUDGING_H

#include "replan_state.h"

/* Enters one of the three phases that price. */
void sqb_judge_begin(sqb_replan *search, const sqb_aisle *aisle, sqb_replan_phase phase,
                     sqb_replan_phase then);

/* Moves the plan's price to the present time, or returns false if only pricing can. O(1). */
bool sqb_judge_catch_up(sqb_replan *search, const sqb_aisle *aisle);

/* With the plan priced for the present time. */
void sqb_judge_go_on(sqb_replan *search, const sqb_aisle *aisle, sqb_replan_phase then);

/* Has `candidate` priced, and adopted if it is better. */
void sqb_judge_consider(sqb_replan *search, const sqb_aisle *aisle, sqb_replan_phase then);

/* One piece each. */
sqb_effort sqb_judge_plan(sqb_replan *search, const sqb_aisle *aisle);
sqb_effort sqb_judge_candidate(sqb_replan *search, sqb_aisle *aisle);

#endif
