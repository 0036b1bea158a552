/* From the command line to a planner of stops, for `serve` and `simulate`. These complain
 * themselves. */
#ifndef CLI_COMMANDS_RUNNING_CRANE_H
#define CLI_COMMANDS_RUNNING_CRANE_H

#include "formats/crane_files.h"
#include "request.h"
#include "seqbeam/stops.h"

/* It points into itself, so it must not be copied. */
typedef struct running_crane {
    rack aisle;
    sqb_planner_setup setup;
    void *arena;
    size_t arena_size;
    sqb_planner *planner;
} running_crane;

/* Reads --rack, and fills in all but the planner. */
bool running_crane_load(running_crane *crane, const request *asked, reading *reader);

/* Starts the planner afresh, with no jobs. */
bool running_crane_start(running_crane *crane);

#endif
