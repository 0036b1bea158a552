/* The guide that holds the duals of the assignment relaxation: each node's exit is its dual as a
 * tail, and its potential the sum of both duals. With time windows it also has entries, by which
 * the beam sees that a node cannot be reached in time. */
#ifndef SQB_BOUND_ASSIGNMENT_H
#define SQB_BOUND_ASSIGNMENT_H

#include "guide.h"

/* Carves a guide for the model in its own direction. All that the arena hands out from
 * `*lasting_end` on is free again once the guide is filled. */
sqb_guide *sqb_duals_open(const sqb_model *model, sqb_incumbent *best, sqb_arena *arena,
                          uint32_t *lasting_end);

sqb_effort sqb_duals_advance(sqb_guide *duals);

/* A guide for the problem or for its reverse, which begins as a copy of the duals. */
typedef struct sqb_directed {
    sqb_guide guide;
    sqb_model view;
} sqb_directed;

/* `directed` is in its final place, and its guide is laid out. O(n). */
void sqb_direct(sqb_directed *directed, const sqb_guide *duals, bool reversed);

/* Bounds prune hardest near the end of an order, so a search is narrowest when it meets the stretch
 * with the most undecided nodes late. Never true with time windows. O(n). */
bool sqb_is_narrower_reversed(const sqb_model *model);

#endif
