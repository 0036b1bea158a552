/* What the beam prefers. To a child's bound, its score adds:
 *
 *   - idle time, which counts most on the machines that its end reaches first;
 *   - less for work done on the machines that its end reaches last, whose lead over the others is a
 *     buffer against later idling;
 *   - the share of its time at each end for which each machine has stood idle;
 *   - the square of how close each machine is to missing the incumbent.
 *
 * The weights change evenly from the first job to the last. */
#ifndef SQB_FLOWSHOP_SHOP_GUIDE_H
#define SQB_FLOWSHOP_SHOP_GUIDE_H

#include "vector_pricing.h"

/* The part of the weights that a whole layer shares. */
typedef struct sqb_shop_guide {
    uint32_t *of_idle; /* by stage, as is the next */
    uint32_t *of_work;
    uint32_t of_share;
    uint32_t mean_time;
} sqb_shop_guide;

/* Prepares to score children that have `placed` jobs. */
void sqb_shop_guide_layer(sqb_shop_guide *guide, sqb_weights *weights, const sqb_shop *shop,
                          uint32_t placed);

/* Sets the weights for the chosen end of a state. `idle` holds a row for each end. */
void sqb_shop_guide_state(const sqb_shop_guide *guide, sqb_lanes *lanes, const uint32_t *idle);

#endif
