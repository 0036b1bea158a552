/* The nodes that a growing path has not visited, and which of them may come next. They are listed
 * by first position, so that under dense precedences every scan stops after a few. */
#ifndef SQB_PUBLISHED_FRONTIER_H
#define SQB_PUBLISHED_FRONTIER_H

#include "../model/model.h"

typedef struct sqb_frontier {
    const sqb_model *model;
    sqb_node *next; /* a ring through the unvisited nodes and its head */
    sqb_node *previous;
    uint16_t *waiting; /* each node's unvisited immediate predecessors; 0 for the end */
    uint32_t listed;   /* the nodes that are in the ring so far, while it is being prepared */
} sqb_frontier;

void sqb_frontier_lay_out(sqb_frontier *frontier, const sqb_model *model, sqb_arena *arena);

/* One piece of listing every node, the start too. O(n * n) in all. */
sqb_effort sqb_frontier_prepare(sqb_frontier *frontier);

/* For when the precedences change. It must then be prepared again. */
static inline void sqb_frontier_forget(sqb_frontier *frontier) {
    frontier->listed = 0;
}

/* The node must be one that may come next. */
sqb_effort sqb_frontier_visit(const sqb_frontier *frontier, uint32_t node);

/* Takes back the latest visit. */
sqb_effort sqb_frontier_unvisit(const sqb_frontier *frontier, uint32_t node);

/* Where the ring begins and ends. It is no node of the model. */
SQB_INLINE sqb_node sqb_frontier_head(const sqb_frontier *frontier) {
    return (sqb_node)frontier->model->size;
}

/* The first node after `node`, or after the head, that may stand at `position`, which is the length
 * of the path. SQB_NO_NODE if there is none. */
SQB_INLINE uint32_t sqb_frontier_next(const sqb_frontier *frontier, uint32_t node,
                                      uint32_t position) {
    const sqb_model *model = frontier->model;
    const uint32_t head = sqb_frontier_head(frontier);
    SQB_ASSERT(frontier->listed == model->size && node <= head);
    for (node = frontier->next[node]; node != head && sqb_first_position(model, node) <= position;
         node = frontier->next[node]) {
        if (frontier->waiting[node] == 0) {
            return node;
        }
    }
    return SQB_NO_NODE;
}

#endif
