/* Kosaraju's two depth-first searches, which find the stages in the order in which they must come.
 *
 *     from each product: search along the allowed changeovers          FORWARD
 *     from each product, the last finished first: search against       BACKWARD
 *         them; what one search reaches is a stage
 *     give each job the stage of its product                           TELL_JOBS */
#include "stages.h"

/* Marks. After the backward search, a product's is its stage, counted from 1. */
#define UNSEEN 0U
#define SEEN_FORWARD UINT16_MAX

static const sqb_tariff TO_TRY_PRODUCTS = {.once = SQB_EFFORT_CALL, .each = 40};
static const sqb_tariff TO_TELL_JOBS = {.once = SQB_EFFORT_CALL, .each = 40};

void sqb_stages_begin(sqb_stages *stages, const sqb_job_model *jobs, sqb_arena scratch) {
    const uint32_t count = jobs->product_count;
    *stages = (sqb_stages){.phase = jobs->has_forbidden ? SQB_STAGES_FORWARD : SQB_STAGES_FOUND};
    stages->marks = sqb_carve_cleared(&scratch, count * (uint32_t)sizeof(uint16_t));
    stages->path = SQB_CARVE(&scratch, uint16_t, count);
    stages->finished = SQB_CARVE(&scratch, uint16_t, count);
    SQB_ASSERT(stages->finished != NULL);
}

static bool is_unvisited(const sqb_stages *stages, uint32_t product) {
    return stages->marks[product] == (stages->phase == SQB_STAGES_FORWARD ? UNSEEN : SEEN_FORWARD);
}

static void visit(sqb_stages *stages, uint32_t product) {
    stages->marks[product] =
        stages->phase == SQB_STAGES_FORWARD ? SEEN_FORWARD : (uint16_t)stages->count;
    stages->path[stages->path_length++] = (uint16_t)product;
}

static void take_root(sqb_stages *stages, uint32_t listed) {
    const bool is_forward = stages->phase == SQB_STAGES_FORWARD;
    if (stages->roots_taken++ == listed) {
        stages->roots_taken = 0;
        stages->phase = is_forward ? SQB_STAGES_BACKWARD : SQB_STAGES_TELL_JOBS;
        return;
    }
    const uint32_t root =
        is_forward ? stages->roots_taken : stages->finished[listed - stages->roots_taken];
    if (is_unvisited(stages, root)) {
        stages->count += !is_forward;
        visit(stages, root);
    }
}

/* Goes on from the last product of the path, or else back. */
static void step(sqb_stages *stages, const sqb_job_model *jobs) {
    const bool is_forward = stages->phase == SQB_STAGES_FORWARD;
    const uint16_t last = stages->path[stages->path_length - 1];
    for (uint32_t product = 1; product < jobs->product_count; product++) {
        const uint32_t from = jobs->products[is_forward ? last : product].first_job;
        const uint32_t to = jobs->products[is_forward ? product : last].first_job;
        if (is_unvisited(stages, product) &&
            sqb_changeover_cost(&jobs->workload, from, to) != SQB_FORBIDDEN) {
            visit(stages, product);
            return;
        }
    }
    stages->path_length--;
    if (is_forward) {
        stages->finished[stages->finished_count++] = last;
    }
}

/* Stages take the even numbers. A chain that leads on to another stage must end its own, and so its
 * first job gets the odd number between. */
static void tell_jobs(const sqb_stages *stages, const sqb_workload *workload) {
    sqb_chore *chores = workload->chores;
    for (uint32_t job = 0; job < workload->job_count; job++) {
        uint32_t last = job;
        while (chores[job].leader == SQB_NO_NODE && sqb_is_coupled_on(workload, last)) {
            last = chores[last].follower;
        }
        const uint32_t own = stages->marks[chores[job].product];
        chores[job].stage = (uint16_t)(2 * (own - 1) + (stages->marks[chores[last].product] > own));
    }
}

sqb_effort sqb_stages_advance(sqb_stages *stages, const sqb_job_model *jobs) {
    if (stages->phase == SQB_STAGES_FOUND) {
        return SQB_DONE;
    }
    if (stages->phase == SQB_STAGES_TELL_JOBS) {
        tell_jobs(stages, &jobs->workload);
        stages->phase = SQB_STAGES_FOUND;
        return sqb_charge(TO_TELL_JOBS, jobs->workload.job_count);
    }
    if (stages->path_length == 0) {
        take_root(stages, jobs->product_count - 1);
        return SQB_EFFORT_CALL;
    }
    step(stages, jobs);
    return sqb_charge(TO_TRY_PRODUCTS, jobs->product_count);
}
