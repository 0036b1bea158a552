/* How long the simulated crane takes, by the library's own motion model. */
#ifndef SIMULATOR_CARRIAGE_H
#define SIMULATOR_CARRIAGE_H

#include "seqbeam/stops.h"

/* The crane, points and places must be ones that a planner has accepted. */
typedef struct carriage {
    const sqb_crane *crane;
    sqb_point position;
} carriage;

uint32_t carriage_time_to(const carriage *self, sqb_location place);

/* The move, and the fork's work if there is any. */
uint32_t carriage_time_for(const carriage *self, const sqb_stop *stop);

#endif
