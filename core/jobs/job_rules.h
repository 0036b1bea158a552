/* Puts a list's couplings and precedences into its model. Coupled jobs form a chain, which nothing
 * may come into. So whatever precedes one of them is made to precede the first, and whatever
 * follows one to follow the last. Then a search that begins a chain can always go through with it,
 * and rules that contradict each other always show as a cycle. */
#ifndef SQB_JOBS_JOB_RULES_H
#define SQB_JOBS_JOB_RULES_H

#include "job_model.h"

/* The first and the last job of the chain that a job is in. */
typedef struct sqb_chain {
    sqb_node first;
    sqb_node last;
} sqb_chain;

/* All zero to begin, but for `chains`. */
typedef struct sqb_rules {
    sqb_chain *chains; /* room for one a job */
    uint32_t couplings_made;
    uint32_t jobs_chained;
    uint32_t precedences_added;
    bool forbid_listed_order;
} sqb_rules;

/* One piece, after the intake. Stop at a fault. */
sqb_effort sqb_rules_advance(sqb_rules *rules, const sqb_job_model *jobs, sqb_fault *fault);

#endif
