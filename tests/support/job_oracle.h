/* A plain reading of the rules of job lists, which shares no code with the library. */
#ifndef TESTS_JOB_ORACLE_H
#define TESTS_JOB_ORACLE_H

#include "seqbeam/jobs.h"

/* The machine after some jobs. It begins as all zero. */
typedef struct job_totals {
    int64_t lateness;
    int64_t cost;
    int64_t clock;
} job_totals;

/* In place of a product: the state in which the machine begins. */
#define NO_PRODUCT UINT32_MAX

/* Runs a job after one of product `from`. Returns false if that changeover is forbidden. */
bool run_job(job_totals *totals, const sqb_job_list *list, uint32_t from, uint32_t job);

int64_t objective_of(const sqb_job_list *list, const job_totals *totals);

bool is_better(const sqb_job_list *list, const job_totals *one, const job_totals *other);

typedef struct job_verdict {
    bool obeys_rules; /* it has each job once, and keeps the precedences and couplings */
    bool is_allowed;  /* and it needs no forbidden changeover */
    job_totals totals;
} job_verdict;

job_verdict judge_jobs(const sqb_job_list *list, const sqb_node *order);

/* The best that any order achieves, by trying them all. If none obeys the rules, they hold a cycle.
 * For up to 8 jobs. */
job_verdict best_of_all_orders(const sqb_job_list *list);

/* Returns what is untrue in a result, or NULL. Without an `optimum`, it checks only that the result
 * agrees with its own order. */
const char *false_claim(const sqb_job_list *list, const sqb_result *result,
                        const job_verdict *optimum);

/* Whether the result says that nothing is better. */
bool claims_proof(const sqb_result *result);

#endif
