/* The nodes that a growing path has not visited, and which of them may come next. They are listed
 * by first position, so that under dense precedences every scan stops after a few. */
#ifndef SQB_PUBLISHED_FRONTIER_H
#define SQB_PUBLISHED_FRONTIER_H

#include "../model/model.h"

typedef struct sqb_frontier {
    const sqb_model *model;
    sqb_node *next; /* a ring through the unvisited nodes and its head, model->size */
    sqb_node *previous;
    uint16_t *waiting; /* each node's unvisited immediate predecessors; 0 for the end */
    uint32_t listed;   /* set to 0 to prepare again */
} sqb_frontier;

void sqb_frontier_lay_out(sqb_frontier *frontier, const sqb_model *model, sqb_arena *arena);

/* One piece of listing every node, the start too. O(n * n) in all. */
sqb_effort sqb_frontier_prepare(sqb_frontier *frontier);

sqb_effort sqb_frontier_visit(const sqb_frontier *frontier, uint32_t node);

/* Takes back the latest visit. */
sqb_effort sqb_frontier_unvisit(const sqb_frontier *frontier, uint32_t node);

/* The next node after `node` that may stand at `position`, the length of the path, or SQB_NO_NODE.
 * Begin with model->size. */
SQB_INLINE uint32_t sqb_frontier_next(const sqb_frontier *frontier, uint32_t node,
                                      uint32_t position) {
    const sqb_model *model = frontier->model;
    for (node = frontier->next[node];
         node != model->size && sqb_first_position(model, node) <= position;
         node = frontier->next[node]) {
        if (frontier->waiting[node] == 0) {
            return node;
        }
    }
    return SQB_NO_NODE;
}

#endif
