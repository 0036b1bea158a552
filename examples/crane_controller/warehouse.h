/* Two made-up aisles, and the orders that the warehouse system of the first sends. */
#ifndef EXAMPLES_WAREHOUSE_H
#define EXAMPLES_WAREHOUSE_H

#include "seqbeam/crane.h"

/* The stations of both. */
enum {
    INBOUND,
    OUTBOUND,
    PICKING,
    STATION_COUNT
};

extern const sqb_crane warehouse_crane;

/* Two forks, and double-deep lanes on uneven levels. */
extern const sqb_crane mini_load_crane;

#define MINI_LOAD_SLOTS 10000U

/* Its zones. */
enum {
    LOW_LEVELS = 1,
    FAR_END
};

/* The same seed gives the same orders on every target. */
typedef struct warehouse {
    uint32_t seed;
    uint32_t orders;
} warehouse;

/* From 0 to limit - 1. */
uint32_t warehouse_draw(warehouse *system, uint32_t limit);

/* Of twenty jobs about nine store, nine retrieve and two relocate. Ids count up from 1. */
sqb_crane_job warehouse_order(warehouse *system);

#endif
