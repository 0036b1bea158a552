/* What a warehouse system wants done. An order becomes a job once the planner has room for it. */
#ifndef SIMULATOR_ORDER_H
#define SIMULATOR_ORDER_H

#include "simulator/places.h"

#define NO_JOB 0U  /* ids begin at 1 */
#define NO_LOAD 0U /* so do the numbers of loads */
#define NEVER INT64_MAX

#define SECOND 1000
#define HOUR 3600000

typedef struct order {
    sqb_crane_job job; /* its time counts from its `release` */
    int64_t arrival;   /* the planner cannot know of it earlier */
    uint32_t after;    /* the job that must be delivered first, or NO_JOB */

    /* Only with a stock. A `from` in the rack stands for wherever the load is by then. */
    uint32_t load;
    bool draws_its_slot; /* the host puts a random slot in the place of the zone in `to` */
} order;

static inline bool is_store(const sqb_crane_job *job) {
    return is_station(job->from) && !is_station(job->to);
}

static inline bool is_retrieval(const sqb_crane_job *job) {
    return !is_station(job->from) && is_station(job->to);
}

#endif
