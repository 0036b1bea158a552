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
    sqb_node begun; /* the job that has the fork, stop by stop, or SQB_NO_NODE */
} sqb_aisle;

static inline uint32_t sqb_aisle_stage(const sqb_aisle *aisle) {
    return aisle->begun != SQB_NO_NODE ? aisle->queue.jobs[aisle->begun].stage : SQB_NOT_BEGUN;
}

static inline bool sqb_aisle_has_stop(const sqb_aisle *aisle) {
    return aisle->begun != SQB_NO_NODE && sqb_has_stop(&aisle->queue.jobs[aisle->begun]);
}

/* Of the stop under way. */
static inline sqb_point sqb_aisle_stop_point(const sqb_aisle *aisle) {
    return sqb_location_point(aisle->motion.crane,
                              sqb_stop_place(&aisle->queue.jobs[aisle->begun]));
}

/* When the plan begins. */
static inline int64_t sqb_aisle_start_time(const sqb_aisle *aisle) {
    return aisle->now > aisle->busy_until ? aisle->now : aisle->busy_until;
}

/* The crane where the plan begins, at a time of the caller's choice. */
static inline sqb_crane_state sqb_aisle_crane_at(const sqb_aisle *aisle, int64_t time) {
    return (sqb_crane_state){.position = aisle->position, .time = time};
}

#endif
