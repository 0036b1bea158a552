#include "load.h"

static sqb_effort load_row(const sqb_model *model, uint32_t from, sqb_fault *fault) {
    const sqb_problem *problem = model->problem;
    uint32_t *row = memset(sqb_blocked_row(model, from), 0, model->words * sizeof *row);
    for (uint32_t to = 0; to < model->size; to++) {
        int32_t entry = SQB_FORBIDDEN;
        if (to != from) {
            entry = from < problem->node_count ? sqb_problem_entry(problem, from, to) : entry;
            if (entry < SQB_COMES_AFTER) {
                sqb_fail(fault, SQB_ERROR_NEGATIVE_COST, from, to);
                break;
            }
            const bool comes_after = entry < 0 || to == model->start || from == model->end;
            row[to / SQB_WORD_BITS] |= (uint32_t)comes_after << to % SQB_WORD_BITS;
        }
        if (model->table != NULL) {
            model->table[from * model->size + to] = sqb_min((uint32_t)entry, SQB_BEYOND);
        }
    }
    return model->size * (problem->cost != NULL ? 120U : 50U);
}

sqb_effort sqb_load_advance(sqb_load *load, const sqb_model *model, sqb_fault *fault) {
    const sqb_problem *problem = model->problem;
    if (load->rows_done < model->size) {
        return load_row(model, load->rows_done++, fault);
    }
    if (load->pairs_done == problem->precedence_count) {
        return SQB_DONE;
    }
    const sqb_precedence *pair = &problem->precedences[load->pairs_done];
    if (sqb_problem_check_pair(problem, load->pairs_done++, fault) == SQB_OK) {
        sqb_add(sqb_blocked_row(model, pair->after), pair->before);
    }
    return SQB_EFFORT_CALL;
}
