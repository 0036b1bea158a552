/* A crane's plan of a closed list, as the timeline and the picture read it. Times are on the
 * planner's clock, which is EPOCH ahead of the file's. */
#ifndef CLI_OUTPUT_CRANE_REPORT_H
#define CLI_OUTPUT_CRANE_REPORT_H

#include "formats/crane_files.h"
#include "output/report.h"

#define NO_LISTED_JOB UINT32_MAX

typedef struct timed_stop {
    sqb_stop stop;
    uint32_t load_of[SQB_MAX_OPERATIONS]; /* the job that wants each load, or NO_LISTED_JOB */
    int64_t start;                        /* of the move */
    int64_t wait;                         /* after the move, for a release */
    int64_t begin;                        /* of the forks' work */
    int64_t finish;
} timed_stop;

/* How one job is done. */
typedef struct timed_job {
    sqb_location from; /* where its load stands by then */
    sqb_location to;   /* never a zone */
    uint8_t fork;
    int64_t start; /* of the move to its load */
    int64_t wait;
    int64_t pick;
    int64_t finish; /* 0 if it is not done */
    int64_t late;
} timed_job;

typedef struct stop_plan {
    timed_stop *stops;
    uint32_t stop_count;
    uint32_t relocations;
    timed_job *jobs; /* by their indices in the list */
    sqb_node *order; /* of the picks of the jobs that are done */
    uint32_t done_count;
    sqb_standing *undone; /* the other jobs, in the order of the list */
    uint32_t undone_count;
    sqb_crane_state end; /* after parking */
} stop_plan;

/* What a simple rule makes of the list. */
typedef struct baseline {
    sqb_crane_state end;
    bool is_incomplete; /* it or the plan leaves a job undone, so they cannot be compared */
} baseline;

typedef struct crane_report {
    span title;
    const rack *aisle;
    const stock_list *stock; /* at the start, or NULL if none is kept */
    const job_list *list;
    const outcome *found; /* its order holds indices of the list */
    /* One of these two is NULL. Whole jobs have a state at the start, after each job, and after
     * parking. */
    const sqb_crane_state *states;
    const stop_plan *by_stops;
    sqb_crane_state end;
    baseline listed;
    baseline nearest;
    bool minimises_finish;
} crane_report;

static inline double seconds_of(int64_t ms) {
    return (double)ms / 1000;
}

/* In the file's time. */
static inline int64_t finish_of(const sqb_crane_state *end) {
    return end->time - EPOCH;
}

/* What the plan minimises: the working time or the finish. */
static inline int64_t cost_of(const crane_report *plan, const sqb_crane_state *end) {
    return plan->minimises_finish ? finish_of(end) : end->working;
}

/* In per cent of the rule's cost. */
static inline double saving_against(const crane_report *plan, const baseline *rule) {
    const int64_t cost = cost_of(plan, &rule->end);
    return cost != 0 ? 100 * (double)(cost - plan->found->best.cost) / (double)cost : 0;
}

/* Whether the planner chooses the slot of an operation of a job. */
static inline bool is_chosen_slot(const crane_report *plan, const sqb_operation *operation) {
    return !operation->is_relocation && operation->action == SQB_ACTION_DROP &&
           plan->list->jobs[operation->job].to.side == SQB_ZONE;
}

#endif
