/* The one pass over all that the caller gave. After it, no search meets bad input.
 *
 *     for each node: check and copy its row of entries                 load_row
 *     for each listed precedence: check it and set its bit             load_pair */
#include "load.h"

static const sqb_tariff TO_LOAD_FROM_A_MATRIX = {.each = 50};
static const sqb_tariff TO_LOAD_FROM_A_FUNCTION = {.each = 120};

/* The diagonal and the row of an added end are not the caller's. */
static int32_t entry_of(const sqb_problem *problem, uint32_t from, uint32_t to) {
    const bool is_given = to != from && from < problem->node_count;
    return is_given ? sqb_problem_entry(problem, from, to) : SQB_FORBIDDEN;
}

static sqb_effort load_row(const sqb_model *model, uint32_t from, sqb_fault *fault) {
    const sqb_problem *problem = model->problem;
    uint32_t *row = memset(sqb_blocked_row(model, from), 0, model->words * sizeof *row);
    for (uint32_t to = 0; to < model->size; to++) {
        const int32_t entry = entry_of(problem, from, to);
        if (entry < SQB_COMES_AFTER) {
            sqb_fail(fault, SQB_ERROR_NEGATIVE_COST, from, to);
            break;
        }
        /* The start precedes every other node, and the end follows them. */
        if (entry == SQB_COMES_AFTER ||
            ((to == model->start || from == model->end) && to != from)) {
            sqb_add(row, to);
        }
        if (model->table != NULL) {
            model->table[from * model->size + to] = sqb_min((uint32_t)entry, SQB_BEYOND);
        }
    }
    return problem->cost != NULL ? sqb_charge(TO_LOAD_FROM_A_FUNCTION, model->size)
                                 : sqb_charge(TO_LOAD_FROM_A_MATRIX, model->size);
}

static sqb_effort load_pair(const sqb_model *model, uint32_t index, sqb_fault *fault) {
    const sqb_precedence *pair = &model->problem->precedences[index];
    if (sqb_problem_check_pair(model->problem, index, fault) == SQB_OK) {
        sqb_add(sqb_blocked_row(model, pair->after), pair->before);
    }
    return SQB_EFFORT_CALL;
}

sqb_effort sqb_load_advance(sqb_load *load, const sqb_model *model, sqb_fault *fault) {
    SQB_ASSERT(fault->error == SQB_OK && !model->reversed);
    if (load->rows_done < model->size) {
        return load_row(model, load->rows_done++, fault);
    }
    if (load->pairs_done < model->problem->precedence_count) {
        return load_pair(model, load->pairs_done++, fault);
    }
    return SQB_DONE;
}
