/* Why one job cannot go. */
#ifndef SQB_STOPS_STANDING_H
#define SQB_STOPS_STANDING_H

#include "stop_planner.h"

/* O(1). */
sqb_standing sqb_standing_of(const sqb_stop_planner *stops, sqb_node handle);

#endif
