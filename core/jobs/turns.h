/* A job's turn is its place in the queue for the first order. Stages count first. Within one, the
 * jobs of the warm start go in its order, then others by due date, and the rest by release. */
#ifndef SQB_JOBS_TURNS_H
#define SQB_JOBS_TURNS_H

#include "job_model.h"

/* Fills in a turn for each job, or the fault of the warm start, which may be NULL. Every chore's
 * stage is below `stage_limit`. O(n). */
sqb_effort sqb_deal_turns(uint32_t *turns, const sqb_job_model *jobs, uint32_t stage_limit,
                          const sqb_node *warm_start, sqb_fault *fault);

#endif
