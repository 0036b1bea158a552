/* A problem of its own, made of some nodes of a model and of artificial precedences among them. */
#ifndef SQB_PUBLISHED_SUBPROBLEM_H
#define SQB_PUBLISHED_SUBPROBLEM_H

#include "../model/closure.h"
#include "../order/first_order.h"

typedef struct sqb_part {
    sqb_model model; /* its node i is nodes[i] of the whole */
    sqb_incumbent best;
    const sqb_model *whole;
    sqb_node *nodes;
    const sqb_precedence *artificial;
    uint32_t artificial_count;
    sqb_node *order; /* once closed, one that obeys the artificial precedences too */
    sqb_first_order first;
    sqb_closure closure;
    uint32_t rows_done;
    bool has_costs;
} sqb_part;
SQB_STATE_BYTES(sqb_part, 352);

/* Returns NULL where sqb_carve does. */
sqb_part *sqb_part_open(const sqb_model *whole, uint32_t size, sqb_arena *arena);

/* Adds a table of the costs, if it fits in `spare` bytes. */
void sqb_part_add_table(sqb_part *part, sqb_arena *arena, uint32_t spare);

/* Takes its nodes, and its first incumbent, from a stretch of a valid order of the whole that
 * begins and ends at fixed nodes. Once only; O(n). */
void sqb_part_take(sqb_part *part, const sqb_node *stretch);

/* Replaces the artificial precedences. They name the part's nodes and must close no cycle. */
void sqb_part_restrict(sqb_part *part, const sqb_precedence *artificial, uint32_t count);

/* One piece of making the model ready after either call. */
sqb_effort sqb_part_close(sqb_part *part);

/* Writes the incumbent as nodes of the whole. */
void sqb_part_write_best(const sqb_part *part, sqb_node *stretch);

#endif
