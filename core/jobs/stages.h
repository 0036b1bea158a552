/* Forbidden changeovers can make a line one-way, as from light paint to dark. Products that can all
 * be reached from each other form a stage, and no order returns to a stage that it has left. A
 * greedy order that does not know this strands jobs behind it, too many for local search to fetch.
 */
#ifndef SQB_JOBS_STAGES_H
#define SQB_JOBS_STAGES_H

#include "job_model.h"

typedef enum sqb_stages_phase {
    SQB_STAGES_FORWARD,
    SQB_STAGES_BACKWARD,
    SQB_STAGES_TELL_JOBS,
    SQB_STAGES_FOUND
} sqb_stages_phase;

typedef struct sqb_stages {
    uint16_t *marks; /* for each product */
    uint16_t *path;
    uint16_t *finished; /* the products, as the forward search left them */
    uint32_t path_length;
    uint32_t finished_count;
    uint32_t roots_taken;
    uint32_t count; /* of the stages */
    sqb_stages_phase phase;
} sqb_stages;

/* The list's products are known. O(products). */
void sqb_stages_begin(sqb_stages *stages, const sqb_job_model *jobs, sqb_arena scratch);

/* One piece of setting each chore's `stage`, after the couplings. O(products * products) in all. */
sqb_effort sqb_stages_advance(sqb_stages *stages, const sqb_job_model *jobs);

/* No chore's stage is as high as this. */
static inline uint32_t sqb_stage_limit(const sqb_stages *stages) {
    return 2 * sqb_max(stages->count, 1) - 1;
}

#endif
