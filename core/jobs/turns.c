/* Each stage has an equal range of the 32 bits. With several, times are rounded to fit, which only
 * makes a few more ties. */
#include "turns.h"

#define UNDEALT UINT32_MAX

static const sqb_tariff TO_DEAL_TURNS = {.once = SQB_EFFORT_CALL, .each = 70};

/* Due dates lie within SQB_MAX_TOTAL of 0, or may as well. */
static uint32_t turn_by_times(const sqb_job_model *jobs, const sqb_listed_job *job) {
    const uint32_t due_at_zero = SQB_MAX_TOTAL;
    if (job->weight != 0) {
        return due_at_zero + (uint32_t)(job->due < SQB_MAX_TOTAL ? job->due : SQB_MAX_TOTAL);
    }
    return due_at_zero + SQB_BEYOND + (jobs->model.windows != NULL ? (uint32_t)job->release : 0);
}

static void follow_warm_start(uint32_t *turns, uint32_t count, const sqb_node *warm_start,
                              sqb_fault *fault) {
    for (uint32_t i = 0; i < count && warm_start[i] != SQB_NO_JOB; i++) {
        const uint32_t job = warm_start[i];
        if (job >= count || turns[job] != UNDEALT) {
            fault->index = i;
            sqb_fail(fault, job >= count ? SQB_ERROR_NODE_RANGE : SQB_ERROR_ORDER_REPEATS, job, 0);
            return;
        }
        turns[job] = i;
    }
}

sqb_effort sqb_deal_turns(uint32_t *turns, const sqb_job_model *jobs, uint32_t stage_limit,
                          const sqb_node *warm_start, sqb_fault *fault) {
    const uint32_t count = jobs->list->job_count;
    memset(turns, UINT8_MAX, count * sizeof *turns);
    if (warm_start != NULL) {
        follow_warm_start(turns, count, warm_start, fault);
    }
    for (uint32_t job = 0; job < count; job++) {
        if (turns[job] == UNDEALT) {
            turns[job] = count + turn_by_times(jobs, &jobs->list->jobs[job]) / stage_limit;
        }
        turns[job] += jobs->workload.chores[job].stage * (UINT32_MAX / stage_limit);
    }
    return sqb_charge(TO_DEAL_TURNS, count);
}
