/* Where one job stands. */
#ifndef SQB_STOPS_STANDING_H
#define SQB_STOPS_STANDING_H

#include "stop_planner.h"

/* The fork that has a job's load, to deliver or to relocate it, or SQB_NO_FORK. */
static inline uint32_t sqb_carrier_of(const sqb_stop_planner *stops, sqb_node handle) {
    return stops->forks.loads[0].job == handle   ? 0
           : stops->forks.loads[1].job == handle ? 1
                                                 : SQB_NO_FORK;
}

/* Holds or frees a checked place. Returns whether that is a change. */
bool sqb_set_hold(sqb_stop_planner *stops, const sqb_location *place, bool is_held);

#endif
