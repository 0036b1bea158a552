/* Job lists for one machine: jobs with durations, releases and due dates, and changeovers between
 * their products.
 *
 * The clock starts at 0. A changeover begins as soon as the last job ends, and the next job starts
 * once that is done and it is released. An order's lateness is the sum of weight * (end - due) over
 * its late jobs. Orders compare by lateness first, and then by the objective.
 *
 * sqb_jobs_start returns the solver of seqbeam.h, under the same rules: step it with sqb_step and
 * read it with sqb_finished and sqb_best. A result's `order` holds the n jobs, numbered from 0, and
 * its `cost` and `lower_bound` are in terms of the objective. The bound holds for every order that
 * is on time. */
#ifndef SEQBEAM_JOBS_H
#define SEQBEAM_JOBS_H

#include "seqbeam/seqbeam.h"

#ifdef __cplusplus
extern "C" {
#endif

#define SQB_MAX_LISTED_JOBS (SQB_MAX_NODES - 1)
#define SQB_MAX_PRODUCTS SQB_MAX_NODES

/* All times are in one unit of your choice. */
typedef struct sqb_listed_job {
    int32_t duration;
    int32_t release; /* the earliest start */
    int32_t due;     /* when it should end; 0 is a real time, and so is one that has passed */
    int32_t weight;  /* of each unit of lateness. 0: it is never late, and `due` must be 0 too */
    uint16_t product;
} sqb_listed_job;

/* What changeovers take or cost, for p products. SQB_FORBIDDEN forbids one. */
typedef struct sqb_changeovers {
    const int32_t *between; /* [from * p + to]; the diagonal is between two jobs of one product */
    const int32_t *first;   /* [to], from the state in which the machine begins; NULL: all 0 */
} sqb_changeovers;

/* Values of sqb_job_list.objective. */
#define SQB_LEAST_CHANGEOVER 0 /* the cost of all the changeovers */
#define SQB_EARLIEST_FINISH 1  /* the end of the last job */

/* The list and all that it points to may live in flash, and must stay unchanged while a solver uses
 * them. Changeovers that its jobs cannot need are never read.
 *
 *   SQB_ERROR_ARGUMENT           an array is missing, or p or the objective is out of range
 *   SQB_ERROR_NODE_COUNT         n is 0 or over SQB_MAX_LISTED_JOBS
 *   SQB_ERROR_NO_SUCH_PRODUCT    of job `node`
 *   SQB_ERROR_JOB_DATA           job `node` has a negative duration, release or weight, a due date
 *                                without a weight, or one before -SQB_MAX_TOTAL
 *   SQB_ERROR_NEGATIVE_COST      a time or cost from product `node` to `other`; `node` is
 *                                SQB_NO_JOB for the first changeover
 *   SQB_ERROR_NODE_RANGE         a precedence names job `node`; `index` is its place, and the
 *                                couplings count on from the last precedence
 *   SQB_ERROR_COUPLING           coupling `index` gives job `node` a second neighbour on one side,
 *                                beside `other`
 *   SQB_ERROR_CYCLE              of jobs. What precedes or follows a job does so to all that are
 *                                coupled with it
 *
 * No sum may be able to pass SQB_MAX_TOTAL:
 *
 *   SQB_ERROR_HORIZON_TOO_LONG   the last release, and each job's duration and longest changeover
 *   SQB_ERROR_COSTS_TOO_LARGE    each job's dearest changeover
 *   SQB_ERROR_WEIGHTS_TOO_LARGE  the weights */
typedef struct sqb_job_list {
    uint32_t job_count;
    const sqb_listed_job *jobs;

    uint32_t product_count; /* from 1 to SQB_MAX_PRODUCTS */
    sqb_changeovers times;
    sqb_changeovers costs; /* both NULL: a changeover costs what it takes */

    const sqb_precedence *precedences;
    uint32_t precedence_count;
    const sqb_precedence *couplings; /* `after` goes directly after `before` */
    uint32_t coupling_count;

    uint32_t objective;
} sqb_job_list;

/* Ends a warm start that has fewer than n jobs. */
#define SQB_NO_JOB UINT16_MAX

/* The smallest arena that sqb_jobs_start accepts, at any alignment, or 0 if it would refuse the
 * list itself. More memory buys stronger bounds and wider beams. O(1). */
size_t sqb_jobs_arena_minimum(const sqb_job_list *list);

/* A constant expression that is at least sqb_jobs_arena_minimum. */
#define SQB_JOBS_ARENA_MINIMUM(n) (SQB_ARENA_MINIMUM((n) + 1U) + 16U * (n))

/* As sqb_start. The list is checked by the first steps.
 *
 * `method` is given the list without its times, and with one node for all of a product's jobs that
 * no rule names. That yields the lower bound, and without due dates the order. sqb_method_auto does
 * this best; sqb_method_beam takes less flash, and does for some twenty such nodes.
 *
 * options->bound must be NULL. A warm start may be yesterday's plan: it may break rules, and may
 * end early with SQB_NO_JOB. It is followed as far as the rules allow, and completed. Only
 * SQB_ERROR_NODE_RANGE and SQB_ERROR_ORDER_REPEATS refuse one. */
sqb_error sqb_jobs_start(sqb_solver **solver, void *arena, size_t arena_size,
                         const sqb_job_list *list, const sqb_method *method,
                         const sqb_options *options);

/* sqb_jobs_start, one sqb_step and sqb_best. A `work` of 0 stands for SQB_DEFAULT_WORK. */
sqb_error sqb_jobs_solve(sqb_result *result, void *arena, size_t arena_size,
                         const sqb_job_list *list, const sqb_method *method,
                         const sqb_options *options, uint64_t work);

/* ---- The timeline of an order ---- */

typedef struct sqb_job_times {
    int32_t changeover; /* the time of the one before it, which begins when the last job ends */
    int32_t cost;       /* of that changeover */
    int32_t start;
    int32_t end;
    uint32_t late_by; /* without its weight */
    uint16_t position;
} sqb_job_times;

typedef struct sqb_jobs_price {
    int64_t lateness;
    int64_t cost; /* of the changeovers */
    int64_t finish;
} sqb_jobs_price;

/* Fills in times[job] for each job under an order of all n, and their sums. Or it names the first
 * fault that it meets in the list, or in the order as sqb_price_order does; a broken coupling is
 * SQB_ERROR_ORDER_COUPLING, where `node` stands at `index` and not directly after `other`. `fault`
 * may be NULL. O(n + rules) in one call. */
sqb_error sqb_jobs_timeline(sqb_jobs_price *price, sqb_job_times *times, const sqb_job_list *list,
                            const sqb_node *order, sqb_fault *fault);

#ifdef __cplusplus
}
#endif

#endif
