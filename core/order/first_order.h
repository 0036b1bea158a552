/* The first order of a loaded model: the caller's, checked, or else nearest neighbour, taking the
 * earliest deadline first. It is also the topological sort that finds a cycle of precedences. */
#ifndef SQB_ORDER_FIRST_ORDER_H
#define SQB_ORDER_FIRST_ORDER_H

#include "../model/model.h"

typedef struct sqb_first_order {
    const sqb_node *given; /* the warm start, or NULL */
    const uint32_t *turns; /* NULL, or for each node what stands in for its deadline */
    sqb_node *order;       /* grows from the front; a cycle is traced from the back */
    uint16_t *waiting;     /* for each node, its stated predecessors that are not placed */
    uint32_t counted;
    uint32_t placed;
    uint32_t traced;
} sqb_first_order;

/* O(n * n) in all. Stop at a fault. */
sqb_effort sqb_first_order_advance(sqb_first_order *first, const sqb_model *model,
                                   sqb_fault *fault);

#endif
