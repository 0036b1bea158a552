/* A problem of its own, made of some nodes of a model and of artificial precedences among them. It
 * has its own model and incumbent, so any search can run on it unchanged.
 *
 *     open, add_table, take, close           and then, as often as wanted:      restrict, close */
#ifndef SQB_PUBLISHED_SUBPROBLEM_H
#define SQB_PUBLISHED_SUBPROBLEM_H

#include "../model/closure.h"
#include "../order/first_order.h"

typedef enum sqb_subproblem_phase {
    SQB_SUBPROBLEM_LOAD,
    SQB_SUBPROBLEM_FIRST_ORDER,
    SQB_SUBPROBLEM_CLOSE
} sqb_subproblem_phase;

typedef struct sqb_subproblem {
    sqb_model model;    /* its node i is nodes[i] of the whole */
    sqb_incumbent best; /* it outlasts a change of the artificial precedences, and may break them */
    const sqb_model *whole;
    sqb_node *nodes;
    sqb_node *order; /* once closed, one that obeys the artificial precedences too */
    const sqb_precedence *artificial;
    uint32_t artificial_count;

    /* The closing in progress. */
    sqb_subproblem_phase phase;
    sqb_first_order first;
    sqb_closure closure;
    uint32_t rows_loaded;
    bool has_costs; /* the table is filled */
} sqb_subproblem;
SQB_STATE_BYTES(sqb_subproblem, 352);

/* Returns NULL where sqb_carve does. */
sqb_subproblem *sqb_subproblem_open(const sqb_model *whole, uint32_t size, sqb_arena *arena);

/* Adds a table of the costs if it fits in `spare` bytes, which the arena must have. */
void sqb_subproblem_add_table(sqb_subproblem *subproblem, sqb_arena *arena, uint32_t spare);

/* Takes its nodes, and its first incumbent, from a stretch of a valid order of the whole that
 * begins and ends at fixed nodes: those that can stand at one position only. Once only; O(n). */
void sqb_subproblem_take(sqb_subproblem *subproblem, const sqb_node *stretch);

/* Replaces the artificial precedences. They name the subproblem's nodes, must close no cycle, and
 * must stay where they are until it is closed. */
void sqb_subproblem_restrict(sqb_subproblem *subproblem, const sqb_precedence *artificial,
                             uint32_t count);

/* One piece of making the model ready after either call. */
sqb_effort sqb_subproblem_close(sqb_subproblem *subproblem);

/* Writes the incumbent as nodes of the whole. */
void sqb_subproblem_write_best(const sqb_subproblem *subproblem, sqb_node *stretch);

#endif
