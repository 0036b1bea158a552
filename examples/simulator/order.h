/* What a warehouse system wants done. An order becomes a job once the planner has room for it. */
#ifndef SIMULATOR_ORDER_H
#define SIMULATOR_ORDER_H

#include "seqbeam/stops.h"

#define NO_JOB 0U /* ids begin at 1 */
#define NEVER INT64_MAX

#define SECOND 1000
#define HOUR 3600000

typedef struct order {
    sqb_crane_job job; /* its time counts from its `release` */
    int64_t arrival;   /* the planner cannot know of it earlier */
    uint32_t after;    /* the job that must be delivered first, or NO_JOB */
} order;

static inline bool is_station(sqb_location place) {
    return place.side == SQB_STATION;
}

static inline bool is_same_place(sqb_location a, sqb_location b) {
    return a.side == b.side && (is_station(a) ? a.station == b.station
                                              : a.column == b.column && a.level == b.level &&
                                                    (a.depth == 2) == (b.depth == 2));
}

static inline bool is_store(const sqb_crane_job *job) {
    return is_station(job->from) && !is_station(job->to);
}

static inline bool is_retrieval(const sqb_crane_job *job) {
    return !is_station(job->from) && is_station(job->to);
}

#endif
