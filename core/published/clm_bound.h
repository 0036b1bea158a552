/* The one-machine bound of a flow shop's orders that begin with a prefix and one job more. The jobs
 * are summed once for the prefix, in O(n * m), and each child then takes O(m). */
#ifndef SQB_PUBLISHED_CLM_BOUND_H
#define SQB_PUBLISHED_CLM_BOUND_H

#include "../flowshop/shop.h"

/* What the jobs behind the prefix leave for one machine to do. */
typedef struct sqb_machine_rest {
    uint32_t load;
    uint32_t least_tail;  /* the least time that one of the jobs needs after this machine */
    uint32_t second_tail; /* the next to least, which may be as little */
} sqb_machine_rest;

/* Both arrays are by machine. */
typedef struct sqb_clm_bound {
    uint32_t *free_at; /* after the prefix */
    sqb_machine_rest *rest;
} sqb_clm_bound;

void sqb_clm_bound_lay_out(sqb_clm_bound *bound, sqb_arena *arena, const sqb_shop *shop);

/* To sum a prefix: reset, and then give each job to one of the two, the prefix's in their order. */
void sqb_clm_bound_reset(const sqb_clm_bound *bound, const sqb_shop *shop);
void sqb_clm_bound_add_fixed(const sqb_clm_bound *bound, const sqb_shop *shop, sqb_node job);
void sqb_clm_bound_add_free(const sqb_clm_bound *bound, const sqb_shop *shop, sqb_node job);

/* With a free job next. At least one more must follow it. */
uint32_t sqb_clm_bound_child(const sqb_clm_bound *bound, const sqb_shop *shop, sqb_node job);

#endif
