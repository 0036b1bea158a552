/* The keys of the dominance table: short sets of unvisited nodes.
 *
 * A node can only stand between its first and last position. Before that no state has visited it,
 * and after that every state has, so the states of a layer differ in few nodes. Each node holds a
 * seat while it is undecided, and a set has a bit a seat. Under tight precedences, hundreds of
 * nodes make do with a key of one word. */
#ifndef SQB_BEAM_KEYS_H
#define SQB_BEAM_KEYS_H

#include "../bound/guide.h"

typedef struct sqb_seat {
    /* What visiting the node at the position being filled does to the guide's sums. */
    int32_t toll;   /* joins the first: its exit there, less its potential */
    uint32_t entry; /* leaves the second */
    sqb_node node;  /* SQB_NO_NODE: the seat is free */
} sqb_seat;

typedef struct sqb_keys {
    sqb_seat *seats;
    uint32_t *awaits;   /* for each seat, the set of its predecessors */
    uint32_t *unlocks;  /* for each seat, the set of its immediate successors */
    uint32_t *admitted; /* the set of seats given out since sqb_keys_move_on */
    sqb_node *queues;   /* for each position, a node without a seat that may first stand there */
    sqb_node *queued_behind; /* for each node, the next with the same first position */
    uint32_t seat_count;
    uint32_t words; /* in a set */
} sqb_keys;

void sqb_keys_lay_out(sqb_keys *keys, sqb_arena *arena, const sqb_model *model);

/* Frees every seat. O(n). */
void sqb_keys_reset(const sqb_keys *keys, const sqb_model *model);

/* Seats one more node whose first position this is. Call it until SQB_DONE. */
sqb_effort sqb_keys_admit(const sqb_keys *keys, const sqb_model *model, uint32_t position);

/* Frees the seats of the nodes that must stand before `position`, and prices the others there. */
void sqb_keys_move_on(const sqb_keys *keys, const sqb_guide *guide, uint32_t position);

#endif
