/* A bound fills tables, and a search reads them through a guide. Every cheap bound on the rest of
 * an order has one of two shapes, and a guide may hold both:
 *
 *     first sum    potential[v] over the unvisited nodes v, plus exit(last node, its position)
 *     second sum   entry[v] over the unvisited nodes v
 *
 * These are the incremental bounds: visiting a node takes its term off each sum, so a search keeps
 * them up in O(1) a step, without knowing which bound filled the tables. */
#ifndef SQB_BOUND_GUIDE_H
#define SQB_BOUND_GUIDE_H

#include "../model/model.h"

typedef struct sqb_guide sqb_guide;

/* A bound's own state begins with this struct. No sum of potentials leaves 32 signed bits. */
struct sqb_guide {
    const sqb_model *model;
    sqb_incumbent *best; /* its lower bound is raised as the tables are filled */
    int32_t *potentials;
    int32_t *exits;
    uint32_t *exit_rows; /* NULL: one exit a node. Else where its exits begin, one a position */

    /* NULL: no second sum. No usable arc into a node may cost less than its entry, which with time
     * windows is also taken as the least time to get there. Entries are never scaled. */
    uint32_t *entries;

    /* NULL, or a bound of another shape, dearer to work out: one piece of bounding the cost of
     * completing `path`. Call it with the same path until SQB_DONE; then `remaining` is set, to at
     * most SQB_BEYOND. Such a guide has a `shift` of 0. */
    sqb_effort (*estimate)(sqb_guide *guide, const sqb_node *path, uint32_t length,
                           uint32_t *remaining);

    uint32_t shift; /* potentials and exits are costs times 2^shift; so scaled, the cutoff fits */
};

struct sqb_bound {
    /* Carves the struct. Returns NULL if the arena is too small or only measures; `best` may then
     * be NULL, and the model have no arrays. */
    sqb_guide *(*open)(const sqb_model *model, sqb_incumbent *best, sqb_arena *arena);
    /* One piece of filling the tables. */
    sqb_effort (*advance)(sqb_guide *guide);
    bool has_estimate;
    /* It follows one path forward and back, so it cannot guide a beam. */
    bool is_depth_first_only;
    /* As in its paper, a depth-first search with it polishes each new incumbent. */
    bool comes_with_3_opt;
};

bool sqb_bound_is_guide(const sqb_bound *bound);

/* Carves potentials and one exit a node, all zero: the prefix bound. */
void sqb_guide_lay_out(sqb_guide *guide, const sqb_model *model, sqb_incumbent *best,
                       sqb_arena *arena);

/* Carves the entries: 0 for the start, and `cap` for the others until a cheaper arc is seen. */
void sqb_guide_lay_out_entries(sqb_guide *guide, sqb_arena *arena, uint32_t cap);

/* Lowers the entries to the usable arcs out of a node, and returns the cheapest of those; 0 for the
 * end. The entries are true once every node has been scanned. O(n). */
uint32_t sqb_guide_scan_arcs_out(const sqb_guide *guide, uint32_t from);

SQB_INLINE int32_t sqb_guide_exit(const sqb_guide *guide, uint32_t node, uint32_t position) {
    if (guide->exit_rows == NULL) {
        return guide->exits[node];
    }
    SQB_ASSERT(sqb_may_stand_at(guide->model, node, position));
    return guide->exits[guide->exit_rows[node] + position - sqb_first_position(guide->model, node)];
}

SQB_INLINE uint32_t sqb_guide_entry(const sqb_guide *guide, uint32_t node) {
    return guide->entries != NULL ? guide->entries[node] : 0;
}

/* The least cost that a bound allows, given that bound times 2^shift. Costs are whole numbers. */
SQB_INLINE uint32_t sqb_unscale(uint32_t scaled, uint32_t shift) {
    return scaled == 0 ? 0 : ((scaled - 1) >> shift) + 1;
}

SQB_INLINE uint32_t sqb_guide_unscale(const sqb_guide *guide, uint32_t scaled) {
    return sqb_unscale(scaled, guide->shift);
}

#endif
