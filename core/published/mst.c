/* The spanning tree bound: the rest of an order is a tree over its nodes, so it costs no less than
 * the cheapest, taking each arc in its cheaper usable direction. By Prim's method:
 *
 *     tree = the end                                            begin_tree
 *     while the path's last node or an unvisited one is outside:
 *         join the one that is nearest to the tree              reach_nearest */
#include "../bound/guide.h"
#include "seqbeam/published.h"

/* By the node. */
static const sqb_tariff TO_COMPARE_PATHS = {.once = 40, .each = 10};
static const sqb_tariff TO_BEGIN_A_TREE = {.each = 25};
static const sqb_tariff TO_FIND_THE_NEAREST = {.once = 40, .each = 40, .arcs = 2};

/* In place of a count of nodes left out, before the first estimate. */
#define NO_TREE UINT32_MAX

typedef struct mst_bound {
    sqb_guide guide;
    uint32_t *left_out;  /* all the path's nodes but the last, for the tree in hand */
    sqb_node *outside;   /* the nodes that the tree has yet to reach */
    uint32_t *distances; /* from the tree to each of those, as it was before `newest` joined */
    uint32_t left_out_count;
    uint32_t outside_count;
    uint32_t total; /* the tree's cost, up to SQB_BEYOND */
    sqb_node newest;
    bool is_growing; /* an estimate is under way */
} mst_bound;
SQB_STATE_BYTES(mst_bound, 104);

/* Siblings span the same nodes, so they share one tree. */
static bool spans_the_same(const mst_bound *bound, const sqb_node *path, uint32_t count) {
    if (count != bound->left_out_count) {
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        if (!sqb_has(bound->left_out, path[i])) {
            return false;
        }
    }
    return true;
}

static void begin_tree(mst_bound *bound, const sqb_node *path, uint32_t count) {
    const sqb_model *model = bound->guide.model;
    memset(bound->left_out, 0, model->words * sizeof *bound->left_out);
    for (uint32_t i = 0; i < count; i++) {
        sqb_add(bound->left_out, path[i]);
    }
    bound->left_out_count = count;
    bound->newest = model->end;
    bound->outside_count = 0;
    bound->total = 0;
    for (uint32_t node = 0; node < model->size; node++) {
        if (node != model->end && !sqb_has(bound->left_out, node)) {
            bound->distances[bound->outside_count] = SQB_BEYOND;
            bound->outside[bound->outside_count++] = (sqb_node)node;
        }
    }
    SQB_ASSERT(count + bound->outside_count + 1 == model->size);
}

static sqb_effort reach_nearest(mst_bound *bound) {
    const sqb_model *model = bound->guide.model;
    const uint32_t count = bound->outside_count--;
    uint32_t nearest = 0;
    uint32_t least = UINT32_MAX;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t cost = sqb_min(sqb_usable_arc(model, bound->newest, bound->outside[i]),
                                      sqb_usable_arc(model, bound->outside[i], bound->newest));
        const uint32_t distance = sqb_min(bound->distances[i], cost);
        bound->distances[i] = distance;
        if (distance < least) {
            least = distance;
            nearest = i;
        }
    }
    SQB_ASSERT(least <= SQB_BEYOND);
    bound->total = sqb_min(bound->total + least, SQB_BEYOND);
    bound->newest = bound->outside[nearest];
    bound->outside[nearest] = bound->outside[count - 1];
    bound->distances[nearest] = bound->distances[count - 1];
    return sqb_model_charge(model, TO_FIND_THE_NEAREST, count);
}

static sqb_effort estimate(sqb_guide *guide, const sqb_node *path, uint32_t length,
                           uint32_t *remaining) {
    mst_bound *bound = (mst_bound *)guide;
    if (!bound->is_growing) {
        bound->is_growing = true;
        if (spans_the_same(bound, path, length - 1)) {
            return sqb_charge(TO_COMPARE_PATHS, length);
        }
        begin_tree(bound, path, length - 1);
        return sqb_charge(TO_BEGIN_A_TREE, guide->model->size);
    }
    if (bound->outside_count > 0) {
        return reach_nearest(bound);
    }
    bound->is_growing = false;
    *remaining = bound->total;
    return SQB_DONE;
}

static sqb_guide *open_mst(const sqb_model *model, sqb_incumbent *best, sqb_arena *arena) {
    mst_bound draft = {.guide.estimate = estimate, .left_out_count = NO_TREE};
    sqb_guide_lay_out(&draft.guide, model, best, arena);
    draft.left_out = SQB_CARVE(arena, uint32_t, model->words);
    draft.outside = SQB_CARVE(arena, sqb_node, model->size);
    draft.distances = SQB_CARVE(arena, uint32_t, model->size);
    return (sqb_guide *)SQB_PLACE(arena, mst_bound, &draft);
}

/* There are no tables to fill. */
static sqb_effort advance_mst(sqb_guide *guide) {
    (void)guide;
    return SQB_DONE;
}

const sqb_bound sqb_bound_mst = {.has_estimate = true, .open = open_mst, .advance = advance_mst};
