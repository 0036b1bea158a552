/* Takes whole orders down to a local optimum of the SOP-3-exchange, and offers them. */
#ifndef SQB_PUBLISHED_POLISH_H
#define SQB_PUBLISHED_POLISH_H

#include "../model/model.h"

typedef struct sqb_polish sqb_polish;

/* Takes longer lists of neighbours if the arena has room. Returns NULL where sqb_carve does. */
sqb_polish *sqb_polish_open(const sqb_model *model, sqb_incumbent *best, sqb_arena *arena);

/* One piece of preparing, or else of polishing the order in hand. */
sqb_effort sqb_polish_advance(sqb_polish *polish);

/* Only after SQB_DONE. The order obeys the precedences. O(n). */
void sqb_polish_load(sqb_polish *polish, const sqb_node *order);

/* After SQB_DONE, the polished order. */
const sqb_node *sqb_polish_order(const sqb_polish *polish);

/* Prepares again, for a model whose precedences have changed but still hold the first ones. */
void sqb_polish_refresh(sqb_polish *polish);

#endif
