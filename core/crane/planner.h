/* The state behind a planner's handle. Events change the aisle; steps run the search. */
#ifndef SQB_CRANE_PLANNER_H
#define SQB_CRANE_PLANNER_H

#include "replan.h"

struct sqb_planner {
    sqb_aisle aisle;
    sqb_replan search;
};
SQB_STATE_BYTES(sqb_planner, 768);

#endif
