/* What the controller is built for. The defaults suit a part with 16 KiB of RAM, and a host that
 * chooses the slots. What an arena has beyond its minimum widens the search. */
#ifndef FIRMWARE_SETTINGS_H
#define FIRMWARE_SETTINGS_H

#include "seqbeam/stock.h"

#ifndef CONTROLLER_KNOWS_STOCK
#define CONTROLLER_KNOWS_STOCK 0
#endif

#if CONTROLLER_KNOWS_STOCK

#define CONTROLLER_JOBS 30U
#define CONTROLLER_PLACES 10016U /* the most stations and slots that there is room for */
#define CONTROLLER_ZONES 8U
#define CONTROLLER_ARENA_BYTES (64U * 1024U)
#define FLASH_COPY_BYTES 4096U

#define CONTROLLER_SEARCH sqb_search_stock
#define LEAST_ARENA_BYTES                                                                          \
    SQB_STOCK_ARENA_MINIMUM(CONTROLLER_JOBS, CONTROLLER_JOBS, CONTROLLER_PLACES, CONTROLLER_ZONES)
#define MOST_IMAGE_BYTES SQB_STOCK_IMAGE_BYTES(CONTROLLER_JOBS, CONTROLLER_JOBS, CONTROLLER_PLACES)

#else

#define CONTROLLER_JOBS 16U
#define CONTROLLER_PLACES 2000U
#define CONTROLLER_ARENA_BYTES (8U * 1024U)
#define FLASH_COPY_BYTES 1024U

#define CONTROLLER_SEARCH sqb_search_stops
#define LEAST_ARENA_BYTES                                                                          \
    SQB_STOPS_ARENA_MINIMUM(CONTROLLER_JOBS, CONTROLLER_JOBS, CONTROLLER_PLACES)
#define MOST_IMAGE_BYTES SQB_IMAGE_BYTES(CONTROLLER_JOBS, CONTROLLER_JOBS, CONTROLLER_PLACES)

#endif

_Static_assert(LEAST_ARENA_BYTES <= CONTROLLER_ARENA_BYTES, "the arena must hold the planner");
_Static_assert(MOST_IMAGE_BYTES <= FLASH_COPY_BYTES, "a copy must hold any image");

#endif
