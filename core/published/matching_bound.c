/* The bipartite matching bound, kept up along a path. A child's matching differs little from its
 * parent's, so an estimate takes O(n * n) where a fresh matching would take O(n * n * n):
 *
 *     take the parent's matching, and fix the path's last arc in it    fix_arc
 *     if that displaces another arc:
 *         match its tail again, by one augmenting path                 sqb_matching_repair
 *     keep the result for the children                                 save */
#include "../bound/guide.h"
#include "../bound/matching.h"
#include "seqbeam/published.h"

/* By the byte of a block, which is restored and later saved. */
static const sqb_tariff TO_FIX_AN_ARC = {.once = 200, .each = 2};

/* Each array is by the position of a path's last node, and holds for the latest such path. */
typedef struct matching_bound {
    sqb_guide guide;
    sqb_matching matching;
    uint8_t *blocks;  /* its matching */
    uint32_t *totals; /* the cost of that, the path's included */
    uint32_t *path_costs;
    bool is_repairing; /* an estimate is under way */
} matching_bound;
SQB_STATE_BYTES(matching_bound, 232);

static uint8_t *block_at(const matching_bound *bound, uint32_t position) {
    SQB_ASSERT(position < bound->guide.model->size);
    return bound->blocks + position * bound->matching.block_size;
}

static void save(const matching_bound *bound, uint32_t position) {
    sqb_matching_save(&bound->matching, block_at(bound, position));
    bound->totals[position] = bound->matching.bound;
}

/* Forcing an arc raises the bound by its reduced cost at least. If that alone reaches the cutoff,
 * the path has no children, and its matching is left as it is. */
static void fix_arc(matching_bound *bound, uint32_t position, sqb_node from, sqb_node to) {
    sqb_matching *matching = &bound->matching;
    sqb_matching_restore(matching, block_at(bound, position - 1));
    SQB_ASSERT(!sqb_has(matching->fixed, to));
    const uint32_t cost = sqb_arc(matching->model, from, to);
    const uint32_t reduced =
        cost - (uint32_t)matching->out_duals[from] - (uint32_t)matching->in_duals[to];
    bound->path_costs[position] = bound->path_costs[position - 1] + cost;
    matching->bound = sqb_min(bound->totals[position - 1] + reduced, SQB_BEYOND);
    sqb_add(matching->fixed, to);
    const sqb_node displaced = matching->previous[to];
    if (displaced != from && matching->bound < sqb_cutoff(bound->guide.best)) {
        SQB_ASSERT(displaced != SQB_NO_NODE && matching->next[from] != SQB_NO_NODE);
        matching->previous[matching->next[from]] = SQB_NO_NODE;
        matching->next[displaced] = SQB_NO_NODE;
        matching->next[from] = to;
        matching->previous[to] = from;
        sqb_matching_release(matching, displaced);
    }
}

/* One piece of finding the matching of a path of at least one arc. */
static sqb_effort follow(matching_bound *bound, const sqb_node *path, uint32_t position) {
    if (!bound->is_repairing) {
        fix_arc(bound, position, path[position - 1], path[position]);
        bound->is_repairing = true;
        return sqb_charge(TO_FIX_AN_ARC, bound->matching.block_size);
    }
    const sqb_effort effort = sqb_matching_repair(&bound->matching, sqb_cutoff(bound->guide.best));
    if (effort == SQB_DONE) {
        save(bound, position);
        bound->is_repairing = false;
    }
    return effort;
}

/* The path less its last node was the latest of its length to be estimated, and beat the cutoff. */
static sqb_effort estimate(sqb_guide *guide, const sqb_node *path, uint32_t length,
                           uint32_t *remaining) {
    matching_bound *bound = (matching_bound *)guide;
    const uint32_t position = length - 1;
    const sqb_effort effort = position > 0 ? follow(bound, path, position) : SQB_DONE;
    if (effort == SQB_DONE) {
        *remaining = sqb_excess(bound->totals[position], bound->path_costs[position]);
    }
    return effort;
}

static sqb_guide *open_matching(const sqb_model *model, sqb_incumbent *best, sqb_arena *arena) {
    matching_bound draft = {.guide.estimate = estimate};
    sqb_guide_lay_out(&draft.guide, model, best, arena);
    sqb_matching_lay_out(&draft.matching, model, arena);
    draft.blocks = sqb_carve(arena, model->size, draft.matching.block_size);
    draft.totals = SQB_CARVE(arena, uint32_t, model->size);
    draft.path_costs = sqb_carve_cleared(arena, model->size * (uint32_t)sizeof(uint32_t));
    return (sqb_guide *)SQB_PLACE(arena, matching_bound, &draft);
}

/* Finds the matching of the start alone. */
static sqb_effort advance_matching(sqb_guide *guide) {
    matching_bound *bound = (matching_bound *)guide;
    const sqb_effort effort = sqb_matching_solve(&bound->matching, sqb_cutoff(guide->best));
    if (effort == SQB_DONE) {
        save(bound, 0);
    }
    return effort;
}

const sqb_bound sqb_bound_matching = {
    .open = open_matching, .advance = advance_matching, .is_depth_first_only = true};
