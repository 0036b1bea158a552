/* Completes a model whose rows of `blocked` hold some of each node's predecessors and nothing
 * else, the start and the end's among them. */
#ifndef SQB_MODEL_CLOSURE_H
#define SQB_MODEL_CLOSURE_H

#include "model.h"

typedef struct sqb_closure {
    uint32_t *implied; /* the predecessors of one node's predecessors */
    uint32_t cursor;   /* counts the pieces of both loops; set to 0 to begin */
} sqb_closure;

static inline void sqb_closure_lay_out(sqb_closure *closure, sqb_arena *arena, uint32_t size) {
    closure->implied = SQB_CARVE(arena, uint32_t, sqb_words_for(size));
}

/* `order` obeys the precedences. O(n * n + immediate precedences * n / 32) in all. */
sqb_effort sqb_closure_advance(sqb_closure *closure, sqb_model *model, const sqb_node *order);

#endif
