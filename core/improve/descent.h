/* Takes a tour down to a local optimum of the SOP-3-exchange. Only nodes whose arcs have changed
 * are looked at again, and only their nearest neighbours are tried as successors. */
#ifndef SQB_IMPROVE_DESCENT_H
#define SQB_IMPROVE_DESCENT_H

#include "tour.h"

#define SQB_FEWEST_NEIGHBOURS 4U

typedef struct sqb_descent {
    sqb_tour tour;
    sqb_node *neighbours;     /* `degree` a node, nearest first */
    int32_t *neighbour_slack; /* INT32_MAX after the last */
    sqb_node *queue;          /* a ring of the nodes to look at */
    uint32_t *queued;
    sqb_swap pending; /* chosen but not yet made, unless its `last` is 0 */
    uint32_t degree;
    uint32_t listed; /* nodes whose neighbours are known */
    uint32_t queue_head;
    uint32_t queue_length;
    int32_t symmetry; /* +1 for each node whose nearest neighbour is near both ways, else -1 */
    bool may_reverse;
} sqb_descent;

/* Lists as many neighbours as help and fit in the arena, less `spare` bytes. */
void sqb_descent_lay_out(sqb_descent *descent, const sqb_model *model, const sqb_guide *duals,
                         sqb_arena *arena, uint32_t spare);

/* One piece of listing the neighbours, which comes before all else. */
sqb_effort sqb_descent_prepare(sqb_descent *descent);

/* Loads the tour, with every node to be looked at. */
void sqb_descent_load(sqb_descent *descent, const sqb_node *order);

/* Has a node looked at again. */
void sqb_descent_enqueue(sqb_descent *descent, uint32_t node);

/* Chooses a swap that obeys the precedences, and queues the nodes whose arcs it changes. Checking a
 * swap and making it can each take O(n), so the making is left for another piece. */
void sqb_descent_choose(sqb_descent *descent, sqb_swap swap);

/* Makes the chosen swap, and returns whether there was one. */
bool sqb_descent_make_pending(sqb_descent *descent);

/* One piece of the descent. It also returns the effort that the tour has run up meanwhile. */
sqb_effort sqb_descent_advance(sqb_descent *descent);

#endif
