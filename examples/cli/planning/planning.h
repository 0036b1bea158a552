/* The two ways in which `crane` plans a list. Each prints its result and returns the exit code. */
#ifndef CLI_PLANNING_PLANNING_H
#define CLI_PLANNING_PLANNING_H

#include "planning/closed_list.h"

int plan_whole_jobs(const closed_list *work, reading *reader);
int plan_stops(closed_list *work, reading *reader);

#endif
