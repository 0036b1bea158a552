/* The course of a solve of a job list, from the caller's data to the search. */
#ifndef SQB_JOBS_JOB_COURSE_H
#define SQB_JOBS_JOB_COURSE_H

#include "../solver/solver.h"
#include "seqbeam/jobs.h"

/* Lays out a solve of a list that sqb_check_list has passed. Returns NULL if the arena is too
 * small; one that only measures is left at the least size. O(1). */
sqb_solver *sqb_job_course_lay_out(sqb_arena *arena, const sqb_job_list *list,
                                   const sqb_method *method, const sqb_options *options);

#endif
