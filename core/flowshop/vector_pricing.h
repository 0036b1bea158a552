/* The beam's inner loop: the bound and score of putting each job next, sixteen jobs at a time. */
#ifndef SQB_FLOWSHOP_VECTOR_PRICING_H
#define SQB_FLOWSHOP_VECTOR_PRICING_H

#include "shop.h"

#define SQB_LANES 16U

/* The bound and score of a job that is already placed, or cannot beat the incumbent. */
#define SQB_NO_CHILD UINT32_MAX

/* The children of one state at one end. */
typedef struct sqb_children {
    const uint32_t *free_at; /* by machine */
    uint32_t *bounds;        /* by column; SQB_NO_CHILD where there is none */
    uint32_t count;
    uint32_t slack; /* the sum of the children's distances from the incumbent */
} sqb_children;

/* How a child's score follows from what it adds to each machine. Arithmetic is modulo 2^32, so a
 * weight may be negative, and an overflow can only misguide. */
typedef struct sqb_weights {
    uint32_t *of_idle; /* by machine, for times in units of 2^shift; so is the next */
    uint32_t *of_work;
    uint32_t base;
    uint32_t shift;
    /* A machine that cannot finish by `crowded_from` adds the square of its excess. */
    uint32_t crowded_from;
    uint32_t excess_shift;
    uint32_t of_excess; /* in 1/256 */
} sqb_weights;

/* The weight of a child's bound. */
#define SQB_BOUND_WEIGHT 1024U

typedef struct sqb_lanes {
    uint32_t *times;      /* for each block of SQB_LANES columns, a row a machine */
    uint32_t *finish;     /* by machine: its load and its idle time so far */
    uint32_t *scores;     /* by column */
    const uint32_t *open; /* the columns that the state has not placed */
    sqb_children ends[SQB_ENDS];
    sqb_weights weights;
    uint32_t machines;
    uint32_t incumbent;
    uint32_t chosen_end; /* SQB_ENDS until one is chosen */
} sqb_lanes;

static inline uint32_t *sqb_lanes_time(const sqb_lanes *lanes, uint32_t column, uint32_t machine) {
    return lanes->times + (column / SQB_LANES * lanes->machines + machine) * SQB_LANES +
           column % SQB_LANES;
}

/* For the blocks from `first` up to `last`: bounds and counts the children at both ends or, once an
 * end is chosen, scores those at that end. */
typedef void sqb_lanes_pricer(sqb_lanes *lanes, uint32_t first, uint32_t last);

/* The same loop, compiled for the widest vectors of this processor. Results do not depend on it. */
sqb_lanes_pricer *sqb_lanes_fastest(void);

#endif
