/* Expansion makes the children of a layer and scores them.
 *
 *     for each group, and each seat that is ready in it:               sqb_branch_seek
 *         cost = the least, over its states, of cost + arc             sqb_cheapest_child
 *         score = cost + the bound on the rest                         sqb_score_of
 *         if the score beats the selection's threshold: add the child  sqb_add_child
 *
 * The second line is where dominance strikes. All the ways to reach one set with one last node come
 * from one group, and only the cheapest can begin a cheapest order, so the others are never made.
 *
 * expansion.c is that loop as it stands. estimated.c and timed.c vary it. */
#ifndef SQB_BEAM_EXPANSION_H
#define SQB_BEAM_EXPANSION_H

#include "layer.h"

/* A group and a seat: where the loop stands. */
typedef struct sqb_branch {
    sqb_group *group;
    uint32_t first_state; /* of the group */
    uint32_t seat;
} sqb_branch;

/* Of the unvisited nodes of a group, that which must be set out for first. */
typedef struct sqb_tightest {
    int64_t departure;
    const sqb_group *group; /* NULL until one has been looked at */
    uint32_t seat;
} sqb_tightest;

typedef struct sqb_expansion {
    sqb_branch branch;
    /* These are for timed.c. */
    uint32_t states_done; /* of the branch's group */
    uint32_t front;       /* the first child of the branch */
    sqb_tightest tightest;
    const sqb_group *surveyed; /* for an expander that looks a group over before its branches */
} sqb_expansion;

/* One piece of expansion. It stops early if the selection is full. */
typedef sqb_effort (*sqb_expander)(sqb_expansion *expansion, sqb_layer *layer);

/* The expander for a guide without an estimate, and a model without time windows. */
sqb_effort sqb_expand_plain(sqb_expansion *expansion, sqb_layer *layer);

static inline void sqb_expansion_begin(sqb_expansion *expansion, const sqb_layer *layer) {
    *expansion = (sqb_expansion){.branch.group = layer->groups};
}

/* A cut has moved the children, so later ones are compared with none of them. */
static inline void sqb_expansion_resume(sqb_expansion *expansion, const sqb_layer *layer) {
    expansion->front = layer->children.count;
}

static inline bool sqb_expansion_is_over(const sqb_expansion *expansion, const sqb_layer *layer) {
    return expansion->branch.group == layer->groups_end;
}

/* ---- For the expanders ---- */

/* A child before it is added. Its score may not fit 32 bits. */
typedef struct sqb_candidate {
    uint64_t score;
    uint32_t parent;
    uint32_t seat;
    uint32_t cost;
} sqb_candidate;

/* Moves on to a ready seat, unless the branch is at one. Returns false when the piece must end. */
SQB_INLINE bool sqb_branch_seek(sqb_branch *branch, const sqb_layer *layer, sqb_effort *effort) {
    const sqb_tariff to_skip_a_word = {.each = 25};
    while (branch->group != layer->groups_end && *effort < SQB_EFFORT_PIECE &&
           !sqb_selection_full(&layer->children)) {
        const uint32_t seat = branch->seat;
        if (seat >= layer->keys.seat_count) {
            *branch = (sqb_branch){sqb_group_after(layer, branch->group, 1), branch->group->end, 0};
            continue;
        }
        const uint32_t word = seat / SQB_WORD_BITS;
        const uint32_t ahead = sqb_ready_of(layer, branch->group)[word] >> seat % SQB_WORD_BITS;
        if (ahead != 0) {
            branch->seat += sqb_lowest_bit(ahead);
            return true;
        }
        branch->seat = (word + 1) * SQB_WORD_BITS;
        *effort += sqb_charge(to_skip_a_word, 1);
    }
    return false;
}

/* The scaled cost plus the larger of the two incremental bounds, in O(1). Each is the group's sum
 * without the seat's node; the toll also puts that node's exit on. The second is not scaled, so
 * under a guide with a shift it counts for less than it could. */
SQB_INLINE uint64_t sqb_score_of(const sqb_layer *layer, const sqb_group *group,
                                 const sqb_seat *seat, uint32_t cost) {
    const int64_t first_sum = (int64_t)(int32_t)group->potentials + seat->toll;
    const uint32_t second_sum = group->entries - seat->entry;
    return (uint64_t)cost * (UINT32_C(1) << layer->guide->shift) +
           (first_sum > second_sum ? (uint32_t)first_sum : second_sum);
}

/* The cheapest child of a branch by way of its states from `first` to before `end`. The
 * earlier state wins a tie. */
SQB_INLINE sqb_candidate sqb_cheapest_child(const sqb_layer *layer, const sqb_branch *branch,
                                            uint32_t first, uint32_t end) {
    SQB_ASSERT(branch->first_state <= first && first < end && end <= branch->group->end);
    const sqb_seat *seat = &layer->keys.seats[branch->seat];
    const sqb_node *last_nodes = sqb_trail_newest(&layer->trail);
    const uint32_t node = seat->node;
    uint32_t cheapest = UINT32_MAX;
    uint32_t parent = first;
    for (uint32_t state = first; state < end; state++) {
        const uint32_t cost = layer->costs[state] + sqb_arc(layer->model, last_nodes[state], node);
        parent = cost < cheapest ? state : parent;
        cheapest = sqb_min(cost, cheapest);
    }
    return (sqb_candidate){.score = sqb_score_of(layer, branch->group, seat, cheapest),
                           .parent = parent,
                           .seat = branch->seat,
                           .cost = cheapest};
}

/* The threshold begins at the incumbent's cost, so this prunes by the bound too. */
SQB_INLINE bool sqb_is_wanted(const sqb_layer *layer, const sqb_candidate *candidate) {
    return candidate->score < layer->children.threshold;
}

SQB_INLINE sqb_child *sqb_add_child(sqb_layer *layer, const sqb_candidate *candidate) {
    SQB_ASSERT(sqb_is_wanted(layer, candidate));
    sqb_child *child = (sqb_child *)sqb_selection_add(&layer->children, (uint32_t)candidate->score);
    child->parent = candidate->parent;
    child->seat = candidate->seat;
    child->cost = candidate->cost;
    return child;
}

/* The body of the plain loop: the one child of a branch, if it is wanted. */
SQB_INLINE void sqb_extend_plain(sqb_layer *layer, sqb_branch *branch, sqb_effort *effort) {
    const sqb_tariff to_compare_states = {.once = 50, .each = 8, .arcs = 1};
    const uint32_t end = branch->group->end;
    const sqb_candidate candidate = sqb_cheapest_child(layer, branch, branch->first_state, end);
    *effort += sqb_model_charge(layer->model, to_compare_states, end - branch->first_state);
    if (sqb_is_wanted(layer, &candidate)) {
        sqb_add_child(layer, &candidate);
    }
    branch->seat++;
}

#endif
