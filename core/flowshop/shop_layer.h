/* The states of the flow shop's beam. A state is a partial order with jobs at both ends and a gap
 * between them, and a layer holds states that have placed equally many. */
#ifndef SQB_FLOWSHOP_SHOP_LAYER_H
#define SQB_FLOWSHOP_SHOP_LAYER_H

#include "../base/trail.h"
#include "shop_columns.h"

/* Where a state's arrays lie. Their length depends on the shop, so they cannot be members. */
typedef struct sqb_shop_state {
    uint32_t *free_at[SQB_ENDS]; /* when each machine is done with the jobs at that end */
    uint32_t *idle[SQB_ENDS];    /* how much of that time it has stood idle */
    uint32_t *open;              /* the set of columns whose jobs are not placed */
} sqb_shop_state;

/* A state that may yet be built: a record of base/selection. */
typedef struct sqb_shop_child {
    uint32_t score;
    uint32_t bound;
    uint32_t parent;
    uint32_t choice; /* of a column and an end */
} sqb_shop_child;

#define SQB_SHOP_CHILD_WORDS ((uint32_t)(sizeof(sqb_shop_child) / sizeof(uint32_t)))

typedef struct sqb_shop_layer {
    const sqb_shop *shop;
    sqb_shop_columns columns;
    sqb_trail trail; /* its choices are of a job and an end, since columns move */
    uint32_t *states;
    uint32_t *next_states; /* the layer that is being built */
    sqb_node *scratch;     /* room for the choices of a whole order, and for the order */
    uint32_t state_words;
    uint32_t count;
    uint32_t depth;       /* the jobs that each state has placed */
    uint32_t least_bound; /* among the states built last */
    uint32_t least_state; /* the first that has it */
} sqb_shop_layer;

/* The trail has 16 bits for a choice: the end in the highest, and a job or column below it. */
#define SQB_CHOICE_END_SHIFT 15U
_Static_assert(SQB_MAX_NODES <= 1U << SQB_CHOICE_END_SHIFT, "a job must leave a bit for the end");

SQB_INLINE uint16_t sqb_shop_choice(uint32_t job_or_column, sqb_end end) {
    return (uint16_t)(job_or_column | (uint32_t)end << SQB_CHOICE_END_SHIFT);
}

/* State `index` of `states` or of `next_states`. */
SQB_INLINE sqb_shop_state sqb_shop_state_at(const sqb_shop_layer *layer, uint32_t *states,
                                            uint32_t index) {
    const size_t machines = layer->shop->machines;
    uint32_t *free_at = states + index * layer->state_words;
    uint32_t *idle = free_at + SQB_ENDS * machines;
    return (sqb_shop_state){
        .free_at = {free_at, free_at + machines},
        .idle = {idle, idle + machines},
        .open = idle + SQB_ENDS * machines,
    };
}

/* Carves what does not depend on the width. */
void sqb_shop_layer_lay_out(sqb_shop_layer *layer, sqb_arena *arena, const sqb_shop *shop);

/* Carves the states and the trail of one pass. */
void sqb_shop_layer_lay_out_pass(sqb_shop_layer *layer, sqb_arena *arena, uint32_t width);

/* Makes it the layer of the empty order. */
void sqb_shop_layer_reset(sqb_shop_layer *layer);

/* To make the next layer: begin it, build each of its `count` states, and move on to it. */
void sqb_shop_layer_begin_next(sqb_shop_layer *layer, uint32_t count);
void sqb_shop_layer_build(sqb_shop_layer *layer, uint32_t index, const sqb_shop_child *child);
void sqb_shop_layer_move_on(sqb_shop_layer *layer, uint32_t count);

/* Offers the best state of the last layer. */
void sqb_shop_layer_offer(const sqb_shop_layer *layer);

#endif
