/* Iterative beam search: passes of growing width, up to what the arena allows. */
#ifndef SQB_BEAM_WIDENING_H
#define SQB_BEAM_WIDENING_H

#include "pass.h"

/* Its owner sets the first three fields, and may change the guide between passes. */
typedef struct sqb_widening {
    sqb_guide *guide;
    sqb_expander expand;
    uint32_t flags;

    uint32_t widest;
    uint32_t width; /* of the last pass that was no leap; 0 before the first */
    bool may_fit;   /* the layers look as if a pass of the widest would drop nothing */
    bool has_leapt;
    bool is_exhausted; /* a pass dropped nothing */
    sqb_arena room;    /* each pass is laid out afresh in here */
    sqb_pass *pass;    /* NULL between passes */
} sqb_widening;

/* Takes the rest of the arena; one that only measures gives room for a width of 1. */
void sqb_widening_lay_out(sqb_widening *widening, const sqb_model *model, sqb_arena *arena);

/* The guide must be filled. */
sqb_effort sqb_widening_advance(sqb_widening *widening);

/* Whether the pass under way has dropped nothing so far, and so may yet be a proof. */
static inline bool sqb_widening_may_prove(const sqb_widening *widening) {
    return widening->pass != NULL && !widening->pass->dropped_states;
}

#endif
