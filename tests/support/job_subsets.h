/* The optimum of a job list by a dynamic programme over the sets of finished jobs. It reaches lists
 * that are too long for trying every order. */
#ifndef TESTS_JOB_SUBSETS_H
#define TESTS_JOB_SUBSETS_H

#include "support/job_oracle.h"

/* As best_of_all_orders, for up to some 15 jobs. */
job_verdict best_by_subsets(const sqb_job_list *list);

#endif
