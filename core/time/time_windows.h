/* What time means in a model with windows: an early arrival waits, and one past `latest` is late by
 * the difference. In an sqb_problem an arc takes as long as it costs, and each node weighs 1. A
 * workload says otherwise for both. Every search asks here.
 *
 * The rest of this folder builds on it: timetable.h and shifts.h for an order that is being
 * changed, implied.h for the precedences that windows imply. The beam's states carry their time in
 * beam/timed.c. */
#ifndef SQB_TIME_TIME_WINDOWS_H
#define SQB_TIME_TIME_WINDOWS_H

#include "../model/model.h"

sqb_error sqb_check_window(const sqb_problem *problem, uint32_t node, sqb_fault *fault);

/* An added end has the start's window if the tour is closed, and is otherwise always open. */
SQB_INLINE sqb_window sqb_window_of(const sqb_problem *problem, uint32_t node) {
    SQB_ASSERT(problem->windows != NULL && node <= problem->node_count);
    if (node != problem->node_count) {
        return problem->windows[node];
    }
    return problem->ending == SQB_END_ANYWHERE ? (sqb_window){0, SQB_NO_DEADLINE}
                                               : problem->windows[problem->start];
}

SQB_INLINE uint32_t sqb_deadline(const sqb_problem *problem, uint32_t node) {
    return (uint32_t)sqb_window_of(problem, node).latest;
}

/* When work begins at the start node. */
static inline uint32_t sqb_start_time(const sqb_problem *problem) {
    return (uint32_t)problem->windows[problem->start].earliest;
}

/* The time at a node, and the lateness up to and including that node. */
typedef struct sqb_moment {
    int64_t time;
    int64_t lateness;
} sqb_moment;

/* The rule itself. Only a workload has windows that close before they open. */
SQB_INLINE void sqb_enter_window(sqb_moment *moment, uint32_t travel, sqb_window window,
                                 uint32_t weight) {
    moment->time += travel;
    if (moment->time < window.earliest) {
        moment->time = window.earliest;
    }
    if (moment->time > window.latest && window.latest != SQB_NO_DEADLINE) {
        moment->lateness += weight * (moment->time - window.latest);
    }
}

/* Moves the moment along an arc of a problem into `node`. */
void sqb_arrive(const sqb_problem *problem, sqb_moment *moment, uint32_t travel, uint32_t node);

/* The same in a model with a workload. */
void sqb_work_on(const sqb_model *model, sqb_moment *moment, uint32_t from, uint32_t to);

/* Searches store times in 32 bits. Only orders far beyond the largest total reach the cap. */
SQB_INLINE uint32_t sqb_stored_time(int64_t time) {
    return time < UINT32_MAX ? (uint32_t)time : UINT32_MAX;
}

/* Of an order of the n nodes; 0 if the problem has no windows. A forbidden arc takes no time. */
int64_t sqb_lateness_of(const sqb_problem *problem, const sqb_node *order);

#endif
