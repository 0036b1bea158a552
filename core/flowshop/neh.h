/* The construction of Nawaz, Enscore and Ham. It is a method by itself, gives iterated greedy
 * insertion its first order, and completes the partial orders of CLM. */
#ifndef SQB_FLOWSHOP_NEH_H
#define SQB_FLOWSHOP_NEH_H

#include "sequence.h"

typedef enum sqb_neh_phase {
    SQB_NEH_LIST_JOBS,
    SQB_NEH_CHOOSE_JOB,
    SQB_NEH_PLACE_JOB,
    SQB_NEH_FINISHED
} sqb_neh_phase;

typedef struct sqb_neh {
    sqb_neh_phase phase;
    sqb_sequence sequence;
    sqb_node *waiting; /* the jobs that are not placed yet, in no order */
    uint32_t waiting_count;
    uint32_t fixed; /* so many jobs at the front have nothing put among them */
} sqb_neh;

/* Left alone, it builds an order of all jobs. */
void sqb_neh_lay_out(sqb_neh *neh, sqb_arena *arena, const sqb_shop *shop);

/* Begins again, keeping the first `fixed` jobs of a whole order in their places. At least one job
 * must be left to place. */
void sqb_neh_complete(sqb_neh *neh, const sqb_node *order, uint32_t fixed);

/* After SQB_DONE the sequence holds the order and its best_makespan, and the incumbent has been
 * offered it. The owner may then use the sequence and the room of `waiting` as it likes. */
sqb_effort sqb_neh_advance(sqb_neh *neh);

#endif
