/* The artificial precedences of Montemanni, Smith and Gambardella: pairs of nodes that good orders
 * keep putting the same way round are held so for a while. */
#ifndef SQB_PUBLISHED_ARTIFICIAL_H
#define SQB_PUBLISHED_ARTIFICIAL_H

#include "subproblem.h"

#define SQB_MOST_ARTIFICIAL 20U /* the paper's w */

typedef enum sqb_artificial_phase {
    SQB_ARTIFICIAL_CLEAR,
    SQB_ARTIFICIAL_READY,
    SQB_ARTIFICIAL_RANK,
    SQB_ARTIFICIAL_CONSIDER
} sqb_artificial_phase;

typedef struct sqb_supported_pair {
    int32_t support;
    sqb_precedence pair;
} sqb_supported_pair;

typedef struct sqb_artificial {
    const sqb_subproblem
        *subproblem;  /* whose nodes they name; its whole has the true precedences */
    int32_t *support; /* for each node ahead of each other; the opposite has its negative */
    sqb_precedence active[SQB_MOST_ARTIFICIAL];
    uint32_t count;       /* of those */
    uint32_t orders_left; /* before the next choice */
    uint64_t first_cost;  /* of the first order that it learnt from; 0 before that */

    /* The choice in progress. */
    sqb_supported_pair considered; /* last */
    sqb_supported_pair next;       /* the highest below that, in the rows so far */
    uint32_t tries_left;
    uint32_t row; /* of `support`: the next to clear or to rank */
    sqb_artificial_phase phase;
} sqb_artificial;

/* `support` has room for n * n values. */
void sqb_artificial_begin(sqb_artificial *artificial, const sqb_subproblem *subproblem,
                          int32_t *support);

/* One piece of preparing, or of choosing. Call it until SQB_DONE before each order. */
sqb_effort sqb_artificial_advance(sqb_artificial *artificial);

/* Learns from an order of the closed subproblem, in O(n). Its cost is at least 1. Returns whether a
 * new choice begins. */
bool sqb_artificial_learn(sqb_artificial *artificial, const sqb_node *order, uint64_t cost);

#endif
