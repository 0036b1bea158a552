/* The artificial precedences of Montemanni, Smith and Gambardella: pairs of nodes that good orders
 * keep putting the same way round are held so for a while. */
#ifndef SQB_PUBLISHED_ARTIFICIAL_H
#define SQB_PUBLISHED_ARTIFICIAL_H

#include "subproblem.h"

/* The paper's u, v, w and z. */
#define SQB_ORDERS_BEFORE_FIRST_CHOICE 100U
#define SQB_ORDERS_BETWEEN_CHOICES 50U
#define SQB_MOST_ARTIFICIAL 20U
#define SQB_ARTIFICIAL_REPLACED 5U

typedef struct sqb_artificial {
    const sqb_part *part; /* whose nodes they name; its whole has the true precedences */
    int32_t *support;     /* for each node ahead of each other, in 1/256 */
    sqb_precedence active[SQB_MOST_ARTIFICIAL];
    uint64_t first_length;
    uint64_t ceiling; /* the rank of the pair last considered */
    uint64_t best_rank;
    uint32_t count;
    uint32_t orders_left;
    uint32_t tries_left;
    uint32_t rows_cleared;
    uint32_t row;
} sqb_artificial;

/* `support` has room for n * n values. */
void sqb_artificial_begin(sqb_artificial *artificial, const sqb_part *part, int32_t *support);

/* One piece of preparing, or of choosing. Call it until SQB_DONE before each order. */
sqb_effort sqb_artificial_advance(sqb_artificial *artificial);

/* Learns from an order of the closed part, in O(n). Returns whether a new choice begins. */
bool sqb_artificial_learn(sqb_artificial *artificial, const sqb_node *order, uint64_t length);

#endif
