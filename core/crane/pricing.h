/* Prices an order of the waiting jobs by driving the crane through it, a few jobs a piece. This is
 * the only judge of a plan: the solver's problems are approximations of it. A price also tells, in
 * O(1), what becomes of it as the clock moves. */
#ifndef SQB_CRANE_PRICING_H
#define SQB_CRANE_PRICING_H

#include "aisle.h"

typedef struct sqb_plan_price {
    int64_t start_time;
    int64_t working;
    int64_t lateness;
    int64_t unhurried_start; /* starting before this only makes the crane wait longer */
    int64_t last_release;
    int64_t steady_until; /* up to this start, each ms of delay adds `slipping` ms of lateness */
    uint32_t first_move;
    uint16_t slipping;
    uint16_t last_wait; /* the position of the last job that the crane waits for, or 0 */
} sqb_plan_price;

typedef struct sqb_pricing {
    sqb_plan_price price; /* of the jobs so far */
    sqb_point position;
    uint32_t jobs_done;
} sqb_pricing;

void sqb_pricing_begin(sqb_pricing *pricing, const sqb_aisle *aisle, int64_t start_time);

/* One piece. The jobs must not change until it is complete. */
sqb_effort sqb_pricing_advance(sqb_pricing *pricing, const sqb_aisle *aisle, const sqb_node *order);

/* To be asked after a piece. */
static inline bool sqb_pricing_is_complete(const sqb_pricing *pricing, const sqb_aisle *aisle) {
    return pricing->jobs_done == aisle->queue.waiting;
}

/* Whether the crane might have to wait, in this order or in another. */
static inline bool sqb_price_awaits_release(const sqb_plan_price *price) {
    return price->last_release > price->start_time;
}

static inline bool sqb_price_has_due_times(const sqb_plan_price *price) {
    return price->slipping != 0 || price->steady_until != SQB_NEVER;
}

static inline bool sqb_price_has_times(const sqb_plan_price *price) {
    return sqb_price_has_due_times(price) || sqb_price_awaits_release(price);
}

/* When the order ends, if it starts at `time`. */
static inline int64_t sqb_price_finish_from(const sqb_plan_price *price, int64_t time) {
    return sqb_later(time, price->unhurried_start) + price->working;
}

static inline int64_t sqb_price_finish(const sqb_plan_price *price) {
    return sqb_price_finish_from(price, price->start_time);
}

static inline bool sqb_price_is_exact_from(const sqb_plan_price *price, int64_t time) {
    return time >= price->start_time && time <= price->steady_until;
}

/* The lateness if the order starts at `time`, or less than that where the price is not exact. It
 * is 0 only if the order is on time: a late one that may have caught up keeps its old figure. */
int64_t sqb_price_lateness_from(const sqb_plan_price *price, int64_t time);

/* Moves a price to another start. Returns false, and leaves it, if it is not exact there. */
bool sqb_price_move(sqb_plan_price *price, int64_t time);

#endif
