/* One pass of beam search: dynamic programming over (visited set, last node), a layer a position,
 * that keeps at most `width` states of each layer. A pass that never has to drop one is a proof.
 * pass.c has the loop, and layer.h the words. */
#ifndef SQB_BEAM_PASS_H
#define SQB_BEAM_PASS_H

#include "dominance.h"
#include "estimated.h"
#include "timed.h"

/* Bits of a pass's flags, beside SQB_NO_DOMINANCE. */
#define SQB_PASS_ALL_OR_NOTHING 0x100U /* give up rather than drop a state */
#define SQB_PASS_TAKE_TIES 0x200U      /* also look for orders as dear as the incumbent */

typedef enum sqb_pass_phase {
    SQB_PASS_EXPAND,
    SQB_PASS_MAKE_ROOM,
    SQB_PASS_TIDY_TRAIL,
    SQB_PASS_SELECT,
    SQB_PASS_ADMIT,
    SQB_PASS_GROUP,
    SQB_PASS_OFFER,
    SQB_PASS_FINISHED
} sqb_pass_phase;

typedef struct sqb_pass {
    sqb_layer layer;
    sqb_expansion expansion;
    sqb_dominance dominance;
    sqb_expander expand;
    sqb_pass_phase phase;
    uint32_t width;
    uint32_t flags;
    uint32_t orders_offered;

    /* The outcome so far. */
    uint32_t least_dropped; /* no order through a dropped state costs less */
    uint32_t most_ready;    /* the most nodes that were ready in the first group of a layer */
    bool dropped_states;
} sqb_pass;
SQB_STATE_BYTES(sqb_pass, 416);

/* Carves a pass and returns it, or NULL if the arena only measures or is too small. */
sqb_pass *sqb_pass_open(const sqb_model *model, sqb_arena *arena, uint32_t width);

/* The greatest width that fits, or 0. */
uint32_t sqb_pass_widest(const sqb_model *model, const sqb_arena *arena);

/* A method that only ever needs sqb_expand_plain names that instead, and so links no other. */
static inline sqb_expander sqb_expander_for(const sqb_guide *guide) {
    if (guide->model->windows != NULL) {
        return sqb_expand_timed;
    }
    return guide->estimate != NULL ? sqb_expand_estimated : sqb_expand_plain;
}

/* Once for each opening. The guide's tables are filled, for the pass's model. Orders and bounds go
 * to its incumbent. O(n). */
void sqb_pass_begin(sqb_pass *pass, sqb_guide *guide, sqb_expander expand, uint32_t flags);

sqb_effort sqb_pass_advance(sqb_pass *pass);

#endif
