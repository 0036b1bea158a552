/* The bipartite matching bound, kept up along a path: a child takes its parent's matching, fixes
 * one more arc, and repairs the rest with a single augmenting path. */
#include "../bound/guide.h"
#include "../bound/matching.h"
#include "seqbeam/published.h"

typedef struct matching_bound {
    sqb_guide guide;
    sqb_matching matching;
    uint8_t *blocks;      /* the matching after the latest path of each length, from 1 */
    uint32_t *totals;     /* its cost, the path's included */
    uint32_t *path_costs; /* by length too */
    bool is_repairing;
} matching_bound;
SQB_STATE_BYTES(matching_bound, 232);

static uint8_t *block_at(const matching_bound *bound, uint32_t position) {
    return bound->blocks + position * bound->matching.block_size;
}

static void save(const matching_bound *bound, uint32_t position) {
    memcpy(block_at(bound, position), bound->matching.out_duals, bound->matching.block_size);
    bound->totals[position] = bound->matching.bound;
}

static void fix_arc(matching_bound *bound, uint32_t position, sqb_node from, sqb_node to) {
    sqb_matching *matching = &bound->matching;
    memcpy(matching->out_duals, block_at(bound, position - 1), matching->block_size);
    const uint32_t cost = sqb_arc(matching->model, from, to);
    const uint32_t reduced =
        cost - (uint32_t)matching->out_duals[from] - (uint32_t)matching->in_duals[to];
    bound->path_costs[position] = bound->path_costs[position - 1] + cost;
    matching->bound = sqb_min(bound->totals[position - 1] + reduced, SQB_BEYOND);
    sqb_add(matching->fixed, to);
    const sqb_node displaced = matching->previous[to];
    if (displaced != from && matching->bound < sqb_cutoff(bound->guide.best)) {
        matching->previous[matching->next[from]] = SQB_NO_NODE;
        matching->next[displaced] = SQB_NO_NODE;
        matching->next[from] = to;
        matching->previous[to] = from;
        sqb_matching_release(matching, displaced);
    }
}

/* The path less its last node was the latest of its length to be estimated, and beat the cutoff. */
static sqb_effort estimate(sqb_guide *guide, const sqb_node *path, uint32_t length,
                           uint32_t *remaining) {
    matching_bound *bound = (matching_bound *)guide;
    const uint32_t position = length - 1;
    if (position > 0) {
        if (!bound->is_repairing) {
            fix_arc(bound, position, path[position - 1], path[position]);
            bound->is_repairing = true;
            return 200 + 2 * bound->matching.block_size;
        }
        const sqb_effort effort = sqb_matching_repair(&bound->matching, sqb_cutoff(guide->best));
        if (effort != SQB_DONE) {
            return effort;
        }
        save(bound, position);
        bound->is_repairing = false;
    }
    *remaining =
        bound->totals[position] - sqb_min(bound->path_costs[position], bound->totals[position]);
    return SQB_DONE;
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
