/* Who chooses the next stop: the planner, or one of the two rules that it is compared with. */
#ifndef SIMULATOR_POLICIES_H
#define SIMULATOR_POLICIES_H

#include "simulator/carriage.h"
#include "simulator/ledger.h"

/* Both rules take the highest priority among the jobs that can go, and let a job starve. They put a
 * load into the nearest open slot, fill both forks before they drive to a station to unload, and
 * add a second operation to a stop when one happens to fit. */
typedef enum policy {
    PLANNER,
    NEAREST,    /* then the pick that takes least time to reach, and of equals the oldest */
    FIRST_COME, /* then the oldest */
    POLICY_COUNT
} policy;

/* As sqb_planner_next_stop. The planner and the ledger must hold the same jobs and stock. */
sqb_error policy_next_stop(policy chooser, sqb_planner *planner, const ledger *jobs,
                           const carriage *crane, sqb_stop *stop);

#endif
