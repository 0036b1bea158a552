#include "time_windows.h"

sqb_error sqb_problem_check_window(const sqb_problem *problem, uint32_t node, sqb_fault *fault) {
    const sqb_window *window = &problem->windows[node];
    const bool is_sound = window->earliest >= 0 && window->earliest <= window->latest;
    return is_sound ? SQB_OK : sqb_fail(fault, SQB_ERROR_BAD_WINDOW, node, 0);
}

uint32_t sqb_problem_deadline(const sqb_problem *problem, uint32_t node) {
    if (node != problem->node_count) {
        return (uint32_t)problem->windows[node].latest;
    }
    return (uint32_t)(problem->ending == SQB_END_ANYWHERE
                          ? SQB_NO_DEADLINE
                          : problem->windows[problem->start].latest);
}

void sqb_problem_arrive(const sqb_problem *problem, sqb_moment *moment, uint32_t travel,
                        uint32_t node) {
    moment->time += travel;
    if (node == problem->node_count) {
        if (problem->ending == SQB_END_ANYWHERE) {
            return;
        }
        node = problem->start;
    }
    const sqb_window *window = &problem->windows[node];
    if (moment->time < window->earliest) {
        moment->time = window->earliest;
    } else if (moment->time > window->latest && window->latest != SQB_NO_DEADLINE) {
        moment->lateness += moment->time - window->latest;
    }
}

int64_t sqb_problem_lateness(const sqb_problem *problem, const sqb_node *order) {
    const uint32_t count = problem->node_count;
    sqb_moment moment = {.time = problem->windows[order[0]].earliest};
    for (uint32_t i = 1; i < sqb_problem_path_length(problem); i++) {
        const uint32_t node = i < count ? order[i] : count;
        const int32_t entry = sqb_problem_entry(problem, order[i - 1], node);
        sqb_problem_arrive(problem, &moment, entry != SQB_FORBIDDEN ? (uint32_t)entry : 0, node);
    }
    return moment.lateness;
}
