/* From the command line to a planner of stops, for `serve`, `simulate` and `crane`. These complain
 * themselves. */
#ifndef CLI_COMMANDS_RUNNING_CRANE_H
#define CLI_COMMANDS_RUNNING_CRANE_H

#include "formats/crane_files.h"
#include "request.h"

/* It points into itself, so it must not be copied. */
typedef struct running_crane {
    rack aisle;
    bool has_stock;
    stock_list stock; /* at the start */
    sqb_planner_setup setup;
    void *arena;
    size_t arena_size;
    sqb_planner *planner;
} running_crane;

/* Reads --rack and any --stock, and fills in all but the planner. */
bool running_crane_load(running_crane *crane, const request *asked, reading *reader);

/* Starts the planner afresh, with that stock and no jobs. */
bool running_crane_start(running_crane *crane);

#endif
