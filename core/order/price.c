/* sqb_price_order, which needs no arena and so works from the problem itself. */
#include "../time/time_windows.h"

static sqb_error fail_at(sqb_fault *fault, sqb_error error, const sqb_node *order, uint32_t index,
                         uint32_t other) {
    fault->index = index;
    return sqb_fail(fault, error, order[index], other);
}

static sqb_error find_positions(const sqb_problem *problem, const sqb_node *order,
                                sqb_node *position, sqb_fault *fault) {
    const uint32_t count = problem->node_count;
    sqb_clear_nodes(position, count);
    for (uint32_t i = 0; i < count; i++) {
        if (order[i] >= count) {
            return fail_at(fault, SQB_ERROR_NODE_RANGE, order, i, 0);
        }
        if (position[order[i]] != SQB_NO_NODE) {
            return fail_at(fault, SQB_ERROR_ORDER_REPEATS, order, i, 0);
        }
        if (problem->windows != NULL && sqb_check_window(problem, order[i], fault) != SQB_OK) {
            return fault->error;
        }
        position[order[i]] = (sqb_node)i;
    }
    if (order[0] != problem->start) {
        return fail_at(fault, SQB_ERROR_ORDER_ENDS, order, 0, problem->start);
    }
    if (sqb_problem_ends_at_node(problem) && order[count - 1] != problem->end) {
        return fail_at(fault, SQB_ERROR_ORDER_ENDS, order, count - 1, problem->end);
    }
    return SQB_OK;
}

static sqb_error check_precedences(const sqb_problem *problem, const sqb_node *order,
                                   const sqb_node *position, sqb_fault *fault) {
    for (uint32_t i = 0; i < problem->node_count; i++) {
        for (uint32_t j = 0; j < problem->node_count; j++) {
            const int32_t entry = i == j ? 0 : sqb_problem_entry(problem, order[i], order[j]);
            if (entry < SQB_COMES_AFTER) {
                return sqb_fail(fault, SQB_ERROR_NEGATIVE_COST, order[i], order[j]);
            }
            if (entry == SQB_COMES_AFTER && j > i) {
                return fail_at(fault, SQB_ERROR_ORDER_PRECEDENCE, order, i, order[j]);
            }
        }
    }
    for (uint32_t i = 0; i < problem->precedence_count; i++) {
        if (sqb_problem_check_pair(problem, i, fault) != SQB_OK) {
            return fault->error;
        }
        const sqb_precedence *pair = &problem->precedences[i];
        if (position[pair->after] <= position[pair->before]) {
            return fail_at(fault, SQB_ERROR_ORDER_PRECEDENCE, order, position[pair->after],
                           pair->before);
        }
    }
    return SQB_OK;
}

static sqb_error add_up(sqb_price *price, const sqb_problem *problem, const sqb_node *order,
                        sqb_fault *fault) {
    const uint32_t count = problem->node_count;
    int64_t cost = 0;
    for (uint32_t i = 1; i < sqb_problem_path_length(problem); i++) {
        const int32_t entry =
            sqb_problem_entry(problem, order[i - 1], i < count ? order[i] : count);
        if (entry == SQB_FORBIDDEN) {
            fault->index = i;
            return sqb_fail(fault, SQB_ERROR_ORDER_FORBIDDEN, order[i - 1], order[i % count]);
        }
        cost += entry;
    }
    price->cost = cost;
    price->lateness = sqb_lateness_of(problem, order);
    return SQB_OK;
}

sqb_error sqb_price_order(sqb_price *price, const sqb_problem *problem, const sqb_node *order,
                          sqb_node *scratch, sqb_fault *fault) {
    sqb_fault found = {0};
    if (price == NULL || order == NULL || scratch == NULL) {
        found.error = SQB_ERROR_ARGUMENT;
    } else if (sqb_problem_check(problem, &found) == SQB_OK &&
               find_positions(problem, order, scratch, &found) == SQB_OK &&
               check_precedences(problem, order, scratch, &found) == SQB_OK) {
        add_up(price, problem, order, &found);
    }
    if (fault != NULL) {
        *fault = found;
    }
    return found.error;
}
