/* sqb_jobs_timeline, which needs no arena and so works from the list itself. */
#include "../solver/solver.h"
#include "job_check.h"

#define UNPLACED UINT16_MAX

static bool refuse_at(sqb_fault *fault, sqb_error error, uint32_t index, uint32_t node,
                      uint32_t other) {
    fault->index = index;
    sqb_fail(fault, error, node, other);
    return false;
}

static bool find_positions(sqb_job_times *times, const sqb_job_list *list, const sqb_node *order,
                           sqb_fault *fault) {
    for (uint32_t job = 0; job < list->job_count; job++) {
        if (!sqb_check_job(list, job, fault)) {
            return false;
        }
        times[job] = (sqb_job_times){.position = UNPLACED};
    }
    for (uint32_t i = 0; i < list->job_count; i++) {
        if (order[i] >= list->job_count) {
            return refuse_at(fault, SQB_ERROR_NODE_RANGE, i, order[i], 0);
        }
        if (times[order[i]].position != UNPLACED) {
            return refuse_at(fault, SQB_ERROR_ORDER_REPEATS, i, order[i], 0);
        }
        times[order[i]].position = (uint16_t)i;
    }
    return true;
}

static bool check_rules(const sqb_job_times *times, const sqb_job_list *list, sqb_fault *fault) {
    for (uint32_t index = 0; index < sqb_rule_count(list); index++) {
        if (!sqb_check_rule(list, index, fault)) {
            return false;
        }
        const sqb_precedence rule = sqb_rule_at(list, index);
        const uint32_t before = times[rule.before].position;
        const uint32_t after = times[rule.after].position;
        const bool is_coupling = index >= list->precedence_count;
        if (is_coupling ? after != before + 1 : after <= before) {
            return refuse_at(fault,
                             is_coupling ? SQB_ERROR_ORDER_COUPLING : SQB_ERROR_ORDER_PRECEDENCE,
                             after, rule.after, rule.before);
        }
    }
    return true;
}

static bool add_up(sqb_jobs_price *price, sqb_job_times *times, const sqb_job_list *list,
                   const sqb_node *order, sqb_fault *fault) {
    sqb_list_sums sums = {0};
    int64_t lateness = 0;
    uint32_t last = SQB_NO_JOB;
    for (uint32_t i = 0; i < list->job_count; last = order[i++]) {
        const sqb_listed_job *job = &list->jobs[order[i]];
        const uint32_t last_product = i != 0 ? list->jobs[last].product : SQB_NO_JOB;
        sqb_change change;
        if (!sqb_read_change(&change, list, last_product, job->product, fault)) {
            return false;
        }
        if (!sqb_is_allowed(change)) {
            return refuse_at(fault, SQB_ERROR_ORDER_FORBIDDEN, i, last, order[i]);
        }
        const uint32_t start =
            sqb_max((uint32_t)sums.time + (uint32_t)change.time, (uint32_t)job->release);
        sums.time = (uint64_t)start + (uint32_t)job->duration;
        sums.cost += (uint32_t)change.cost;
        sums.weight += (uint32_t)job->weight;
        if (!sqb_check_sums(&sums, fault)) {
            return false;
        }
        const int32_t end = (int32_t)sums.time;
        const bool is_late = job->weight != 0 && end > job->due;
        const uint32_t late_by = is_late ? (uint32_t)end - (uint32_t)job->due : 0;
        lateness += (int64_t)job->weight * late_by;
        times[order[i]] =
            (sqb_job_times){change.time, change.cost, (int32_t)start, end, late_by, (uint16_t)i};
    }
    *price = (sqb_jobs_price){lateness, (int64_t)sums.cost, (int64_t)sums.time};
    return true;
}

sqb_error sqb_jobs_timeline(sqb_jobs_price *price, sqb_job_times *times, const sqb_job_list *list,
                            const sqb_node *order, sqb_fault *fault) {
    sqb_fault found = {0};
    if (price == NULL || times == NULL || order == NULL) {
        found.error = SQB_ERROR_ARGUMENT;
    } else if (sqb_check_list(list, &found) && find_positions(times, list, order, &found) &&
               check_rules(times, list, &found)) {
        add_up(price, times, list, order, &found);
    }
    return sqb_report(fault, &found);
}
