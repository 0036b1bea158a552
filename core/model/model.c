/* The memory of a model, and the slower ways of reading an arc. */
#include "model.h"

void sqb_model_lay_out(sqb_model *model, sqb_arena *arena, uint32_t size) {
    model->size = size;
    model->words = sqb_words_for(size);
    model->from_step = size;
    model->to_step = 1;
    model->blocked = SQB_CARVE(arena, uint32_t, size * model->words);
    model->count_before = SQB_CARVE(arena, uint16_t, size);
    model->count_after = SQB_CARVE(arena, uint16_t, size);
}

void sqb_model_reverse(sqb_model *view, const sqb_model *model) {
    SQB_ASSERT(model->windows == NULL); /* time does not run backwards */
    *view = *model;
    view->count_before = model->count_after;
    view->count_after = model->count_before;
    view->from_step = model->to_step;
    view->to_step = model->from_step;
    view->start = model->end;
    view->end = model->start;
    view->reversed = !model->reversed;
}

uint32_t sqb_given_entry(const sqb_model *model, uint32_t from, uint32_t to) {
    return (uint32_t)sqb_problem_entry(model->problem, sqb_origin(model, from),
                                       sqb_origin(model, to));
}

uint32_t sqb_arc_without_table(const sqb_model *model, uint32_t from, uint32_t to) {
    const uint32_t entry =
        sqb_given_entry(model, model->reversed ? to : from, model->reversed ? from : to);
    return model->ignores_costs && entry < SQB_FORBIDDEN ? 0 : sqb_min(entry, SQB_BEYOND);
}

uint32_t sqb_usable_arc(const sqb_model *model, uint32_t from, uint32_t to) {
    return from == to || sqb_is_blocked(model, from, to) ? SQB_BEYOND : sqb_arc(model, from, to);
}
