/* A job list as the searches see it: a model with a workload, and what the list's products cost at
 * the least. The model has windows only if time can tell two orders apart. */
#ifndef SQB_JOBS_JOB_MODEL_H
#define SQB_JOBS_JOB_MODEL_H

#include "../model/model.h"
#include "job_check.h"

/* The start's and the end's, in which nothing costs. */
#define SQB_NO_PRODUCT 0U

/* A product that is listed. Its costs are the objective's, for a job that follows another. */
typedef struct sqb_product {
    uint32_t least_cost; /* of a changeover to it; 0 if none is allowed */
    uint32_t setup;      /* what one from another product costs beyond that; up to SQB_BEYOND */
    uint32_t least_time;
    sqb_node first_job;
    uint16_t job_count;
} sqb_product;

typedef struct sqb_job_model {
    sqb_model model;
    sqb_problem problem; /* what the model reads its arcs and windows from */
    sqb_workload workload;
    const sqb_job_list *list;
    sqb_window *windows;
    sqb_product *products;
    uint32_t product_count; /* with SQB_NO_PRODUCT */
    uint32_t floor;         /* what the jobs cost if each has the least changeover to it */
    bool has_forbidden;
} sqb_job_model;

/* Works a job model out from its list, and checks that on the way. All zero to begin. */
typedef struct sqb_intake {
    sqb_list_sums sums;
    uint64_t mean_times; /* the sums over the jobs of their mean changeovers */
    uint64_t mean_costs;
    uint32_t last_release;
    uint32_t nodes_taken;
    uint32_t products_priced;
    uint32_t jobs_completed;
} sqb_intake;

/* Sets the model's shape and carves its arrays. Nothing in it points into itself yet. */
void sqb_job_model_lay_out(sqb_job_model *jobs, const sqb_job_list *list, sqb_arena *arena);

/* One piece of the intake, with the model at its final address. Stop at a fault. It leaves only the
 * start and the end in `blocked`, and no couplings. O(n * products) in all. */
sqb_effort sqb_intake_advance(sqb_intake *intake, sqb_job_model *jobs, sqb_fault *fault);

/* Each product must be set up once, but for the first. Up to SQB_BEYOND. O(products). */
uint32_t sqb_setup_bound(const sqb_job_model *jobs);

SQB_INLINE const sqb_product *sqb_product_of(const sqb_job_model *jobs, uint32_t node) {
    return &jobs->products[jobs->workload.chores[node].product];
}

/* Whether a node is a job that no rule names. The precedences have been closed. */
SQB_INLINE bool sqb_is_free_job(const sqb_job_model *jobs, uint32_t node) {
    return jobs->model.count_before[node] == 1 && jobs->model.count_after[node] == 1;
}

#endif
