/* The firmware of a stacker crane's controller. Copy this folder, adapt settings.h, and write
 * hardware.h for your machine. */
#ifndef FIRMWARE_CONTROLLER_H
#define FIRMWARE_CONTROLLER_H

#include "firmware/image_store.h"

/* All of its RAM. It may hold anything at the start. */
typedef struct controller {
    sqb_planner *planner;
    image_store images;
    uint8_t arena[CONTROLLER_ARENA_BYTES];
} controller;

/* From reset until the power fails. */
_Noreturn void controller_run(controller *self, const sqb_crane *crane);

#endif
