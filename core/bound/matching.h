/* The assignment relaxation: give every node but the end a successor of its own, as cheaply as
 * possible, by shortest augmenting paths. The duals stay feasible throughout, so `bound` is a lower
 * bound at every moment, and no dual is further from 0 than `bound`. */
#ifndef SQB_BOUND_MATCHING_H
#define SQB_BOUND_MATCHING_H

#include "../model/model.h"

typedef struct sqb_arc_ends {
    sqb_node from;
    sqb_node to;
} sqb_arc_ends;

typedef struct sqb_matching {
    const sqb_model *model; /* not a reversed view */

    /* These five lie in one block that begins with `out_duals`, to be saved and restored whole. */
    int32_t *out_duals;
    int32_t *in_duals;
    uint32_t *fixed; /* nodes whose arc in must stay */
    sqb_node *next;  /* SQB_NO_NODE where there is none yet */
    sqb_node *previous;

    const sqb_arc_ends *banned; /* arcs that may not be used, no two the same */
    uint32_t banned_count;
    uint32_t block_size;
    uint32_t bound;

    /* The path search in progress. */
    uint32_t *distance;
    uint32_t *closed; /* heads that are fixed or settled */
    sqb_node *reached_from;
    sqb_node *reached; /* those settled, then the frontier */
    uint32_t settled_count;
    uint32_t reached_count;
    uint32_t radius;   /* the distance of the last head settled */
    sqb_node source;   /* SQB_NO_NODE: no search */
    sqb_node scanning; /* the tail whose arcs are relaxed next */

    uint32_t rows_begun;
    uint32_t scans_left; /* at 0, a search only raises the duals and leaves its node unmatched */
} sqb_matching;

void sqb_matching_lay_out(sqb_matching *matching, const sqb_model *model, sqb_arena *arena);

/* One piece of matching every node, from nothing. It ends early once `bound` reaches `limit`, which
 * is at most SQB_BEYOND; the matching is then of no further use. */
sqb_effort sqb_matching_solve(sqb_matching *matching, uint32_t limit);

/* Takes the arc out of `from` away, and begins the search for another. */
void sqb_matching_release(sqb_matching *matching, uint32_t from);

/* One piece of that search. At SQB_DONE the matching is whole again, or `bound` is at least `limit`
 * and at most SQB_BEYOND. */
sqb_effort sqb_matching_repair(sqb_matching *matching, uint32_t limit);

static inline bool sqb_matching_is_searching(const sqb_matching *matching) {
    return matching->source != SQB_NO_NODE;
}

/* Copies the duals, the arcs and which are fixed, to or from `block_size` bytes. */
static inline void sqb_matching_save(const sqb_matching *matching, uint8_t *block) {
    memcpy(block, matching->out_duals, matching->block_size);
}

static inline void sqb_matching_restore(const sqb_matching *matching, const uint8_t *block) {
    memcpy(matching->out_duals, block, matching->block_size);
}

#endif
