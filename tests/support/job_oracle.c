/* Prices an order job by job in 64 bits, and holds a result to the best of all orders. */
#include "support/job_oracle.h"

#include "support/permutations.h"

#define MOST_TRIED_JOBS 8U

static int32_t entry_of(sqb_changeovers table, uint32_t products, uint32_t from, uint32_t to) {
    if (from != NO_PRODUCT) {
        return table.between[from * products + to];
    }
    return table.first != NULL ? table.first[to] : 0;
}

bool run_job(job_totals *totals, const sqb_job_list *list, uint32_t from, uint32_t job) {
    const sqb_listed_job *next = &list->jobs[job];
    const sqb_changeovers costs = list->costs.between != NULL ? list->costs : list->times;
    const int32_t time = entry_of(list->times, list->product_count, from, next->product);
    const int32_t cost = entry_of(costs, list->product_count, from, next->product);
    if (time == SQB_FORBIDDEN || cost == SQB_FORBIDDEN) {
        return false;
    }
    const int64_t ready = totals->clock + time;
    totals->clock = (ready > next->release ? ready : next->release) + next->duration;
    totals->cost += cost;
    if (totals->clock > next->due) {
        totals->lateness += next->weight * (totals->clock - next->due);
    }
    return true;
}

int64_t objective_of(const sqb_job_list *list, const job_totals *totals) {
    return list->objective == SQB_EARLIEST_FINISH ? totals->clock : totals->cost;
}

bool is_better(const sqb_job_list *list, const job_totals *one, const job_totals *other) {
    return one->lateness != other->lateness ? one->lateness < other->lateness
                                            : objective_of(list, one) < objective_of(list, other);
}

static bool has_each_job_once(const sqb_node *order, uint32_t n) {
    uint8_t seen[SQB_MAX_LISTED_JOBS / 8 + 1];
    for (uint32_t byte = 0; byte <= n / 8; byte++) {
        seen[byte] = 0;
    }
    for (uint32_t i = 0; i < n; i++) {
        const uint8_t bit = (uint8_t)(1U << order[i] % 8);
        if (order[i] >= n || (seen[order[i] / 8] & bit) != 0) {
            return false;
        }
        seen[order[i] / 8] |= bit;
    }
    return true;
}

static uint32_t place_of(const sqb_node *order, sqb_node job) {
    uint32_t place = 0;
    while (order[place] != job) {
        place++;
    }
    return place;
}

static job_verdict judge_permutation(const sqb_job_list *list, const sqb_node *order) {
    job_verdict verdict = {0};
    for (uint32_t i = 0; i < list->coupling_count; i++) {
        const sqb_precedence rule = list->couplings[i];
        if (place_of(order, rule.before) + 1 != place_of(order, rule.after)) {
            return verdict;
        }
    }
    for (uint32_t i = 0; i < list->precedence_count; i++) {
        const sqb_precedence rule = list->precedences[i];
        if (place_of(order, rule.before) >= place_of(order, rule.after)) {
            return verdict;
        }
    }
    verdict.obeys_rules = verdict.is_allowed = true;
    for (uint32_t i = 0; verdict.is_allowed && i < list->job_count; i++) {
        const uint32_t from = i == 0 ? NO_PRODUCT : list->jobs[order[i - 1]].product;
        verdict.is_allowed = run_job(&verdict.totals, list, from, order[i]);
    }
    return verdict;
}

job_verdict judge_jobs(const sqb_job_list *list, const sqb_node *order) {
    return has_each_job_once(order, list->job_count) ? judge_permutation(list, order)
                                                     : (job_verdict){0};
}

job_verdict best_of_all_orders(const sqb_job_list *list) {
    sqb_node tried[MOST_TRIED_JOBS] = {0, 1, 2, 3, 4, 5, 6, 7};
    job_verdict best = {0};
    do {
        const job_verdict verdict = judge_permutation(list, tried);
        best.obeys_rules = best.obeys_rules || verdict.obeys_rules;
        if (verdict.is_allowed &&
            (!best.is_allowed || is_better(list, &verdict.totals, &best.totals))) {
            best = verdict;
        }
    } while (next_permutation(tried, list->job_count));
    return best;
}

bool claims_proof(const sqb_result *result) {
    return result->status == SQB_OPTIMAL || result->status == SQB_INFEASIBLE ||
           result->is_least_late;
}

static const char *false_figure(const sqb_job_list *list, const sqb_result *result) {
    if (result->is_least_late && result->status != SQB_LATE) {
        return "it is least late, but not late";
    }
    if (result->order == NULL) {
        const bool needs_none = result->status == SQB_UNKNOWN || result->status == SQB_INFEASIBLE;
        return needs_none && result->length == 0 ? NULL : "the order is missing";
    }
    if (result->length != list->job_count) {
        return "the length is wrong";
    }
    const job_verdict verdict = judge_jobs(list, result->order);
    if (!verdict.is_allowed) {
        return "the order breaks a rule";
    }
    if (result->lateness != verdict.totals.lateness ||
        result->cost != objective_of(list, &verdict.totals)) {
        return "the figures are not those of the order";
    }
    if (result->lateness == 0 && result->lower_bound > result->cost) {
        return "the lower bound is above the cost";
    }
    const sqb_status on_time = result->lower_bound == result->cost ? SQB_OPTIMAL : SQB_FEASIBLE;
    return result->status == (result->lateness != 0 ? SQB_LATE : on_time)
               ? NULL
               : "the status does not fit the figures";
}

const char *false_claim(const sqb_job_list *list, const sqb_result *result,
                        const job_verdict *optimum) {
    const char *untrue = false_figure(list, result);
    if (untrue != NULL || optimum == NULL || !optimum->is_allowed) {
        return untrue;
    }
    const int64_t least = objective_of(list, &optimum->totals);
    if (result->status == SQB_INFEASIBLE) {
        return "it is called infeasible, but has an order";
    }
    if (optimum->totals.lateness == 0 && result->lower_bound > least) {
        return "the lower bound is above the optimum";
    }
    const bool is_best = result->lateness == optimum->totals.lateness && result->cost == least;
    return claims_proof(result) && !is_best ? "the order is called the best, but is not" : NULL;
}
