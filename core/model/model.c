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
    *view = *model;
    view->count_before = model->count_after;
    view->count_after = model->count_before;
    view->from_step = model->to_step;
    view->to_step = model->from_step;
    view->start = model->end;
    view->end = model->start;
    view->reversed = !model->reversed;
}

/* As it was given, whichever way round the view is. */
static uint32_t entry_between(const sqb_model *model, uint32_t from, uint32_t to) {
    return (uint32_t)sqb_problem_entry(model->problem, sqb_origin(model, from),
                                       sqb_origin(model, to));
}

uint32_t sqb_arc_without_table(const sqb_model *model, uint32_t from, uint32_t to) {
    const uint32_t entry =
        entry_between(model, model->reversed ? to : from, model->reversed ? from : to);
    return model->ignores_costs && entry < SQB_FORBIDDEN ? 0 : sqb_min(entry, SQB_BEYOND);
}

uint32_t sqb_usable_arc(const sqb_model *model, uint32_t from, uint32_t to) {
    return from == to || sqb_is_blocked(model, from, to) ? SQB_BEYOND : sqb_arc(model, from, to);
}

void sqb_reverse_nodes(sqb_node *nodes, uint32_t count) {
    for (uint32_t i = 0; i < count / 2; i++) {
        const sqb_node node = nodes[i];
        nodes[i] = nodes[count - 1 - i];
        nodes[count - 1 - i] = node;
    }
}

void sqb_model_offer(const sqb_model *model, sqb_incumbent *best, sqb_node *order) {
    sqb_merit merit = {0};
    if (model->reversed) {
        sqb_reverse_nodes(order, model->size);
    }
    for (uint32_t i = 1; i < model->size; i++) {
        const uint32_t entry = model->problem == NULL
                                   ? model->table[order[i - 1] * model->size + order[i]]
                                   : entry_between(model, order[i - 1], order[i]);
        if (entry == SQB_FORBIDDEN) {
            merit.forbidden_arcs++;
        } else if (!model->ignores_costs || model->origins == NULL) { /* parts are free too */
            merit.cost += entry;
        }
    }
    if (model->lateness_of != NULL) {
        merit.lateness = model->lateness_of(model->problem, order);
    }
    sqb_incumbent_offer(best, order, model->size, &merit);
}
