#include "implied.h"

sqb_effort sqb_add_urgent_predecessors(const sqb_model *model, const sqb_node *order,
                                       uint32_t position) {
    const uint32_t node = order[position];
    uint32_t *row = sqb_blocked_row(model, node);
    if (node == model->end) {
        return SQB_EFFORT_CALL;
    }
    /* Costs need not obey the triangle inequality, so only the first arc of a way is certain. */
    uint32_t shortest = SQB_BEYOND;
    for (uint32_t i = 1; i + 1 < model->size; i++) {
        shortest = sqb_min(shortest, sqb_usable_arc(model, node, order[i]));
    }
    const uint32_t soonest_done = (uint32_t)model->windows[node].earliest + shortest;
    for (uint32_t i = 0; i < model->size; i++) {
        if (i >= position) {
            sqb_remove(row, order[i]);
        } else if (sqb_min(soonest_done, SQB_NO_DEADLINE) >
                   (uint32_t)model->windows[order[i]].latest) {
            sqb_add(row, order[i]);
        }
    }
    return model->size * (model->arc_effort + 40);
}
