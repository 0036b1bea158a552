/* Compact keys. A node can only stand between its first and last position, so a layer's visited
 * sets differ in few nodes. Each holds a slot while it is undecided, and sets are bits of slots. */
#ifndef SQB_BEAM_KEYS_H
#define SQB_BEAM_KEYS_H

#include "../bound/guide.h"

typedef struct sqb_slot {
    int32_t toll;   /* the guide's exit at the position being filled, less the node's potential */
    uint32_t entry; /* the node's share of the guide's second sum */
    sqb_node node;  /* SQB_NO_NODE: free */
} sqb_slot;

typedef struct sqb_slots {
    sqb_slot *slot;
    uint32_t *awaits;   /* for each slot, the slots of its predecessors */
    uint32_t *unlocks;  /* for each slot, the slots of its immediate successors */
    uint32_t *admitted; /* the slots given out since sqb_slots_move_on */
    sqb_node *due;      /* for each position, a node without a slot that may first stand there */
    sqb_node *also_due; /* for each node, the next with the same first position */
    uint32_t count;
    uint32_t words;
} sqb_slots;

void sqb_slots_lay_out(sqb_slots *slots, sqb_arena *arena, const sqb_model *model);

/* Frees every slot. */
void sqb_slots_reset(const sqb_slots *slots, const sqb_model *model);

/* Gives a slot to one more node that may stand at `position`. Call it until SQB_DONE. */
sqb_effort sqb_slots_admit(sqb_slots *slots, const sqb_model *model, uint32_t position);

/* Frees the slots of the nodes that must stand before `position`, and prices the others there. */
void sqb_slots_move_on(const sqb_slots *slots, const sqb_guide *guide, uint32_t position);

#endif
