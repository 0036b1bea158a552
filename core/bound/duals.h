/* The guide that holds the duals of the assignment relaxation: each node's exit is its dual as a
 * tail, and its potential the sum of both duals. With time windows it also has entries, by which
 * the beam sees that a node cannot be reached in time. */
#ifndef SQB_BOUND_DUALS_H
#define SQB_BOUND_DUALS_H

#include "guide.h"

/* Reduced costs are capped at this, so that three add up in 32 signed bits. */
#define SQB_REDUCED_COST_LIMIT (INT32_C(1) << 29)

/* Carves a guide for the model in its own direction. Returns NULL where sqb_carve does. */
sqb_guide *sqb_duals_open(const sqb_model *model, sqb_incumbent *best, sqb_arena *arena);

/* Of what sqb_duals_open carves, only so many bytes at the front are needed once it is filled. */
uint32_t sqb_duals_lasting_bytes(const sqb_model *model);

sqb_effort sqb_duals_advance(sqb_guide *duals);

/* An arc's cost less the duals of its ends; never negative for a usable arc. That changes every
 * order's total by the same amount, and shows which arcs are dear for the nodes that they join. */
SQB_INLINE int32_t sqb_reduced_cost(const sqb_guide *duals, uint32_t from, uint32_t to) {
    const uint32_t out_dual = (uint32_t)duals->exits[from];
    const uint32_t in_dual = (uint32_t)duals->potentials[to] - (uint32_t)duals->exits[to];
    const uint32_t reduced = sqb_arc(duals->model, from, to) - out_dual - in_dual;
    return (int32_t)sqb_min(reduced, SQB_REDUCED_COST_LIMIT);
}

#endif
