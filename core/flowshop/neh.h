/* The construction of Nawaz, Enscore and Ham: take the jobs by falling total time, and put each
 * where the partial order finishes soonest. */
#ifndef SQB_FLOWSHOP_NEH_H
#define SQB_FLOWSHOP_NEH_H

#include "sequence.h"

typedef struct sqb_neh {
    sqb_sequence sequence;
    sqb_node *waiting;
    uint32_t waiting_count;
    uint32_t fixed;
    uint8_t phase;
} sqb_neh;

/* Left alone, it builds an order of all jobs. */
void sqb_neh_lay_out(sqb_neh *neh, sqb_arena *arena, const sqb_shop *shop);

/* Begins again, keeping the first `fixed` jobs of a whole order, fewer than all, in their places.
 */
void sqb_neh_complete(sqb_neh *neh, const sqb_node *order, uint32_t fixed);

/* After SQB_DONE the sequence holds the order and its best_makespan, and the incumbent has been
 * offered it. */
sqb_effort sqb_neh_advance(sqb_neh *neh);

#endif
