/* What the flow shop's beam prefers. To a child's bound, its score adds:
 *
 *   - idle time, which counts most on the machines that its end reaches first;
 *   - less for work done on the machines that its end reaches last, whose lead over the others is a
 *     buffer against later idling;
 *   - the share of its time at each end for which each machine has stood idle;
 *   - the square of how close each machine is to missing the incumbent.
 *
 * A score only ranks children. No bound or proof rests on it. */
#ifndef SQB_FLOWSHOP_SHOP_GUIDE_H
#define SQB_FLOWSHOP_SHOP_GUIDE_H

#include "vector_pricing.h"

/* The weights that a whole layer shares. */
typedef struct sqb_shop_guide {
    uint32_t *of_idle;  /* by stage */
    uint32_t *of_work;  /* by stage */
    uint32_t of_share;  /* of a machine that has only stood idle */
    uint32_t mean_time; /* in score units; at least 1 */
} sqb_shop_guide;

/* Prepares to score children that have `placed` jobs. */
void sqb_shop_guide_layer(sqb_shop_guide *guide, sqb_weights *weights, const sqb_shop *shop,
                          uint32_t placed);

/* Sets the weights for the chosen end of a state, given its idle times at each end. */
void sqb_shop_guide_state(const sqb_shop_guide *guide, sqb_pricing *pricing,
                          uint32_t *const idle[SQB_ENDS]);

#endif
