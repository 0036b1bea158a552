/* Finds where a crane's plan waits for one job although another could go, and warns of it. */
#ifndef CLI_OUTPUT_IDLING_H
#define CLI_OUTPUT_IDLING_H

#include "output/crane_report.h"

/* By a job's index: the first position of the plan at which the crane waits and the rules would let
 * that job go, or UINT16_MAX. */
typedef struct readiness {
    uint16_t from[MAX_JOBS];
} readiness;

typedef struct idling {
    int64_t length;   /* of the wait, from when the other job is released; 0 if there is none */
    uint32_t awaited; /* positions in the plan */
    uint32_t passed;
} idling;

bool plan_waits(const crane_report *plan);

/* Commits the plan's jobs to a planner that holds them all. */
void find_readiness(readiness *ready, sqb_planner *planner, const crane_report *plan);

/* The longest wait beside a job that is `ready` and, if that is given, not `also_ready`. One beside
 * a job that ends late comes before all others. */
idling find_idling(const crane_report *plan, const readiness *ready, const readiness *also_ready);

/* `gain` is how much sooner --minimise finish is known to end. */
void warn_of_idling(const char *file, const crane_report *plan, idling found, int64_t gain);

void warn_of_priority(const char *file, const crane_report *plan, idling found);

#endif
