#include "subproblem.h"

#include "../order/offer.h"

sqb_part *sqb_part_open(const sqb_model *whole, uint32_t size, sqb_arena *arena) {
    sqb_part *part = SQB_CARVE_STATE(arena, sqb_part);
    sqb_model model = {.end = (sqb_node)(size - 1), .arc_effort = 60};
    sqb_closure closure;
    model.undecided = sqb_min(whole->undecided, size);
    sqb_model_lay_out(&model, arena, size);
    sqb_closure_lay_out(&closure, arena, size);
    sqb_node *orders = SQB_CARVE(arena, sqb_node, 4 * size);
    if (part == NULL || orders == NULL) {
        return NULL;
    }
    part->model = model;
    part->model.problem = whole->problem;
    part->model.ignores_costs = whole->ignores_costs;
    part->model.origins = orders + 3 * size;
    part->whole = whole;
    part->closure = closure;
    part->nodes = orders;
    part->order = orders + size;
    part->best.order = orders + 2 * size;
    sqb_incumbent_clear(&part->best);
    return part;
}

void sqb_part_add_table(sqb_part *part, sqb_arena *arena, uint32_t spare) {
    const uint32_t cells = part->model.size * part->model.size;
    if (cells <= spare / sizeof(uint32_t)) {
        part->model.table = SQB_CARVE(arena, uint32_t, cells);
        part->model.arc_effort = 8;
    }
}

void sqb_part_take(sqb_part *part, const sqb_node *stretch) {
    for (uint32_t i = 0; i < part->model.size; i++) {
        part->nodes[i] = stretch[i];
        part->model.origins[i] = (sqb_node)sqb_origin(part->whole, stretch[i]);
        part->order[i] = (sqb_node)i;
    }
    sqb_model_offer(&part->model, &part->best, part->order);
    sqb_part_restrict(part, NULL, 0);
}

void sqb_part_restrict(sqb_part *part, const sqb_precedence *artificial, uint32_t count) {
    part->artificial = artificial;
    part->artificial_count = count;
    part->rows_done = 0;
    part->first = (sqb_first_order){.order = part->order, .waiting = part->model.count_before};
    part->closure.cursor = 0;
}

static sqb_effort load_row(sqb_part *part) {
    const sqb_model *model = &part->model;
    const uint32_t node = part->rows_done++;
    uint32_t *row = memset(sqb_blocked_row(model, node), 0, model->words * sizeof *row);
    for (uint32_t other = 0; other < node; other++) {
        if (sqb_precedes(part->whole, part->nodes[other], part->nodes[node])) {
            sqb_add(row, other);
        }
    }
    for (uint32_t i = 0; i < part->artificial_count; i++) {
        if (part->artificial[i].after == node) {
            sqb_add(row, part->artificial[i].before);
        }
    }
    sqb_effort effort = 100 + 30 * node + 8 * part->artificial_count;
    if (model->table != NULL && !part->has_costs) {
        for (uint32_t to = 0; to < model->size; to++) {
            model->table[node * model->size + to] =
                sqb_usable_arc(part->whole, part->nodes[node], part->nodes[to]);
        }
        part->has_costs = part->rows_done == model->size;
        effort += 40 * model->size;
    }
    return effort;
}

sqb_effort sqb_part_close(sqb_part *part) {
    if (part->rows_done < part->model.size) {
        return load_row(part);
    }
    if (part->closure.cursor == 0) {
        sqb_fault no_cycle;
        const sqb_effort effort = sqb_first_order_advance(&part->first, &part->model, &no_cycle);
        if (effort != SQB_DONE) {
            return effort;
        }
    }
    return sqb_closure_advance(&part->closure, &part->model, part->order);
}

void sqb_part_write_best(const sqb_part *part, sqb_node *stretch) {
    for (uint32_t i = 0; i < part->model.size; i++) {
        stretch[i] = part->nodes[part->best.order[i]];
    }
}
