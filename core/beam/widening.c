/* Each pass begins with the best order of those before, which prunes it. As widths grow
 * geometrically, all the earlier passes cost a fraction of the last.
 *
 *     for width = 1, 4, 16, ... up to the widest that fits:
 *         run a pass; if it dropped nothing, stop
 *         once, if the layers look small: try the widest, and give up at its first cut */
#include "widening.h"

/* At 4, the passes before the last add a third to its work. */
#define GROWTH 4U
/* Passes up to this width give a good order quickly, and show how far the layers branch. */
#define WIDTH_BEFORE_LEAP 64U

static const sqb_tariff TO_BEGIN_A_PASS = {.once = 2048, .each = 64};

void sqb_widening_lay_out(sqb_widening *widening, const sqb_model *model, sqb_arena *arena) {
    widening->room = *arena;
    if (arena->base == NULL) {
        sqb_pass_open(model, arena, 1);
    } else {
        widening->widest = sqb_pass_widest(model, arena);
    }
}

/* A pass that drops nothing is cheap, as most layers are far below the widest. So when the layers
 * may fit, one attempt at that saves all the widths between, if there are any. */
static bool leap_is_due(const sqb_widening *widening) {
    return widening->may_fit && !widening->has_leapt && widening->width >= WIDTH_BEFORE_LEAP &&
           widening->width * GROWTH * 2 < widening->widest;
}

/* A width that is nearly the widest is not worth a pass of its own. */
static uint32_t next_width(const sqb_widening *widening) {
    const uint32_t wider = sqb_max(widening->width * GROWTH, 1);
    return wider + wider / 2 < widening->widest ? wider : widening->widest;
}

static sqb_effort begin_pass(sqb_widening *widening) {
    const sqb_model *model = widening->guide->model;
    uint32_t flags = widening->flags;
    uint32_t width = widening->widest;
    if (leap_is_due(widening)) {
        widening->has_leapt = true;
        flags |= SQB_PASS_ALL_OR_NOTHING;
    } else {
        width = next_width(widening);
        widening->width = width;
    }
    sqb_arena room = widening->room;
    widening->pass = sqb_pass_open(model, &room, width);
    SQB_ASSERT(widening->pass != NULL);
    sqb_pass_begin(widening->pass, widening->guide, widening->expand, flags);
    return sqb_charge(TO_BEGIN_A_PASS, model->size);
}

static sqb_effort end_pass(sqb_widening *widening) {
    /* With r nodes ready at once, the layers that follow hold 2^r sets between them. */
    widening->may_fit = widening->pass->most_ready <= sqb_highest_bit(widening->widest);
    widening->is_exhausted = !widening->pass->dropped_states;
    widening->pass = NULL;
    return SQB_EFFORT_CALL;
}

sqb_effort sqb_widening_advance(sqb_widening *widening) {
    if (widening->pass == NULL) {
        const bool is_over = widening->is_exhausted || widening->width == widening->widest;
        return is_over ? SQB_DONE : begin_pass(widening);
    }
    const sqb_effort effort = sqb_pass_advance(widening->pass);
    return effort != SQB_DONE ? effort : end_pass(widening);
}
