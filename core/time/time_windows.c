/* Times are worked out in 64 bits here, so no order of any problem can overflow them. */
#include "time_windows.h"

sqb_error sqb_check_window(const sqb_problem *problem, uint32_t node, sqb_fault *fault) {
    const sqb_window *window = &problem->windows[node];
    const bool is_sound = window->earliest >= 0 && window->earliest <= window->latest;
    return is_sound ? SQB_OK : sqb_fail(fault, SQB_ERROR_BAD_WINDOW, node, 0);
}

void sqb_arrive(const sqb_problem *problem, sqb_moment *moment, uint32_t travel, uint32_t node) {
    sqb_enter_window(moment, travel, sqb_window_of(problem, node), 1);
}

void sqb_work_on(const sqb_model *model, sqb_moment *moment, uint32_t from, uint32_t to) {
    sqb_enter_window(moment, sqb_travel(model->workload, from, to), model->windows[to],
                     model->workload->chores[to].weight);
}

int64_t sqb_lateness_of(const sqb_problem *problem, const sqb_node *order) {
    if (problem->windows == NULL) {
        return 0;
    }
    SQB_ASSERT(order[0] == problem->start);
    const uint32_t count = problem->node_count;
    sqb_moment moment = {.time = sqb_start_time(problem)};
    for (uint32_t i = 1; i < sqb_problem_path_length(problem); i++) {
        const uint32_t node = i < count ? order[i] : count;
        const int32_t entry = sqb_problem_entry(problem, order[i - 1], node);
        sqb_arrive(problem, &moment, entry != SQB_FORBIDDEN ? (uint32_t)entry : 0, node);
    }
    return moment.lateness;
}
