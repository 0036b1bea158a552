/* Under a bound that the caller named, or in a cramped arena, only the first loop runs, to the end.
 *
 *     for width = 1, 4, ... 256: a pass under the duals
 *     fill the Lagrangian guide                                        change_guide
 *     for width = 64, 256, ...: a pass under that */
#include "auto_beam.h"

#include "../bound/lagrangian.h"

/* Wider passes cost more than filling the better guide. */
#define WIDTH_UNDER_DUALS 256U
/* Under that guide a narrower pass does as well, so the width goes back two steps. */
#define WIDTH_DIVISOR 16U

static const sqb_tariff TO_OPEN_A_GUIDE = {.once = 10000, .each = 40};

void sqb_auto_beam_open(sqb_auto_beam *beam, const sqb_task *task, sqb_guide *duals,
                        sqb_arena *arena, bool is_cramped) {
    sqb_widening *widening = &beam->widening;
    SQB_ASSERT(sqb_auto_beam_needs_no_room(beam));
    widening->guide = duals;
    widening->flags = task->flags;
    if (task->bound != NULL) {
        widening->guide = task->bound->open(task->model, task->best, arena);
        beam->fill = widening->guide != NULL ? task->bound->advance : NULL;
    }
    widening->expand = widening->guide != NULL ? sqb_expander_for(widening->guide) : NULL;
    beam->is_last_guide = is_cramped || task->bound != NULL;
    sqb_widening_lay_out(widening, task->model, arena);
}

static bool wants_better_guide(const sqb_auto_beam *beam) {
    const sqb_widening *widening = &beam->widening;
    return !beam->is_last_guide && widening->pass == NULL && !widening->is_exhausted &&
           widening->width >= sqb_min(WIDTH_UNDER_DUALS, sqb_max(widening->widest, 1));
}

static void change_guide(sqb_auto_beam *beam) {
    sqb_widening *widening = &beam->widening;
    sqb_guide *duals = widening->guide;
    sqb_arena room = widening->room;
    sqb_guide *guide = sqb_lagrangian_open(duals->model, duals->best, duals, &room);
    beam->is_last_guide = true;
    if (guide != NULL) {
        sqb_widening_lay_out(widening, duals->model, &room);
        widening->guide = guide;
        widening->width = sqb_min(widening->width, widening->widest) / WIDTH_DIVISOR;
        widening->has_leapt = false;
        beam->fill = sqb_lagrangian_advance;
    }
}

sqb_effort sqb_auto_beam_advance(sqb_auto_beam *beam) {
    if (beam->fill != NULL) {
        const sqb_effort effort = beam->fill(beam->widening.guide);
        if (effort != SQB_DONE) {
            return effort;
        }
        beam->fill = NULL;
    }
    if (wants_better_guide(beam)) {
        change_guide(beam);
        return sqb_charge(TO_OPEN_A_GUIDE, beam->widening.guide->model->size);
    }
    return sqb_widening_advance(&beam->widening);
}
