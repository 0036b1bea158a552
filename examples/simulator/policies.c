/* The rules only rank. Whether a job can go is asked of the planner, so all three obey the same. */
#include "simulator/policies.h"

static bool can_go(const sqb_planner *planner, uint32_t id) {
    sqb_standing standing;
    return sqb_planner_standing(planner, id, &standing) == SQB_OK && standing.reason == SQB_READY;
}

static uint32_t choose(policy rule, const sqb_planner *planner, const ledger *jobs,
                       const carriage *crane) {
    uint32_t chosen = NO_JOB;
    uint64_t least_rank = UINT64_MAX;
    for (const entry *open = jobs->entries; open != jobs->entries + jobs->count; open++) {
        if (open->fork != 0) {
            return open->job.id;
        }
        const uint32_t approach = rule == NEAREST ? carriage_time_to(crane, open->job.from) : 0;
        const uint64_t rank = (uint64_t)(UINT8_MAX - open->job.priority) << 32 | approach;
        if (rank < least_rank && can_go(planner, open->job.id)) {
            chosen = open->job.id;
            least_rank = rank;
        }
    }
    return chosen;
}

sqb_error policy_next_stop(policy chooser, sqb_planner *planner, const ledger *jobs,
                           const carriage *crane, sqb_stop *stop) {
    const uint32_t id = chooser != PLANNER ? choose(chooser, planner, jobs, crane) : NO_JOB;
    /* Where a rule finds nothing, neither does the planner, and it says where to wait. */
    return id != NO_JOB ? sqb_planner_stop_for(planner, id, stop)
                        : sqb_planner_next_stop(planner, stop);
}
