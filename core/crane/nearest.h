/* Builds a plan by always taking the load that can be picked soonest. It is seldom far from the
 * best, and a long list gets it much earlier than anything from the solver. With haste, a load
 * counts as nearer the sooner it is due. */
#ifndef SQB_CRANE_NEAREST_H
#define SQB_CRANE_NEAREST_H

#include "motion.h"
#include "queue.h"

/* Each step doubles the detour that a due time is worth: from a quarter of a job to eight jobs. */
#define SQB_MOST_HASTE 6U

typedef struct sqb_nearest {
    /* Set by the caller. */
    sqb_node *order;
    uint16_t *is_placed; /* by handle */
    sqb_crane_state crane;
    uint32_t job_time; /* the mean over the plan */
    uint8_t haste;

    uint16_t placed;
    uint16_t cursor; /* the next place in `order` to look at */
    uint16_t chosen; /* the place of the first in rank so far */
    int64_t soonest; /* its rank */
} sqb_nearest;

/* The jobs must not change until the last piece. */
sqb_effort sqb_nearest_begin(sqb_nearest *greedy, const sqb_queue *queue);

sqb_effort sqb_nearest_advance(sqb_nearest *greedy, const sqb_queue *queue,
                               const sqb_motion *motion);

#endif
