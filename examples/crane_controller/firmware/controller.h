/* The firmware of a stacker crane's controller. Copy this folder, and write hardware.h for your
 * machine. */
#ifndef FIRMWARE_CONTROLLER_H
#define FIRMWARE_CONTROLLER_H

#include "firmware/image_store.h"

#define CONTROLLER_JOBS 16U
#define CONTROLLER_PLACES 2000U /* the most stations and slots that there is room for */

/* What the arena has beyond its minimum widens the search. */
#define CONTROLLER_ARENA_BYTES (8U * 1024U)

/* All of its RAM. It may hold anything at the start. */
typedef struct controller {
    sqb_planner *planner;
    image_store images;
    uint8_t arena[CONTROLLER_ARENA_BYTES];
} controller;

/* From reset until the power fails. */
_Noreturn void controller_run(controller *self, const sqb_crane *crane);

#endif
