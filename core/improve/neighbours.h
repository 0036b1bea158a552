/* For each node, the few successors of least reduced cost. Good orders use hardly any other arcs,
 * so local search tries only these. */
#ifndef SQB_IMPROVE_NEIGHBOURS_H
#define SQB_IMPROVE_NEIGHBOURS_H

#include "../bound/duals.h"

/* The weight of each place in a list after its last neighbour. */
#define SQB_NO_NEIGHBOUR INT32_MAX

typedef struct sqb_neighbours {
    sqb_node *nodes;  /* `degree` for each node, the nearest first */
    int32_t *weights; /* their reduced costs */
    uint32_t degree;
    uint32_t listed;  /* nodes whose neighbours are known */
    int32_t symmetry; /* +1 for each node whose nearest neighbour is near both ways, else -1 */
} sqb_neighbours;

/* Has room for as many as help and fit in the arena, less `spare` bytes. */
void sqb_neighbours_lay_out(sqb_neighbours *neighbours, const sqb_model *model, sqb_arena *arena,
                            uint32_t spare);

/* One piece of listing them. The duals are filled. */
sqb_effort sqb_neighbours_list(sqb_neighbours *neighbours, const sqb_guide *duals);

/* Has them listed again, after the model has changed. */
static inline void sqb_neighbours_forget(sqb_neighbours *neighbours) {
    neighbours->listed = 0;
    neighbours->symmetry = 0;
}

/* Whether costs are enough alike both ways for a reversal to be worth trying. */
SQB_INLINE bool sqb_looks_symmetric(const sqb_neighbours *neighbours) {
    return neighbours->symmetry > 0;
}

#endif
