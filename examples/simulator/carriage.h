/* Where the simulated crane must stand, and how long it takes, by the library's motion model. */
#ifndef SIMULATOR_CARRIAGE_H
#define SIMULATOR_CARRIAGE_H

#include "simulator/order.h"

/* The crane, points and places must be ones that a planner has accepted. */
typedef struct carriage {
    const sqb_crane *crane;
    sqb_point position;
} carriage;

static inline bool is_same_point(sqb_point a, sqb_point b) {
    return a.x == b.x && a.y == b.y;
}

/* The position from which that fork works at a station or a slot. */
sqb_point carriage_position_for(const sqb_crane *crane, sqb_location place, uint8_t fork);

uint32_t carriage_time_to(const carriage *self, sqb_point goal);

/* The move, and the slower fork's work if there is any. */
uint32_t carriage_time_for(const carriage *self, const sqb_stop *stop);

#endif
