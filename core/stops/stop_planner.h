/* The state of a planner that was started with sqb_search_stops. */
#ifndef SQB_STOPS_STOP_PLANNER_H
#define SQB_STOPS_STOP_PLANNER_H

#include "../crane/planner.h"
#include "rolling.h"
#include "seqbeam/stops.h"

typedef struct sqb_stop_planner {
    sqb_planner planner;
    sqb_contest contest;
    sqb_rolling search;
    uint32_t image_number; /* of the last one saved or restored */
} sqb_stop_planner;
SQB_STATE_BYTES(sqb_stop_planner, 640);

/* Whether a handle may be taken for an sqb_stop_planner, and if not why. */
static inline sqb_error sqb_stop_planner_check(const sqb_planner *planner) {
    if (planner == NULL) {
        return SQB_ERROR_ARGUMENT;
    }
    return planner->search->plans_stops ? SQB_OK : SQB_ERROR_WRONG_SEARCH;
}

#endif
