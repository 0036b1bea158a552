/* Iterative beam search: passes of growing width, up to what the arena allows. */
#ifndef SQB_BEAM_WIDENING_H
#define SQB_BEAM_WIDENING_H

#include "pass.h"

typedef struct sqb_widening {
    sqb_arena room; /* each pass is laid out afresh in here */
    bool may_fit;   /* the layers look as if a pass of the widest would drop nothing */
    bool has_leapt;
    bool is_exhausted; /* a pass dropped nothing */
    sqb_guide *guide;  /* may be changed between passes */
    sqb_beam *pass;    /* NULL between passes */
    sqb_child_fn make_child;
    uint32_t flags;
    uint32_t widest;
    uint32_t width; /* of the last ordinary pass; 0 before the first */
} sqb_widening;

/* Takes the rest of the arena; one that only measures gives room for a width of 1. */
void sqb_widening_lay_out(sqb_widening *widening, const sqb_model *model, sqb_arena *arena);

static inline bool sqb_widening_is_over(const sqb_widening *widening) {
    return widening->pass == NULL &&
           (widening->is_exhausted || widening->width == widening->widest);
}

/* `guide` must be set and filled. */
sqb_effort sqb_widening_advance(sqb_widening *widening);

#endif
