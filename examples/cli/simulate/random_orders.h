/* The traffic that the options describe, as the simulator's source of orders. */
#ifndef CLI_SIMULATE_RANDOM_ORDERS_H
#define CLI_SIMULATE_RANDOM_ORDERS_H

#include "formats/crane_files.h"
#include "request.h"
#include "simulator/shift.h"
#include "simulator/traffic.h"

typedef struct random_orders {
    traffic pattern;
    uint32_t seed;
    order_stream stream;
} random_orders;

/* Complains if the options do not suit the rack. The list is always full until a rate is set. */
bool random_orders_open(random_orders *self, const request *asked, reading *reader,
                        const rack *aisle);

/* A rate outside the limits of --rate becomes the nearest within them. */
void random_orders_set_rate(random_orders *self, double an_hour);

/* From the first order again. */
order_source random_orders_rewind(random_orders *self);

#endif
