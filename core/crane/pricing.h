/* Prices an order of the waiting jobs by driving the crane through it, a few jobs a piece. This is
 * the only judge of a plan: the solver's problems are approximations of it. */
#ifndef SQB_CRANE_PRICING_H
#define SQB_CRANE_PRICING_H

#include "aisle.h"

typedef struct sqb_pricing {
    int64_t start_time; /* set by the caller */
    uint32_t jobs_done; /* set to 0 to begin */
    uint32_t first_move;
    sqb_crane_state crane; /* its `working` and `lateness` are the price */
    bool has_met_times;    /* a due time, or a release still to come; only the caller clears it */
} sqb_pricing;

/* One piece. The jobs must not change until it is complete. */
sqb_effort sqb_pricing_advance(sqb_pricing *pricing, const sqb_aisle *aisle, const sqb_node *order);

/* To be asked after a piece. */
static inline bool sqb_pricing_is_complete(const sqb_pricing *pricing, const sqb_aisle *aisle) {
    return pricing->jobs_done == aisle->queue.waiting;
}

#endif
