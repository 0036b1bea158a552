/* A job list as the simulator's source of orders. */
#ifndef CLI_SIMULATE_LISTED_ORDERS_H
#define CLI_SIMULATE_LISTED_ORDERS_H

#include "request.h"
#include "simulate/opening_stock.h"
#include "simulator/shift.h"

typedef struct listed_orders {
    const job_list *list;
    reading *reader; /* has a cause once `has_refused` */
    order *orders;   /* by arrival, and then as listed. An id is one more than the job's index */
    uint32_t *turns; /* where each job of the list stands in `orders` */
    uint32_t drawn;
    bool has_refused;
} listed_orders;

/* The list must have been read with its arrivals, and have a job. */
bool listed_orders_open(listed_orders *self, reading *reader, const job_list *list);

/* Unasked, only for a zone: a list that names its slots may be a log that has its relocations. */
bool listed_orders_need_stock(const listed_orders *self, const request *asked);

/* Unless the stock was given, adds to it what the list takes from slots that it has not filled, and
 * then any --fill. Refuses a job that cannot be done after those that arrive earlier. */
bool listed_orders_use_stock(listed_orders *self, const request *asked, const rack *aisle,
                             opening_stock *stock);

/* From the first order again. */
order_source listed_orders_rewind(listed_orders *self);

#endif
