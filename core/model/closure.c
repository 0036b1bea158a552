/* A valid order is a topological sort, so one sweep along it closes the precedences.
 *
 *     for each node of the order: add its predecessors' predecessors   close_row
 *     for each position: count the nodes that are undecided there      undecided_at */
#include "closure.h"

static const sqb_tariff TO_WALK_BACK = {.once = 60, .each = 32};
static const sqb_tariff TO_UNITE_WORDS = {.each = 8};
static const sqb_tariff TO_COUNT_UNDECIDED = {.each = 16};

/* Walking back from the node, a predecessor that is not yet implied is an immediate one. The rows
 * united also name later nodes, but the walk has passed those. */
static sqb_effort close_row(uint32_t *implied, const sqb_model *model, const sqb_node *order,
                            uint32_t position) {
    const uint32_t node = order[position];
    uint32_t *row = sqb_blocked_row(model, node);
    uint32_t count = 0;
    sqb_effort effort = sqb_charge(TO_WALK_BACK, position);
    memset(implied, 0, model->words * sizeof *implied);
    while (position-- > 0) {
        const uint32_t earlier = order[position];
        if (sqb_has(implied, earlier)) {
            /* Some node lies between the two, so neither can directly follow the other. */
            sqb_add(row, earlier);
            sqb_add(sqb_blocked_row(model, earlier), node);
        } else if (sqb_has(row, earlier)) {
            sqb_unite(implied, sqb_blocked_row(model, earlier), model->words);
            effort += sqb_charge(TO_UNITE_WORDS, model->words);
        } else {
            continue;
        }
        count++;
        model->count_after[earlier]++;
    }
    SQB_ASSERT(node == model->start || sqb_has(row, model->start));
    model->count_before[node] = (uint16_t)count;
    model->count_after[node] = 0;
    return effort;
}

/* How many nodes could stand at `position` or at the next. */
static uint32_t undecided_at(const sqb_model *model, uint32_t position) {
    uint32_t count = 0;
    for (uint32_t node = 0; node < model->size; node++) {
        const uint32_t has_begun = sqb_first_position(model, node) <= position + 1;
        const uint32_t goes_on = sqb_last_position(model, node) >= position;
        count += has_begun & goes_on;
    }
    return count;
}

sqb_effort sqb_closure_advance(sqb_closure *closure, sqb_model *model, const sqb_node *order) {
    const uint32_t size = model->size;
    SQB_ASSERT(sqb_has_both_ends(model, order));
    if (closure->cursor == 2 * size) {
        return SQB_DONE;
    }
    const uint32_t piece = closure->cursor++;
    if (piece < size) {
        model->undecided = 0;
        return close_row(closure->implied, model, order, piece);
    }
    model->undecided = sqb_max(model->undecided, undecided_at(model, piece - size));
    return sqb_charge(TO_COUNT_UNDECIDED, size);
}
