/* The problem as searches see it: a path from `start` to `end` through `size` nodes, with closed
 * precedences and costs that cannot overflow. */
#ifndef SQB_MODEL_MODEL_H
#define SQB_MODEL_MODEL_H

#include "../base/arena.h"
#include "../base/bits.h"
#include "../base/effort.h"
#include "problem.h"
#include "workload.h"

/* The cost of a forbidden arc and of any that is dearer than the largest total. Three of them add
 * up in 32 unsigned bits. */
#define SQB_BEYOND ((uint32_t)SQB_MAX_TOTAL + 1U)

/* The effort of reading one arc: from the model's table, or the caller's matrix or function. */
#define SQB_EFFORT_TABLE_ARC 8U
#define SQB_EFFORT_MATRIX_ARC 32U
#define SQB_EFFORT_FUNCTION_ARC 100U

typedef struct sqb_model {
    const sqb_problem *problem;   /* NULL if the nodes are contracted; then there is a table */
    sqb_node *origins;            /* NULL, or for each node the problem's node that it stands for */
    const sqb_window *windows;    /* NULL: none, or none to honour */
    const sqb_workload *workload; /* NULL unless it is of a job list */
    uint32_t *table;              /* a copy of the costs, if the arena has room to spare */

    /* Bit j of row i: j cannot come directly after i, because it precedes i or because another
     * node must lie between them. `count_before` tells which, so one matrix serves for both. */
    uint32_t *blocked;
    uint16_t *count_before; /* of all the nodes that must precede each */
    uint16_t *count_after;

    uint32_t size;
    uint32_t words;     /* in a row of `blocked` */
    uint32_t from_step; /* through `table`; a reversed view exchanges the two */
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

/* A view with every arc and precedence turned round. It shares the model's memory. */
void sqb_model_reverse(sqb_model *view, const sqb_model *model);

/* As sqb_charge, for a tariff whose items read arcs. */
SQB_INLINE sqb_effort sqb_model_charge(const sqb_model *model, sqb_tariff tariff, uint32_t items) {
    return tariff.once + items * (tariff.each + tariff.arcs * model->arc_effort);
}

SQB_INLINE uint32_t sqb_origin(const sqb_model *model, uint32_t node) {
    return model->origins != NULL ? model->origins[node] : node;
}

/* The caller's entry for two nodes, uncapped, and the same whichever way round the view is. */
uint32_t sqb_given_entry(const sqb_model *model, uint32_t from, uint32_t to);

uint32_t sqb_arc_without_table(const sqb_model *model, uint32_t from, uint32_t to);

/* At most SQB_BEYOND. `from` is neither `to` nor the end, and `to` is not the start. */
SQB_INLINE uint32_t sqb_arc(const sqb_model *model, uint32_t from, uint32_t to) {
    SQB_ASSERT(from < model->size && to < model->size);
    return model->table != NULL ? model->table[from * model->from_step + to * model->to_step]
                                : sqb_arc_without_table(model, from, to);
}

/* Of the model itself, never of a reversed view. Among the nodes ahead of `node` in a valid order,
 * the row holds exactly its predecessors. */
SQB_INLINE uint32_t *sqb_blocked_row(const sqb_model *model, uint32_t node) {
    SQB_ASSERT(node < model->size);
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

/* The positions at which a node can stand lie between its predecessors and its successors. */
SQB_INLINE uint32_t sqb_first_position(const sqb_model *model, uint32_t node) {
    return model->count_before[node];
}

SQB_INLINE uint32_t sqb_last_position(const sqb_model *model, uint32_t node) {
    return model->size - 1 - model->count_after[node];
}

SQB_INLINE uint32_t sqb_position_count(const sqb_model *model, uint32_t node) {
    return model->size - model->count_before[node] - model->count_after[node];
}

SQB_INLINE bool sqb_may_stand_at(const sqb_model *model, uint32_t node, uint32_t position) {
    return position >= sqb_first_position(model, node) &&
           position <= sqb_last_position(model, node);
}

/* Only orders that cost less than this are worth finding. */
static inline uint32_t sqb_cutoff(const sqb_incumbent *best) {
    return sqb_min(best->ceiling, SQB_BEYOND);
}

/* For assertions: whether the order runs from the start to the end. O(1). */
static inline bool sqb_has_both_ends(const sqb_model *model, const sqb_node *order) {
    return order[0] == model->start && order[model->size - 1] == model->end;
}

#endif
