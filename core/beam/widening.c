#include "widening.h"

#define GROWTH 4U
/* Passes up to this width give a good order quickly, and show how far the layers branch. */
#define WIDTH_BEFORE_LEAP 64U

void sqb_widening_lay_out(sqb_widening *widening, const sqb_model *model, sqb_arena *arena) {
    widening->room = *arena;
    if (arena->base == NULL) {
        sqb_beam_open(model, arena, 1);
    } else {
        widening->widest = sqb_beam_widest(model, arena);
    }
}

/* A pass that drops nothing is cheap, as most layers are far below the widest. So when the layers
 * may fit, one attempt at that saves all the widths between; it is given up at the first cut. */
static void begin_pass(sqb_widening *widening) {
    uint32_t flags = widening->flags;
    uint32_t width = widening->widest;
    if (widening->may_fit && !widening->has_leapt && widening->width >= WIDTH_BEFORE_LEAP &&
        widening->width * GROWTH * 2 < width) {
        widening->has_leapt = true;
        flags |= SQB_BEAM_ALL_OR_NOTHING;
    } else {
        const uint32_t wider = sqb_max(widening->width * GROWTH, 1);
        width = wider + wider / 2 < width ? wider : width;
        widening->width = width;
    }
    sqb_arena room = widening->room;
    widening->pass = sqb_beam_open(widening->guide->model, &room, width);
    widening->pass->make_child = widening->make_child;
    sqb_beam_begin(widening->pass, widening->guide, flags);
}

sqb_effort sqb_widening_advance(sqb_widening *widening) {
    if (sqb_widening_is_over(widening)) {
        return SQB_DONE;
    }
    if (widening->pass == NULL) {
        begin_pass(widening);
        return 64 * (widening->guide->model->size + 32);
    }
    const sqb_effort effort = sqb_beam_advance(widening->pass);
    if (effort != SQB_DONE) {
        return effort;
    }
    /* With r nodes ready at once, the layers that follow hold 2^r sets between them. */
    widening->may_fit = widening->pass->most_ready <= sqb_highest_bit(widening->widest);
    widening->is_exhausted = !widening->pass->dropped_states;
    widening->pass = NULL;
    return SQB_EFFORT_CALL;
}
