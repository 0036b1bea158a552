/* The prefix bound: the rest of an order costs at least nothing. */
#include "guide.h"

SQB_STATE_BYTES(sqb_guide, 64);

static sqb_guide *open_prefix(const sqb_model *model, sqb_incumbent *best, sqb_arena *arena) {
    sqb_guide draft = {0};
    sqb_guide_lay_out(&draft, model, best, arena);
    return SQB_PLACE(arena, sqb_guide, &draft);
}

static sqb_effort advance_prefix(sqb_guide *guide) {
    (void)guide;
    return SQB_DONE;
}

const sqb_bound sqb_bound_prefix = {.open = open_prefix, .advance = advance_prefix};
