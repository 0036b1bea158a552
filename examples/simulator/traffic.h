/* Random orders at a given rate and mix. Every slot is as likely as any other, and no stock is
 * kept, so the orders do not depend on what the crane has done. */
#ifndef SIMULATOR_TRAFFIC_H
#define SIMULATOR_TRAFFIC_H

#include "simulator/dice.h"
#include "simulator/order.h"

/* A `mean_gap` for orders that arrive the moment there is room. */
#define ALWAYS_FULL 0U

typedef struct station_set {
    const uint16_t *stations;
    uint32_t count;
} station_set;

/* Shares, in any unit. A move goes from slot to slot. */
typedef struct order_mix {
    uint32_t stores;
    uint32_t retrievals;
    uint32_t moves;
} order_mix;

/* Times are in ms. Stores need an input, and retrievals an output. */
typedef struct traffic {
    const sqb_crane *crane;
    uint32_t mean_gap; /* between arrivals */
    order_mix mix;
    station_set inputs;
    station_set outputs;
    uint32_t least_notice; /* from a retrieval's arrival to its due time */
    uint32_t most_notice;  /* 0: no due times */
} traffic;

/* Set `pattern` and the seed of `luck`, and leave the rest zero. */
typedef struct order_stream {
    const traffic *pattern;
    dice luck;
    uint32_t drawn;
    int64_t last_arrival;
} order_stream;

/* Only under ALWAYS_FULL does `now` matter: it is then the arrival. */
order traffic_next(order_stream *stream, int64_t now);

sqb_location any_slot(const sqb_crane *crane, dice *luck);

#endif
