/* The beam's inner loop: the bound and the score of putting each job next in one state, a block of
 * columns at a time. The bound says which children can beat the incumbent at all, and the score
 * which of those the beam keeps. */
#ifndef SQB_FLOWSHOP_VECTOR_PRICING_H
#define SQB_FLOWSHOP_VECTOR_PRICING_H

#include "shop_columns.h"

/* The bound and score of a job that is already placed, or cannot beat the incumbent. */
#define SQB_NO_CHILD UINT32_MAX

/* The weight of a child's bound. It is the unit of the others, and leaves them ten bits below 1. */
#define SQB_BOUND_WEIGHT 1024U

/* A square is large beside a time, so its weight has this many more bits of fraction. */
#define SQB_EXCESS_FRACTION_BITS 8U

/* The children of one state at one end. */
typedef struct sqb_children {
    const uint32_t *free_at; /* the state's, by machine */
    uint32_t *bounds;        /* by column; SQB_NO_CHILD where there is none */
    uint32_t count;
    uint32_t headroom; /* the sum of their bounds' distances from the incumbent, in score units */
} sqb_children;

/* How a child's score follows from what it adds to each machine; shop_guide.c sets them. Arithmetic
 * is modulo 2^32, so a weight may be negative, and an overflow can only misguide. */
typedef struct sqb_weights {
    uint32_t *of_idle; /* by machine */
    uint32_t *of_work; /* by machine */
    uint32_t base;     /* what the state itself scores, apart from its bound */
    uint32_t shift;    /* times are scored in units of 2^shift */
    /* A machine that cannot finish by `crowded_from` adds the square of its excess. */
    uint32_t crowded_from;
    uint32_t excess_shift; /* which is counted in units of 2^excess_shift */
    uint32_t of_excess;
} sqb_weights;

/* All that the loop reads and writes for one state. */
typedef struct sqb_pricing {
    const uint32_t *times; /* those of sqb_shop_columns */
    const uint32_t *open;  /* the state's set of columns */
    uint32_t *finish;      /* by machine: its whole load and its idle time so far, at both ends */
    uint32_t *scores;      /* by column; SQB_NO_CHILD where there is none */
    sqb_children ends[SQB_ENDS];
    sqb_weights weights;
    uint32_t machines;
    uint32_t incumbent;
    sqb_end chosen_end;
} sqb_pricing;

typedef enum sqb_pricing_task {
    SQB_BOUND_BOTH_ENDS, /* writes `bounds`, and adds to `count` and `headroom` */
    SQB_SCORE_CHOSEN_END /* reads `bounds`, and writes `scores` */
} sqb_pricing_task;

/* Does the task for the blocks from `first` up to, but not including, `last`. */
typedef void sqb_pricer(sqb_pricing *pricing, sqb_pricing_task task, uint32_t first, uint32_t last);

/* The loop as compiled for the widest vectors of this processor. Results do not depend on it. */
sqb_pricer *sqb_fastest_pricer(void);

#endif
