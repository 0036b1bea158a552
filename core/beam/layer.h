/* The data that the steps of a pass hand to each other: one layer, and the children made from it.
 *
 *   state   The beginning of an order: the set of nodes visited, the last of them, and the cost.
 *   layer   States with the same number of nodes.
 *   group   The states of a layer that have visited the same set. They have the same future but for
 *           its first arc, so the set, the nodes that are ready and the bound are kept once.
 *   child   A state with one more node, which may get into the next layer.
 *
 *     groups   | end 2, unvisited, ready | end 3, unvisited, ready | ...
 *     costs    |   state 0   |  state 1  |         state 2         | ...
 *     trail    the last node of each state, and the state that it came from */
#ifndef SQB_BEAM_LAYER_H
#define SQB_BEAM_LAYER_H

#include "../base/selection.h"
#include "../base/trail.h"
#include "keys.h"

typedef struct sqb_group {
    uint32_t end; /* of its states, which begin at the end of the previous group's */
    /* Sums over the unvisited nodes. The first is signed, but may wrap on the way. */
    uint32_t potentials;
    uint32_t entries;
    uint32_t sets[]; /* of seats: the unvisited, then those of them that wait for no other */
} sqb_group;

/* A record of the selection. */
typedef struct sqb_child {
    union {
        uint32_t score; /* until it has been selected */
        uint32_t group; /* then its place among the next layer's groups */
    };
    uint32_t parent; /* a state */
    uint32_t seat;   /* of the node that it adds */
    uint32_t cost;
} sqb_child;

/* With time windows, a state also has these. */
typedef struct sqb_timing {
    uint32_t time; /* at which work starts at the last node */
    uint32_t lateness;
} sqb_timing;

typedef struct sqb_timed_child {
    sqb_child child;
    sqb_timing timing;
} sqb_timed_child;

typedef struct sqb_layer {
    const sqb_model *model;
    sqb_guide *guide;
    sqb_group *groups;
    sqb_group *groups_end;
    uint32_t *costs;     /* of each state */
    sqb_timing *timings; /* of each state; NULL without time windows */
    sqb_node *path;      /* room for one order */
    uint32_t group_words;
    uint32_t position;    /* in the order, of the node that each child adds */
    bool weighs_lateness; /* some score in this pass held lateness, and so was no bound */
    sqb_selection children;
    sqb_keys keys;
    sqb_trail trail;
} sqb_layer;

/* Room for `width` states. */
void sqb_layer_lay_out(sqb_layer *layer, const sqb_model *model, sqb_arena *arena, uint32_t width);

sqb_group *sqb_carve_groups(const sqb_layer *layer, sqb_arena *arena, uint32_t count);

/* Forgets the last children, and from now on wants those whose bound is at most `dearest`. */
void sqb_layer_open_selection(sqb_layer *layer, uint32_t width, uint32_t dearest);

/* Begins a pass: a layer of one empty order, whose only child is the start. O(n). */
void sqb_layer_begin(sqb_layer *layer, sqb_guide *guide, uint32_t width, uint32_t dearest);

/* Fills `path` with the order of a child. */
void sqb_layer_read_path(const sqb_layer *layer, uint32_t parent, uint32_t seat);

/* The group so many places after another. */
SQB_INLINE sqb_group *sqb_group_after(const sqb_layer *layer, sqb_group *group, uint32_t places) {
    return (sqb_group *)((uint32_t *)group + places * layer->group_words);
}

SQB_INLINE uint32_t *sqb_unvisited_of(sqb_group *group) {
    return group->sets;
}

SQB_INLINE uint32_t *sqb_ready_of(const sqb_layer *layer, sqb_group *group) {
    return group->sets + layer->keys.words;
}

SQB_INLINE sqb_child *sqb_child_at(const sqb_layer *layer, uint32_t index) {
    return (sqb_child *)sqb_selection_record(&layer->children, index);
}

SQB_INLINE sqb_timing *sqb_timing_of(const sqb_layer *layer, sqb_child *child) {
    SQB_ASSERT(layer->timings != NULL);
    return &((sqb_timed_child *)child)->timing;
}

#endif
