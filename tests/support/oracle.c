#include "support/permutations.h"
#include "support/sample.h"

#include <string.h>

#define MOST_NODES 10

static bool obeys_rules(const sample *made, const sqb_node *order, bool is_closed) {
    const sqb_problem *problem = &made->problem;
    const uint32_t n = problem->node_count;
    if (order[0] != problem->start ||
        (problem->ending == SQB_END_AT_NODE && !is_closed && order[n - 1] != problem->end)) {
        return false;
    }
    for (uint32_t i = 0; i < n; i++) {
        for (uint32_t j = 0; j < i; j++) {
            if (order[i] >= n || order[i] == order[j] || made->precedes[order[i] * n + order[j]]) {
                return false;
            }
        }
    }
    return true;
}

sample_verdict sample_judge(const sample *made, const sqb_node *order) {
    const sqb_problem *problem = &made->problem;
    const uint32_t n = problem->node_count;
    const bool is_closed = problem->ending == SQB_END_AT_START ||
                           (problem->ending == SQB_END_AT_NODE && problem->end == problem->start);
    if (!obeys_rules(made, order, is_closed)) {
        return (sample_verdict){0};
    }
    sample_verdict verdict = {.is_allowed = true};
    int64_t time = made->windows[order[0]].earliest;
    for (uint32_t i = 1; i < n + (is_closed && n > 1); i++) {
        const sqb_window *window = &made->windows[order[i % n]];
        const int32_t cost = made->entries[order[i - 1] * n + order[i % n]];
        if (cost == SQB_FORBIDDEN) {
            return (sample_verdict){0};
        }
        verdict.cost += cost;
        time = time + cost < window->earliest ? window->earliest : time + cost;
        if (problem->windows != NULL && window->latest != SQB_NO_DEADLINE &&
            time > window->latest) {
            verdict.lateness += time - window->latest;
        }
    }
    return verdict;
}

sample_verdict sample_optimum(const sample *made, sqb_node *order) {
    const uint32_t n = made->problem.node_count;
    sqb_node tried[MOST_NODES] = {made->problem.start};
    for (uint32_t i = 1; i < n; i++) {
        tried[i] = (sqb_node)(i <= made->problem.start ? i - 1 : i);
    }
    sample_verdict best = {0};
    do {
        const sample_verdict verdict = sample_judge(made, tried);
        if (verdict.is_allowed &&
            (!best.is_allowed || verdict.lateness < best.lateness ||
             (verdict.lateness == best.lateness && verdict.cost < best.cost))) {
            best = verdict;
            if (order != NULL) {
                memcpy(order, tried, n * sizeof *order);
            }
        }
    } while (next_permutation(tried + 1, n - 1));
    return best;
}
