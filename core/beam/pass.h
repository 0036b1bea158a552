/* One pass of beam search: dynamic programming over (visited set, last node), a layer a position,
 * that keeps at most `width` states of each layer. A pass that never has to drop one is a proof.
 *
 * The states of a layer are grouped by visited set. The child (S + v, v) then comes from the one
 * group S, so it is made once, already undominated, and only the children that survive selection
 * are hashed to form the next groups. */
#ifndef SQB_BEAM_PASS_H
#define SQB_BEAM_PASS_H

#include "../base/selection.h"
#include "../base/trail.h"
#include "keys.h"

/* Bits of a pass's flags, beside SQB_NO_DOMINANCE. */
#define SQB_BEAM_ALL_OR_NOTHING 0x100U /* give up rather than drop a state */
#define SQB_BEAM_TAKE_TIES 0x200U      /* also look for orders as dear as the incumbent */

/* The words of a candidate child. The last two exist only with time windows. */
enum {
    SQB_CHILD_SCORE, /* after selection, where its group's sets begin in `new_groups` */
    SQB_CHILD_PARENT,
    SQB_CHILD_SLOT,
    SQB_CHILD_COST,
    SQB_CHILD_TIME,
    SQB_CHILD_LATENESS,
    SQB_CHILD_WORDS
};

/* The words of a state, which are its child's from the cost on. Its last node is in the trail. */
enum {
    SQB_STATE_COST,
    SQB_STATE_TIME,
    SQB_STATE_LATENESS
};

/* The words of a group: these, then the set of unvisited slots, then the set of ready ones. */
enum {
    SQB_GROUP_END, /* of its states, which begin at the end of the previous group's */
    SQB_GROUP_POTENTIALS,
    SQB_GROUP_ENTRIES,
    SQB_GROUP_SETS
};

typedef struct sqb_beam sqb_beam;

/* Makes children at a ready slot of a group, and leaves `is_within_slot` set if more are due. */
typedef sqb_effort (*sqb_child_fn)(sqb_beam *beam, const uint32_t *group, uint32_t slot);

sqb_effort sqb_beam_make_full_child(sqb_beam *beam, const uint32_t *group, uint32_t slot);

/* What a pass's `make_child` must be. Firmware that never asks does not link the answer. */
static inline sqb_child_fn sqb_child_maker_for(const sqb_guide *guide) {
    const bool is_plain = guide->model->windows == NULL && guide->estimate == NULL;
    return is_plain ? NULL : sqb_beam_make_full_child;
}

/* The busiest fields come first, within reach of Thumb's short loads. */
struct sqb_beam {
    uint8_t phase;
    bool is_within_slot;
    bool weighs_lateness;
    bool dropped_states; /* the outcome, with `least_dropped` and `most_ready` */

    /* Where the current phase stands. */
    uint32_t position; /* of the children being made */
    uint32_t *group;
    uint32_t *groups_end; /* of the new groups, while they are formed */
    uint32_t first_state; /* of `group` */
    uint32_t state;
    uint32_t cursor;

    const sqb_model *model;
    sqb_guide *guide;
    sqb_incumbent *best;
    uint32_t *states;
    uint32_t *groups;
    uint32_t *new_groups;
    uint32_t group_words;
    uint32_t
        *table; /* the dominance table of one layer: where sets begin in `new_groups`; 0: empty */
    uint32_t table_size;
    sqb_node *path;
    sqb_child_fn make_child; /* NULL: only the cheapest child, under a guide without an estimate */
    uint32_t state_words;
    uint32_t front; /* the first child with the same visited set and last node */
    uint32_t width;
    uint32_t flags;
    uint32_t least_dropped; /* no order through a dropped state costs less */
    uint32_t most_ready;    /* the most nodes that were ready in the first group of a layer */

    sqb_selection children;
    sqb_slots slots;
    sqb_trail trail;

    /* With windows: of the unvisited nodes of one group, that which must be set out for first. */
    const uint32_t *urgent_group;
    int64_t urgent_departure;
    uint32_t urgent_slot;
};
SQB_STATE_BYTES(sqb_beam, 416);

/* Carves a pass and returns it, or NULL if the arena only measures or is too small. */
sqb_beam *sqb_beam_open(const sqb_model *model, sqb_arena *arena, uint32_t width);

/* The greatest width that fits, or 0. */
uint32_t sqb_beam_widest(const sqb_model *model, const sqb_arena *arena);

/* The guide's tables are filled, for the pass's model. Orders and bounds go to its incumbent. */
void sqb_beam_begin(sqb_beam *beam, sqb_guide *guide, uint32_t flags);

sqb_effort sqb_beam_advance(sqb_beam *beam);

/* ---- Between the files of the beam ---- */

/* The least cost at `node` by way of the states from `first` to before `end`, and that state. */
SQB_INLINE uint32_t sqb_beam_cheapest_way(const sqb_beam *beam, uint32_t first, uint32_t end,
                                          uint32_t node, uint32_t *parent) {
    const sqb_node *last = sqb_trail_newest(&beam->trail);
    uint32_t cheapest = UINT32_MAX;
    uint32_t way = first;
    for (uint32_t state = first; state < end; state++) {
        const uint32_t cost = beam->states[state * beam->state_words + SQB_STATE_COST] +
                              sqb_arc(beam->model, last[state], node);
        way = cost < cheapest ? state : way;
        cheapest = sqb_min(cost, cheapest);
    }
    *parent = way;
    return cheapest;
}

/* The scaled cost of a child of the group, plus the larger of the guide's two sums. */
SQB_INLINE uint64_t sqb_beam_score(const sqb_beam *beam, const uint32_t *group,
                                   const sqb_slot *slot, uint32_t cost) {
    const int64_t first = (int64_t)(int32_t)group[SQB_GROUP_POTENTIALS] + slot->toll;
    const uint32_t second = group[SQB_GROUP_ENTRIES] - slot->entry;
    return (uint64_t)cost * (UINT32_C(1) << beam->guide->shift) +
           (first > second ? (uint32_t)first : second);
}

/* Fills `path` up to a child. */
void sqb_beam_read_path(const sqb_beam *beam, uint32_t parent, uint32_t slot);

SQB_INLINE uint32_t *sqb_beam_add_child(sqb_beam *beam, uint32_t score, uint32_t parent,
                                        uint32_t slot, uint32_t cost) {
    uint32_t *child = sqb_selection_add(&beam->children, score);
    child[SQB_CHILD_PARENT] = parent;
    child[SQB_CHILD_SLOT] = slot;
    child[SQB_CHILD_COST] = cost;
    return child;
}

/* Makes children until every group is expanded or the selection is full. */
sqb_effort sqb_beam_expand(sqb_beam *beam);

/* The four sweeps that turn the surviving children into the next layer. Each begins with `cursor`
 * at 0 and is called until SQB_DONE. */
sqb_effort sqb_beam_clear_table(sqb_beam *beam);
sqb_effort sqb_beam_find_groups(sqb_beam *beam);
sqb_effort sqb_beam_size_groups(sqb_beam *beam);
sqb_effort sqb_beam_fill_groups(sqb_beam *beam);

#endif
