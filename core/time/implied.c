/* An on-time order obeys every implied precedence, so only the nodes ahead of a node in that order
 * can be its predecessors, and the order stays a topological sort. */
#include "implied.h"

#include "time_windows.h"

static const sqb_tariff TO_COMPARE_WINDOWS = {.each = 40, .arcs = 1};

/* The soonest that any other node can be reached after `node`. Costs need not obey the triangle
 * inequality, so only the first arc of the way there is certain. */
static uint32_t soonest_after(const sqb_model *model, const sqb_node *order, uint32_t node) {
    uint32_t shortest = SQB_BEYOND;
    for (uint32_t i = 1; i + 1 < model->size; i++) {
        shortest = sqb_min(shortest, sqb_usable_arc(model, node, order[i]));
    }
    return sqb_min((uint32_t)model->windows[node].earliest + shortest, SQB_NO_DEADLINE);
}

sqb_effort sqb_add_implied_predecessors(const sqb_model *model, const sqb_node *order,
                                        uint32_t position) {
    SQB_ASSERT(model->windows != NULL && !model->reversed);
    const uint32_t node = order[position];
    if (node == model->end) {
        return SQB_EFFORT_CALL;
    }
    const uint32_t soonest = soonest_after(model, order, node);
    uint32_t *row = sqb_blocked_row(model, node);
    for (uint32_t i = 0; i < position; i++) {
        if (soonest > sqb_deadline(model->problem, order[i])) {
            sqb_add(row, order[i]);
        }
    }
    /* A closure begins from rows that hold predecessors alone. */
    for (uint32_t i = position; i < model->size; i++) {
        sqb_remove(row, order[i]);
    }
    return sqb_model_charge(model, TO_COMPARE_WINDOWS, model->size);
}
