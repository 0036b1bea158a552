/* The dominance table. It brings the children that have visited the same set together in one group,
 * so that expansion can keep, for each next node, only the cheapest way there from any of them.
 *
 * It is a hash table from a set to its group, filled afresh for each layer and only with the
 * children that survived selection. There are at most `width` of those, so its capacity is fixed,
 * it is never more than half full, and it evicts nothing. Whole sets are compared, so a collision
 * cannot cost a proof. */
#ifndef SQB_BEAM_DOMINANCE_H
#define SQB_BEAM_DOMINANCE_H

#include "layer.h"

typedef enum sqb_dominance_phase {
    SQB_DOMINANCE_CLEAR,
    SQB_DOMINANCE_FIND,
    SQB_DOMINANCE_SIZE,
    SQB_DOMINANCE_FILL
} sqb_dominance_phase;

typedef struct sqb_dominance {
    uint32_t *cells;   /* 0: empty. Else one more than the index of a group */
    sqb_group *groups; /* of the next layer */
    sqb_group *parent; /* the group of this layer that the next child comes from */
    uint32_t cell_count;
    uint32_t group_count;
    uint32_t cursor; /* a cell, a child or a group */
    uint32_t states_sized;
    sqb_dominance_phase phase;
    bool is_off; /* SQB_NO_DOMINANCE: each child gets a group of its own */
} sqb_dominance;

void sqb_dominance_lay_out(sqb_dominance *table, const sqb_layer *layer, sqb_arena *arena,
                           uint32_t width);

/* The layer's children have been selected, the trail has a layer for them, and the nodes that may
 * follow them have been admitted. */
void sqb_dominance_begin(sqb_dominance *table, const sqb_layer *layer);

/* One piece of grouping the children. At SQB_DONE they are the layer's states. */
sqb_effort sqb_dominance_advance(sqb_dominance *table, sqb_layer *layer);

#endif
