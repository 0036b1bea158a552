/* The checks of a job list that need no memory. A solve and a timeline share them. */
#ifndef SQB_JOBS_JOB_CHECK_H
#define SQB_JOBS_JOB_CHECK_H

#include "../model/problem.h"
#include "seqbeam/jobs.h"

/* Each returns whether all is well, and otherwise fills in the fault. */

/* All that takes constant time. */
bool sqb_check_list(const sqb_job_list *list, sqb_fault *fault);

bool sqb_check_job(const sqb_job_list *list, uint32_t job, sqb_fault *fault);

bool sqb_check_rule(const sqb_job_list *list, uint32_t index, sqb_fault *fault);

/* Rules are the precedences, and then the couplings. */
static inline uint32_t sqb_rule_count(const sqb_job_list *list) {
    return list->precedence_count + list->coupling_count;
}

static inline sqb_precedence sqb_rule_at(const sqb_job_list *list, uint32_t index) {
    return index < list->precedence_count ? list->precedences[index]
                                          : list->couplings[index - list->precedence_count];
}

/* What a changeover takes and costs; either may be SQB_FORBIDDEN. */
typedef struct sqb_change {
    int32_t time;
    int32_t cost;
} sqb_change;

static inline const sqb_changeovers *sqb_costs_of(const sqb_job_list *list) {
    return list->costs.between != NULL ? &list->costs : &list->times;
}

/* Reads the changeover between two products. `from` is SQB_NO_JOB for the first. */
bool sqb_read_change(sqb_change *change, const sqb_job_list *list, uint32_t from, uint32_t to,
                     sqb_fault *fault);

static inline bool sqb_is_allowed(sqb_change change) {
    return change.time != SQB_FORBIDDEN && change.cost != SQB_FORBIDDEN;
}

/* Bounds on what an order adds up. */
typedef struct sqb_list_sums {
    uint64_t time;
    uint64_t cost;
    uint64_t weight;
} sqb_list_sums;

bool sqb_check_sums(const sqb_list_sums *sums, sqb_fault *fault);

#endif
