/* The files of `crane`, and their jobs on the way into a planner. These complain themselves. */
#ifndef CLI_PLANNING_CLOSED_LIST_H
#define CLI_PLANNING_CLOSED_LIST_H

#include "commands/running_crane.h"
#include "output/crane_report.h"

#define MOST_NAMED_JOBS 20U /* that cannot be done, on standard error */

/* It points into itself, so it must not be copied. */
typedef struct closed_list {
    const request *asked;
    running_crane crane; /* its setup has room for all the jobs */
    job_list list;
} closed_list;

bool closed_list_load(closed_list *work, const request *asked, reading *reader);

/* True without an error. */
bool closed_list_accepts(const closed_list *work, sqb_fault fault);

/* Sets the clock of a planner that has just been started, and gives it all jobs and links. */
bool closed_list_add_jobs(const closed_list *work, sqb_planner *planner, bool ignores_priorities);

sqb_crane_state closed_list_start(const closed_list *work);

/* A report with all that does not depend on the plan. */
crane_report closed_list_report(const closed_list *work, const outcome *found);

bool has_priorities(const job_list *list);

#endif
