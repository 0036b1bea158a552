/* Closing takes the same course as the set-up of a whole problem:
 *
 *     for each node:                                                   LOAD
 *         note its true and its artificial predecessors
 *         the first time only: copy its costs, if there is a table
 *     find an order that obeys them all                                FIRST_ORDER
 *     close the precedences along that order                           CLOSE */
#include "subproblem.h"

#include "../order/offer.h"

static const sqb_tariff TO_COPY_PRECEDENCES = {.once = 100, .each = 30};
static const sqb_tariff TO_ADD_PRECEDENCES = {.each = 8};
static const sqb_tariff TO_COPY_COSTS = {.each = 40};

/* Without a table, both ends of an arc are looked up in `origins` before the caller's entry is. */
#define EFFORT_OF_AN_ARC_BY_ORIGINS 60U

/* `nodes`, `order`, the incumbent's order and `origins` share one block. */
#define NODE_ARRAYS 4U

sqb_subproblem *sqb_subproblem_open(const sqb_model *whole, uint32_t size, sqb_arena *arena) {
    SQB_ASSERT(size <= whole->size && !whole->reversed);
    sqb_subproblem *subproblem = SQB_CARVE_STATE(arena, sqb_subproblem);
    sqb_model model = {
        .problem = whole->problem,
        .undecided = sqb_min(whole->undecided, size),
        .arc_effort = EFFORT_OF_AN_ARC_BY_ORIGINS,
        .start = 0,
        .end = (sqb_node)(size - 1),
        .ignores_costs = whole->ignores_costs,
    };
    sqb_closure closure = {0};
    sqb_model_lay_out(&model, arena, size);
    sqb_closure_lay_out(&closure, arena, size);
    sqb_node *arrays = SQB_CARVE(arena, sqb_node, NODE_ARRAYS * size);
    if (subproblem == NULL || arrays == NULL) {
        return NULL;
    }
    subproblem->model = model;
    subproblem->whole = whole;
    subproblem->closure = closure;
    subproblem->nodes = arrays;
    subproblem->order = subproblem->nodes + size;
    subproblem->best.order = subproblem->order + size;
    subproblem->model.origins = subproblem->best.order + size;
    sqb_incumbent_clear(&subproblem->best);
    return subproblem;
}

void sqb_subproblem_add_table(sqb_subproblem *subproblem, sqb_arena *arena, uint32_t spare) {
    sqb_model *model = &subproblem->model;
    const uint32_t arcs = model->size * model->size;
    if (arcs <= spare / sizeof(uint32_t)) {
        model->table = SQB_CARVE(arena, uint32_t, arcs);
        model->arc_effort = SQB_EFFORT_TABLE_ARC;
    }
}

/* Its nodes are numbered along the stretch, so a true predecessor always has the lower number. */
void sqb_subproblem_take(sqb_subproblem *subproblem, const sqb_node *stretch) {
    const sqb_model *model = &subproblem->model;
    SQB_ASSERT(sqb_position_count(subproblem->whole, stretch[0]) == 1);
    SQB_ASSERT(sqb_position_count(subproblem->whole, stretch[model->size - 1]) == 1);
    for (uint32_t i = 0; i < model->size; i++) {
        subproblem->nodes[i] = stretch[i];
        model->origins[i] = (sqb_node)sqb_origin(subproblem->whole, stretch[i]);
        subproblem->order[i] = (sqb_node)i;
    }
    sqb_model_offer(model, &subproblem->best, subproblem->order);
    sqb_subproblem_restrict(subproblem, NULL, 0);
}

void sqb_subproblem_restrict(sqb_subproblem *subproblem, const sqb_precedence *artificial,
                             uint32_t count) {
    subproblem->artificial = artificial;
    subproblem->artificial_count = count;
    subproblem->rows_loaded = 0;
    /* The closure writes `count_before` only when the first order is done with its room. */
    subproblem->first =
        (sqb_first_order){.order = subproblem->order, .waiting = subproblem->model.count_before};
    subproblem->closure.cursor = 0;
    subproblem->phase = SQB_SUBPROBLEM_LOAD;
}

static sqb_effort load_predecessors(const sqb_subproblem *subproblem, uint32_t node) {
    uint32_t *row = sqb_blocked_row(&subproblem->model, node);
    memset(row, 0, subproblem->model.words * sizeof *row);
    for (uint32_t other = 0; other < node; other++) {
        if (sqb_precedes(subproblem->whole, subproblem->nodes[other], subproblem->nodes[node])) {
            sqb_add(row, other);
        }
    }
    for (uint32_t i = 0; i < subproblem->artificial_count; i++) {
        if (subproblem->artificial[i].after == node) {
            sqb_add(row, subproblem->artificial[i].before);
        }
    }
    return sqb_charge(TO_COPY_PRECEDENCES, node) +
           sqb_charge(TO_ADD_PRECEDENCES, subproblem->artificial_count);
}

static sqb_effort load_costs(const sqb_subproblem *subproblem, uint32_t from) {
    const sqb_model *model = &subproblem->model;
    for (uint32_t to = 0; to < model->size; to++) {
        model->table[from * model->size + to] =
            sqb_usable_arc(subproblem->whole, subproblem->nodes[from], subproblem->nodes[to]);
    }
    return sqb_charge(TO_COPY_COSTS, model->size);
}

static sqb_effort load_row(sqb_subproblem *subproblem) {
    const uint32_t node = subproblem->rows_loaded++;
    sqb_effort effort = load_predecessors(subproblem, node);
    if (subproblem->model.table != NULL && !subproblem->has_costs) {
        effort += load_costs(subproblem, node);
    }
    if (subproblem->rows_loaded == subproblem->model.size) {
        subproblem->has_costs = subproblem->model.table != NULL;
        subproblem->phase = SQB_SUBPROBLEM_FIRST_ORDER;
    }
    return effort;
}

static sqb_effort close_precedences(sqb_subproblem *subproblem) {
    return sqb_closure_advance(&subproblem->closure, &subproblem->model, subproblem->order);
}

static sqb_effort find_first_order(sqb_subproblem *subproblem) {
    sqb_fault fault = {.error = SQB_OK};
    const sqb_effort effort =
        sqb_first_order_advance(&subproblem->first, &subproblem->model, &fault);
    SQB_ASSERT(fault.error == SQB_OK); /* the artificial precedences close no cycle */
    if (effort != SQB_DONE) {
        return effort;
    }
    subproblem->phase = SQB_SUBPROBLEM_CLOSE;
    return close_precedences(subproblem);
}

sqb_effort sqb_subproblem_close(sqb_subproblem *subproblem) {
    switch (subproblem->phase) {
    case SQB_SUBPROBLEM_LOAD:
        return load_row(subproblem);
    case SQB_SUBPROBLEM_FIRST_ORDER:
        return find_first_order(subproblem);
    case SQB_SUBPROBLEM_CLOSE:
        return close_precedences(subproblem);
    }
    return SQB_DONE;
}

void sqb_subproblem_write_best(const sqb_subproblem *subproblem, sqb_node *stretch) {
    for (uint32_t i = 0; i < subproblem->model.size; i++) {
        stretch[i] = subproblem->nodes[subproblem->best.order[i]];
    }
}
