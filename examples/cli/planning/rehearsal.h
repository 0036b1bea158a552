/* One run through a closed list, stop by stop on a simulated clock, which leaves a plan. */
#ifndef CLI_PLANNING_REHEARSAL_H
#define CLI_PLANNING_REHEARSAL_H

#include "planning/closed_list.h"
#include "simulator/policies.h"

/* Set the first four fields, and call rehearsal_begin. */
typedef struct rehearsal {
    closed_list *work;
    stop_plan *plan;
    policy chooser;       /* a rule takes one job at a time to its end */
    uint32_t work_a_stop; /* the most that the search gets */

    int64_t now;          /* the planner's clock, which runs ahead of the crane during a wait */
    uint32_t work_left;   /* before the next stop */
    uint32_t job_in_hand; /* of a rule, or NO_LISTED_JOB */
    bool was_search_cut;  /* more work a stop could have given another plan */
    bool is_over;
    sqb_error error;
} rehearsal;

/* Takes the memory for any plan of the list. */
bool stop_plan_open(stop_plan *plan, reading *reader, const job_list *list);

/* Starts the list's planner afresh. Complains if it refuses the list. */
bool rehearsal_begin(rehearsal *self);

/* Searches a little, or makes one stop, or waits, or ends. Returns the units of work, at least 1.
 */
uint32_t rehearsal_advance(rehearsal *self);

#endif
