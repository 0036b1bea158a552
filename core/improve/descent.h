/* Takes a tour down to a local optimum of the SOP-3-exchange. Only nodes whose arcs have changed
 * are looked at again, and only their nearest neighbours are tried as successors. */
#ifndef SQB_IMPROVE_DESCENT_H
#define SQB_IMPROVE_DESCENT_H

#include "neighbours.h"
#include "tour.h"

typedef struct sqb_descent {
    sqb_tour tour;
    sqb_neighbours neighbours; /* none in a workload, where scout.h descends instead */
    sqb_node *queue;           /* a ring of the nodes to look at */
    uint32_t *queued;          /* the same, as a set */
    uint32_t queue_head;
    uint32_t queue_length;
    sqb_swap pending; /* chosen but not yet made, unless its `last` is 0 */
} sqb_descent;

/* Lists as many neighbours as help and fit in the arena, less `spare` bytes. */
void sqb_descent_lay_out(sqb_descent *descent, const sqb_model *model, const sqb_guide *duals,
                         sqb_arena *arena, uint32_t spare);

/* One piece of listing the neighbours, which comes before all else. */
static inline sqb_effort sqb_descent_prepare(sqb_descent *descent) {
    return sqb_neighbours_list(&descent->neighbours, descent->tour.duals);
}

/* Loads the tour, with every node to be looked at. */
void sqb_descent_load(sqb_descent *descent, const sqb_node *order);

/* Has a node looked at again. */
void sqb_descent_enqueue(sqb_descent *descent, uint32_t node);

/* Takes the node at the head of the queue. */
uint32_t sqb_descent_dequeue(sqb_descent *descent);

/* Chooses a swap that obeys the precedences, and queues the nodes whose arcs it changes. Checking a
 * swap and making it can each take O(n), so the making is left for another piece. */
void sqb_descent_choose(sqb_descent *descent, sqb_swap swap);

/* Makes the chosen swap, and returns whether there was one. */
bool sqb_descent_make_pending(sqb_descent *descent);

/* One piece of the descent. It also returns the effort that the tour has run up meanwhile. */
sqb_effort sqb_descent_advance(sqb_descent *descent);

#endif
