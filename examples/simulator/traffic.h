/* Random orders at a given rate and mix, which do not depend on what the crane has done. Without a
 * stock they name slots, each as likely as any other. With one they name loads and zones. */
#ifndef SIMULATOR_TRAFFIC_H
#define SIMULATOR_TRAFFIC_H

#include "simulator/dice.h"
#include "simulator/order.h"

/* A `mean_gap` for orders that arrive the moment there is room. */
#define ALWAYS_FULL 0U

/* Of stations, or of zones. */
typedef struct index_set {
    const uint16_t *indices;
    uint32_t count;
} index_set;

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
    index_set inputs;
    index_set outputs;
    uint32_t least_notice; /* from a retrieval's arrival to its due time */
    uint32_t most_notice;  /* 0: no due times */

    /* Only with a stock. */
    index_set zones;         /* of which each store and move draws one, by its size */
    bool host_chooses_slots; /* it always does for a move, or the load could stay where it is */
    uint32_t least_loads;    /* at these two, orders turn the other way if the mix has both */
    uint32_t most_loads;
    uint32_t resting_loads; /* so many of the last to be put away are not asked for */
} traffic;

/* The loads that the rack will hold once all orders so far are done. */
typedef struct inventory {
    uint32_t *loads; /* with room for one in every slot, or NULL if no stock is kept */
    uint32_t count;
    uint32_t newest; /* the highest number that a load has had */
} inventory;

/* Of a rack that holds the loads 1 to `count`. */
inventory inventory_open(uint32_t *room, uint32_t count);

/* Set `pattern`, the seed of `luck` and any `stock`, and leave the rest zero. */
typedef struct order_stream {
    const traffic *pattern;
    dice luck;
    inventory stock;
    uint32_t drawn;
    int64_t last_arrival;
} order_stream;

/* True once an uneven mix has taken the stock to its limit. There is then no next order. */
bool traffic_has_ended(const order_stream *stream);

/* Only under ALWAYS_FULL does `now` matter: it is then the arrival. */
order traffic_next(order_stream *stream, int64_t now);

sqb_location any_slot(const sqb_crane *crane, dice *luck);

#endif
