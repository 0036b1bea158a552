/* A job list as the simulator's source of orders. */
#ifndef CLI_SIMULATE_LISTED_ORDERS_H
#define CLI_SIMULATE_LISTED_ORDERS_H

#include "formats/crane_files.h"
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

/* From the first order again. */
order_source listed_orders_rewind(listed_orders *self);

#endif
