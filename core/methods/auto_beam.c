#include "auto_beam.h"

#include "../bound/lagrangian.h"

#define WIDTH_UNDER_DUALS 256U

void sqb_auto_beam_open(sqb_auto_beam *part, const sqb_task *task, sqb_guide *duals,
                        sqb_arena *arena, bool is_cramped) {
    sqb_widening *widening = &part->widening;
    widening->guide = duals;
    widening->flags = task->flags;
    if (task->bound != NULL) {
        widening->guide = task->bound->open(task->model, task->best, arena);
        part->fill = widening->guide != NULL ? task->bound->advance : NULL;
    }
    widening->expand = widening->guide != NULL ? sqb_expander_for(widening->guide) : NULL;
    part->is_last_guide = is_cramped || task->bound != NULL;
    sqb_widening_lay_out(widening, task->model, arena);
}

static bool wants_better_guide(const sqb_auto_beam *part) {
    const sqb_widening *widening = &part->widening;
    return !part->is_last_guide && widening->pass == NULL && !widening->is_exhausted &&
           widening->width >= sqb_min(WIDTH_UNDER_DUALS, sqb_max(widening->widest, 1));
}

static void change_guide(sqb_auto_beam *part) {
    sqb_widening *widening = &part->widening;
    sqb_guide *duals = widening->guide;
    sqb_arena room = widening->room;
    sqb_guide *guide = sqb_lagrangian_open(duals->model, duals->best, duals, &room);
    part->is_last_guide = true;
    if (guide != NULL) {
        sqb_widening_lay_out(widening, duals->model, &room);
        widening->guide = guide;
        widening->width = sqb_min(widening->width, widening->widest) / 16;
        widening->has_leapt = false;
        part->fill = sqb_lagrangian_advance;
    }
}

sqb_effort sqb_auto_beam_advance(sqb_auto_beam *part) {
    if (part->fill != NULL) {
        const sqb_effort effort = part->fill(part->widening.guide);
        if (effort != SQB_DONE) {
            return effort;
        }
        part->fill = NULL;
    }
    if (wants_better_guide(part)) {
        change_guide(part);
        return 10000 + 40 * part->widening.guide->model->size;
    }
    return sqb_widening_advance(&part->widening);
}
