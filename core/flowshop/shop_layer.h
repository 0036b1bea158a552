/* A state holds, for each end and machine, when the machine is free and how long it has stood idle,
 * and then the set of open columns. A column is a job that some state of the layer has yet to
 * place: the others are retired, so that the vector loop shortens as the order grows. */
#ifndef SQB_FLOWSHOP_SHOP_LAYER_H
#define SQB_FLOWSHOP_SHOP_LAYER_H

#include "../base/selection.h"
#include "../base/trail.h"
#include "shop_beam.h"
#include "shop_guide.h"

#define END_SHIFT 15U /* a choice is a job or column, with its end above it */

/* The words of a candidate child. */
enum {
    SCORE,
    BOUND,
    PARENT,
    CHOICE,
    RECORD_WORDS
};

struct sqb_shop_beam {
    const sqb_shop *shop;
    sqb_lanes_pricer *price;
    sqb_lanes lanes;
    sqb_shop_guide guide;
    sqb_selection selection;
    sqb_trail trail;
    sqb_arena pass_arena;
    uint32_t *states;
    uint32_t *next_states;
    uint32_t *ever_open; /* the union of the layer's open columns */
    sqb_node *jobs;      /* by column */
    sqb_node *choices;   /* room for the choices of a whole order, and for the order */
    uint32_t columns;
    uint32_t retired; /* the column that has just taken the last one's job, or SQB_NO_NODE */
    uint32_t state_words;
    uint32_t width;
    uint32_t widest;
    uint32_t depth;
    uint32_t state_count;
    uint32_t state;
    uint32_t cursor;
    uint32_t least_bound;
    uint32_t least_state;
    uint32_t pass_incumbent;
    uint8_t phase;
    bool exact; /* no state of this pass has been dropped */
};
SQB_STATE_BYTES(sqb_shop_beam, 464);

static inline uint32_t *free_at_of(const sqb_shop_beam *beam, uint32_t *state, uint32_t end) {
    return state + end * beam->shop->machines;
}

static inline uint32_t *idle_of(const sqb_shop_beam *beam, uint32_t *state, uint32_t end) {
    return state + (SQB_ENDS + end) * beam->shop->machines;
}

static inline uint32_t *open_of(const sqb_shop_beam *beam, uint32_t *state) {
    return state + 2 * SQB_ENDS * beam->shop->machines;
}

/* Makes a state of the next layer from a child that has survived selection. */
void sqb_shop_beam_build_state(sqb_shop_beam *beam, uint32_t index);

/* Swaps one column that no state has open with the last. Each state follows suit when opened. */
void sqb_shop_beam_retire_column(sqb_shop_beam *beam);

/* Offers the best state of the last layer, whose bound is its makespan. */
void sqb_shop_beam_offer_order(sqb_shop_beam *beam);

#endif
