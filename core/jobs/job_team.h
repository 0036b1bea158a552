/* The search of a job list: local search, the batches and the beam take turns on one incumbent. */
#ifndef SQB_JOBS_JOB_TEAM_H
#define SQB_JOBS_JOB_TEAM_H

#include "../solver/method.h"
#include "job_model.h"

typedef struct sqb_job_team sqb_job_team;

/* Takes the rest of the arena. One that only measures gives room for local search alone, which is
 * the least; `jobs` is then not read. Returns NULL where sqb_carve does. */
sqb_job_team *sqb_job_team_open(const sqb_job_model *jobs, sqb_task *task, const sqb_method *method,
                                sqb_arena *arena);

sqb_effort sqb_job_team_advance(sqb_job_team *team);

#endif
