/* A crane's plan, for people and as JSON. */
#ifndef CLI_OUTPUT_TIMELINE_H
#define CLI_OUTPUT_TIMELINE_H

#include "formats/crane_files.h"
#include "output/report.h"

typedef struct crane_report {
    span title;
    const rack *aisle;
    const job_list *list;
    const outcome *found;          /* its order holds indices of the list */
    const sqb_crane_state *states; /* at the start, after each job, and after parking */
    sqb_crane_state listed;        /* the end of the two simple rules */
    sqb_crane_state nearest;
    bool minimises_finish;
} crane_report;

static inline double seconds_of(int64_t ms) {
    return (double)ms / 1000;
}

static inline const sqb_crane_state *end_of_plan(const crane_report *plan) {
    return &plan->states[plan->found->best.length + 1];
}

/* In the file's time. */
static inline int64_t finish_of(const sqb_crane_state *end) {
    return end->time - EPOCH;
}

/* What the plan minimises: the working time or the finish. */
static inline int64_t cost_of(const crane_report *plan, const sqb_crane_state *end) {
    return plan->minimises_finish ? finish_of(end) : end->working;
}

/* In per cent of the other's cost. */
double saving_against(const crane_report *plan, const sqb_crane_state *other);

void report_timeline(FILE *out, const crane_report *plan, bool as_json);

#endif
