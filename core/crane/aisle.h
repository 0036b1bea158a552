/* What a planner knows of its aisle: the crane, where and when it is free, and the jobs. */
#ifndef SQB_CRANE_AISLE_H
#define SQB_CRANE_AISLE_H

#include "motion.h"
#include "queue.h"

typedef struct sqb_aisle {
    sqb_motion motion;
    sqb_queue queue;
    sqb_point position; /* after the committed jobs, or before the stop under way */
    int64_t busy_until; /* when either should be done */
    int64_t now;
    uint32_t operations; /* of the stop under way; 0 if there is none */
} sqb_aisle;

/* When the plan begins. */
static inline int64_t sqb_aisle_start_time(const sqb_aisle *aisle) {
    return aisle->now > aisle->busy_until ? aisle->now : aisle->busy_until;
}

/* The crane where the plan begins, at a time of the caller's choice. */
static inline sqb_crane_state sqb_aisle_crane_at(const sqb_aisle *aisle, int64_t time) {
    return (sqb_crane_state){.position = aisle->position, .time = time};
}

#endif
