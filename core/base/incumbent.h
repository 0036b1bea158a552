/* The best order and the best lower bound, shared by all that works on one solve. */
#ifndef SQB_BASE_INCUMBENT_H
#define SQB_BASE_INCUMBENT_H

#include "basics.h"

/* How good an order is. Fields count in this order. */
typedef struct sqb_merit {
    uint32_t forbidden_arcs; /* with any, the order is only a place to search from */
    int64_t lateness;
    int64_t cost;
} sqb_merit;

/* The ceiling without a valid order, and the lower bound once it is proved that none exists. */
#define SQB_NO_ORDER UINT32_MAX

typedef struct sqb_incumbent {
    sqb_merit merit;
    sqb_node *order;
    uint32_t ceiling; /* the cost, if the order breaks no rule, misses no window and fits 32 bits */
    uint32_t lower_bound;
    uint32_t revision;  /* counts changes of `order` */
    bool is_least_late; /* proved, of an order that misses windows */
} sqb_incumbent;

/* Forgets all but `order`'s room. Any order is better than none. */
static inline void sqb_incumbent_clear(sqb_incumbent *best) {
    best->merit.forbidden_arcs = UINT32_MAX;
    best->ceiling = SQB_NO_ORDER;
    best->lower_bound = 0;
    best->revision = 0;
    best->is_least_late = false;
}

bool sqb_is_better(const sqb_merit *a, const sqb_merit *b);

/* Copies the order in unless it is worse. The first may be built in place. */
void sqb_incumbent_offer(sqb_incumbent *best, const sqb_node *order, uint32_t length,
                         const sqb_merit *merit);

/* Records that no valid order is cheaper than both `bound` and the incumbent. */
void sqb_incumbent_raise_bound(sqb_incumbent *best, uint32_t bound);

static inline bool sqb_incumbent_is_valid(const sqb_incumbent *best) {
    return best->ceiling != SQB_NO_ORDER;
}

/* Whether it is proved that no order is better: this one is optimal, or none exists. */
static inline bool sqb_incumbent_is_settled(const sqb_incumbent *best) {
    return best->lower_bound == best->ceiling;
}

#endif
