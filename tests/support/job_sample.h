/* Short job lists under every mix of columns, made from a series of choices: a seed's or a
 * fuzzer's. They lean to what could mislead a proof: ties, jobs that are nearly alike, shortcuts
 * through a third product, dear or forbidden diagonals, and sums close to the limits. */
#ifndef TESTS_JOB_SAMPLE_H
#define TESTS_JOB_SAMPLE_H

#include "seqbeam/jobs.h"

#define MOST_SAMPLE_JOBS 14U
#define MOST_SAMPLE_PRODUCTS (MOST_SAMPLE_JOBS + 1U)

typedef struct sample_table {
    int32_t between[MOST_SAMPLE_PRODUCTS * MOST_SAMPLE_PRODUCTS];
    int32_t first[MOST_SAMPLE_PRODUCTS];
} sample_table;

/* The list points into the rest, so a sample must not be copied. */
typedef struct job_sample {
    sqb_job_list list;
    sqb_listed_job jobs[MOST_SAMPLE_JOBS];
    sample_table times;
    sample_table costs;
    sqb_precedence precedences[MOST_SAMPLE_JOBS];
    sqb_precedence couplings[MOST_SAMPLE_JOBS];
} job_sample;

/* Returns a number below `limit`. */
typedef uint32_t (*chooser)(void *context, uint32_t limit);

/* The only error that the list can have is a cycle. Changeovers that its jobs cannot need are
 * negative, so that reading one shows. */
void job_sample_choose(job_sample *made, uint32_t job_count, chooser choose, void *context);

void job_sample_make(job_sample *made, uint32_t job_count, uint32_t seed);

/* Of 1 to 8 jobs. */
void job_sample_make_small(job_sample *made, uint32_t seed);

/* Writes a list to standard error, for the report of a failure. */
void job_list_print(const sqb_job_list *list);

#endif
