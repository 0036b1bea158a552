/* One solve of a job list in a guarded arena, with every result on the way held to the oracle. */
#ifndef TESTS_JOB_RUN_H
#define TESTS_JOB_RUN_H

#include "support/job_oracle.h"

typedef struct job_run {
    const sqb_job_list *list;
    const job_verdict *optimum; /* NULL if it is not known */
    const sqb_method *method;
    sqb_options options; /* the seed also names the run in a failure */
    size_t arena_size;
    uint32_t misalignment;
    uint64_t work;
    bool is_sliced; /* into steps of 1, 2, 3... units */
} job_run;

typedef struct job_outcome {
    sqb_error error;
    bool is_finished;
    sqb_result first; /* at the end of the first step that had an order, without the order */
    sqb_result last;  /* without the order */
    uint64_t digest;  /* of the last order */
} job_outcome;

/* Fails the test at a false claim, at an order or bound that gets worse, at any error but a true
 * cycle, and at a write outside the arena. */
job_outcome run_checked(const job_run *run);

/* The beam cannot compare states that are this late, and so keeps them all. */
#define LATENESS_PAST_DOMINANCE INT64_C(0xFFFFFFFF)

/* Gives a run an ample arena and work, and fails the test unless it proves the known optimum. */
void expect_proof(job_run run);

/* Fails the test, and prints the run, unless the condition holds. */
#define EXPECT_OF(run, condition) expect_of(run, (condition) ? NULL : #condition)

void expect_of(const job_run *run, const char *untrue);

bool are_the_same(const job_outcome *one, const job_outcome *other);

#endif
