/* The traffic that the options describe, as the simulator's source of orders. */
#ifndef CLI_SIMULATE_RANDOM_ORDERS_H
#define CLI_SIMULATE_RANDOM_ORDERS_H

#include "request.h"
#include "simulate/opening_stock.h"
#include "simulator/shift.h"
#include "simulator/traffic.h"

typedef struct random_orders {
    traffic pattern;
    uint32_t seed;
    order_stream stream;
    uint32_t *inventory; /* its room, or NULL if no stock is kept */
    uint32_t opening_loads;
} random_orders;

/* Complains if the options do not suit the rack. The list is always full until a rate is set. */
bool random_orders_open(random_orders *self, const request *asked, reading *reader,
                        const rack *aisle);

/* A double-deep rack does even if the host chooses the slots, or no load would be in the way. */
static inline bool random_orders_need_stock(const random_orders *self) {
    return !self->pattern.host_chooses_slots || is_double_deep(self->pattern.crane);
}

/* Fills the stock, unless it was given. The orders are then for its loads, and within its room. */
bool random_orders_use_stock(random_orders *self, const request *asked, reading *reader,
                             opening_stock *stock);

/* A rate outside the limits of --rate becomes the nearest within them. */
void random_orders_set_rate(random_orders *self, double an_hour);

/* From the first order again. */
order_source random_orders_rewind(random_orders *self);

#endif
