/* The problem as searches see it: a path from `start` to `end` through `size` nodes, with closed
 * precedences and costs that cannot overflow. */
#ifndef SQB_MODEL_MODEL_H
#define SQB_MODEL_MODEL_H

#include "../base/arena.h"
#include "../base/bits.h"
#include "../base/effort.h"
#include "problem.h"

/* The cost of a forbidden arc and of any that is dearer than the largest total. Three of them add
 * up in 32 unsigned bits. */
#define SQB_BEYOND ((uint32_t)SQB_MAX_TOTAL + 1U)

typedef int64_t (*sqb_lateness_fn)(const sqb_problem *problem, const sqb_node *order);

typedef struct sqb_model {
    const sqb_problem *problem;  /* NULL if the nodes are contracted; then there is a table */
    sqb_node *origins;           /* NULL, or for each node the problem's node that it stands for */
    const sqb_window *windows;   /* NULL: none, or none to honour */
    sqb_lateness_fn lateness_of; /* NULL if the problem has no windows */
    uint32_t *table;             /* a copy of the costs, if the arena has room to spare */

    /* Bit j of row i: j cannot come directly after i, because it precedes i or because another
     * node must lie between them. `count_before` tells those apart, so one matrix serves for both.
     */
    uint32_t *blocked;
    uint16_t *count_before; /* of all the nodes that must precede each */
    uint16_t *count_after;

    uint32_t size;
    uint32_t words; /* in a row of `blocked` */
    uint32_t from_step;
    uint32_t to_step;
    uint32_t undecided; /* the most nodes that could stand at one position or at the next */
    sqb_effort arc_effort;
    sqb_node start;
    sqb_node end;
    bool reversed;
    bool ignores_costs; /* every arc that is not forbidden is free */
} sqb_model;

/* Carves all but the table. */
void sqb_model_lay_out(sqb_model *model, sqb_arena *arena, uint32_t size);

/* A view with every arc and precedence turned round. It shares the model's memory. Time does not
 * run backwards, so the model must have no windows. */
void sqb_model_reverse(sqb_model *view, const sqb_model *model);

SQB_INLINE uint32_t sqb_origin(const sqb_model *model, uint32_t node) {
    return model->origins != NULL ? model->origins[node] : node;
}

uint32_t sqb_arc_without_table(const sqb_model *model, uint32_t from, uint32_t to);

/* At most SQB_BEYOND. `from` is neither `to` nor the end, and `to` is not the start. */
SQB_INLINE uint32_t sqb_arc(const sqb_model *model, uint32_t from, uint32_t to) {
    return model->table != NULL ? model->table[from * model->from_step + to * model->to_step]
                                : sqb_arc_without_table(model, from, to);
}

/* Of the model itself, never of a reversed view. Among the nodes ahead of `node` in a valid order,
 * the row holds exactly its predecessors. */
SQB_INLINE uint32_t *sqb_blocked_row(const sqb_model *model, uint32_t node) {
    return model->blocked + node * model->words;
}

SQB_INLINE bool sqb_is_blocked(const sqb_model *model, uint32_t from, uint32_t to) {
    const uint32_t row = model->reversed ? to : from;
    return sqb_has(sqb_blocked_row(model, row), model->reversed ? from : to);
}

SQB_INLINE bool sqb_precedes(const sqb_model *model, uint32_t earlier, uint32_t later) {
    return model->count_before[earlier] < model->count_before[later] &&
           sqb_is_blocked(model, later, earlier);
}

/* The cost of any pair of nodes: SQB_BEYOND if no order can use that arc. */
uint32_t sqb_usable_arc(const sqb_model *model, uint32_t from, uint32_t to);

SQB_INLINE uint32_t sqb_first_position(const sqb_model *model, uint32_t node) {
    return model->count_before[node];
}

SQB_INLINE uint32_t sqb_last_position(const sqb_model *model, uint32_t node) {
    return model->size - 1 - model->count_after[node];
}

SQB_INLINE uint32_t sqb_position_count(const sqb_model *model, uint32_t node) {
    return model->size - model->count_before[node] - model->count_after[node];
}

/* Only orders that cost less than this are worth finding. */
static inline uint32_t sqb_cutoff(const sqb_incumbent *best) {
    return sqb_min(best->ceiling, SQB_BEYOND);
}

void sqb_reverse_nodes(sqb_node *nodes, uint32_t count);

/* Prices an order of all the model's nodes that obeys the precedences, and offers it. An order of a
 * reversed view is turned round in place first. If the model ignores costs, the caller's problem
 * still gets the true price; a part does not, as its cutoff would then pass for a bound. */
void sqb_model_offer(const sqb_model *model, sqb_incumbent *best, sqb_node *order);

static inline sqb_effort sqb_offer_effort(const sqb_model *model) {
    return model->size * (model->arc_effort + 40);
}

#endif
