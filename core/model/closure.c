#include "closure.h"

/* Walking back from the node, a predecessor that is not yet implied is an immediate one. The rows
 * united also name later nodes, but the walk has passed those. */
static sqb_effort close_row(uint32_t *implied, const sqb_model *model, const sqb_node *order,
                            uint32_t position) {
    const uint32_t node = order[position];
    uint32_t *row = sqb_blocked_row(model, node);
    uint32_t count = 0;
    sqb_effort effort = 60 + 32 * position;
    memset(implied, 0, model->words * sizeof *implied);
    while (position-- > 0) {
        const uint32_t earlier = order[position];
        if (sqb_has(implied, earlier)) {
            sqb_add(row, earlier);
            sqb_add(sqb_blocked_row(model, earlier), node);
        } else if (sqb_has(row, earlier)) {
            sqb_unite(implied, sqb_blocked_row(model, earlier), model->words);
            effort += 8 * model->words;
        } else {
            continue;
        }
        count++;
        model->count_after[earlier]++;
    }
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
    if (closure->cursor == 2 * size) {
        return SQB_DONE;
    }
    const uint32_t turn = closure->cursor++;
    if (turn < size) {
        model->undecided = 0;
        return close_row(closure->implied, model, order, turn);
    }
    model->undecided = sqb_max(model->undecided, undecided_at(model, turn - size));
    return 16 * size;
}
