/* Every refusal of jobs.h but those of couplings and cycles, which job_rules.c finds. */
#include "job_check.h"

static bool refuse(sqb_fault *fault, sqb_error error, uint32_t node, uint32_t other) {
    sqb_fail(fault, error, node, other);
    return false;
}

bool sqb_check_list(const sqb_job_list *list, sqb_fault *fault) {
    if (list == NULL) {
        return refuse(fault, SQB_ERROR_ARGUMENT, 0, 0);
    }
    if (list->job_count == 0 || list->job_count > SQB_MAX_LISTED_JOBS) {
        return refuse(fault, SQB_ERROR_NODE_COUNT, 0, 0);
    }
    const bool has_tables = list->product_count != 0 && list->product_count <= SQB_MAX_PRODUCTS &&
                            list->times.between != NULL &&
                            (list->costs.between != NULL || list->costs.first == NULL);
    const bool has_rules = (list->precedences != NULL || list->precedence_count == 0) &&
                           (list->couplings != NULL || list->coupling_count == 0) &&
                           list->coupling_count <= UINT32_MAX - list->precedence_count;
    if (list->jobs == NULL || !has_tables || !has_rules || list->objective > SQB_EARLIEST_FINISH) {
        return refuse(fault, SQB_ERROR_ARGUMENT, 0, 0);
    }
    return true;
}

bool sqb_check_job(const sqb_job_list *list, uint32_t job, sqb_fault *fault) {
    const sqb_listed_job *listed = &list->jobs[job];
    if (listed->product >= list->product_count) {
        return refuse(fault, SQB_ERROR_NO_SUCH_PRODUCT, job, 0);
    }
    if (listed->duration < 0 || listed->release < 0 || listed->weight < 0 ||
        listed->due < -SQB_MAX_TOTAL || (listed->weight == 0 && listed->due != 0)) {
        return refuse(fault, SQB_ERROR_JOB_DATA, job, 0);
    }
    return true;
}

bool sqb_check_rule(const sqb_job_list *list, uint32_t index, sqb_fault *fault) {
    const sqb_precedence rule = sqb_rule_at(list, index);
    const uint32_t highest = sqb_max(rule.before, rule.after);
    if (highest >= list->job_count) {
        fault->index = index;
        return refuse(fault, SQB_ERROR_NODE_RANGE, highest, 0);
    }
    return true;
}

static int32_t entry_of(const sqb_job_list *list, const sqb_changeovers *table, uint32_t from,
                        uint32_t to) {
    if (from != SQB_NO_JOB) {
        return table->between[from * list->product_count + to];
    }
    return table->first != NULL ? table->first[to] : 0;
}

bool sqb_read_change(sqb_change *change, const sqb_job_list *list, uint32_t from, uint32_t to,
                     sqb_fault *fault) {
    change->time = entry_of(list, &list->times, from, to);
    change->cost = entry_of(list, sqb_costs_of(list), from, to);
    if (change->time < 0 || change->cost < 0) {
        return refuse(fault, SQB_ERROR_NEGATIVE_COST, from, to);
    }
    return true;
}

bool sqb_check_sums(const sqb_list_sums *sums, sqb_fault *fault) {
    if (sums->time > SQB_MAX_TOTAL) {
        return refuse(fault, SQB_ERROR_HORIZON_TOO_LONG, 0, 0);
    }
    if (sums->cost > SQB_MAX_TOTAL) {
        return refuse(fault, SQB_ERROR_COSTS_TOO_LARGE, 0, 0);
    }
    if (sums->weight > SQB_MAX_TOTAL) {
        return refuse(fault, SQB_ERROR_WEIGHTS_TOO_LARGE, 0, 0);
    }
    return true;
}
