/* An order of some of the jobs, which finds the best place for one more. NEH, iterated greedy
 * insertion and CLM are all built on this step:
 *
 *     sqb_sequence_seek(sequence, job, 0, SQB_ANY_MAKESPAN);
 *     while (sqb_sequence_advance(sequence) != SQB_DONE) { }
 *     sqb_sequence_settle(sequence);
 *
 * Place k lies behind the first k jobs. */
#ifndef SQB_FLOWSHOP_SEQUENCE_H
#define SQB_FLOWSHOP_SEQUENCE_H

#include "../base/random.h"
#include "shop.h"

#define SQB_ANY_MAKESPAN UINT32_MAX

typedef struct sqb_sequence {
    const sqb_shop *shop;
    sqb_node *order;
    uint32_t *free_at[SQB_ENDS]; /* row k: when each machine is done with the k jobs at that end */
    uint32_t known[SQB_ENDS];    /* how many rows are up to date; row 0 always is */
    uint32_t length;

    /* The owner may set these between searches. */
    sqb_random *ties;    /* chooses among equally good places; NULL takes the first */
    uint32_t *makespans; /* if not NULL, receives the makespan at every place */

    /* The search for a place. */
    uint32_t job;
    uint32_t first_place;
    uint32_t next_place;
    uint32_t tie_count; /* of the places that give `best_makespan` */
    uint32_t best_place;
    uint32_t best_makespan;
} sqb_sequence;

void sqb_sequence_lay_out(sqb_sequence *sequence, sqb_arena *arena, const sqb_shop *shop);

/* Comes before any other use. `order` may be NULL if `length` is 0. */
void sqb_sequence_load(sqb_sequence *sequence, const sqb_node *order, uint32_t length);

/* Takes out the job that has `place` others before it, and returns it. */
sqb_node sqb_sequence_remove(sqb_sequence *sequence, uint32_t place);

void sqb_sequence_insert(sqb_sequence *sequence, uint32_t place, uint32_t job);

/* Begins a search among the places from `first_place` on, for a job that is not in the order. One
 * of them must give `at_most` or less; the lower that is, the sooner the others are given up. */
void sqb_sequence_seek(sqb_sequence *sequence, uint32_t job, uint32_t first_place,
                       uint32_t at_most);

/* One piece of the search. After SQB_DONE, best_place and best_makespan hold its result. */
sqb_effort sqb_sequence_advance(sqb_sequence *sequence);

/* Puts the job where the search found it best. */
static inline void sqb_sequence_settle(sqb_sequence *sequence) {
    SQB_ASSERT(sequence->next_place > sequence->length && sequence->tie_count > 0);
    sqb_sequence_insert(sequence, sequence->best_place, sequence->job);
}

#endif
