/* Time in a problem that has windows. */
#ifndef SQB_TIME_TIME_WINDOWS_H
#define SQB_TIME_TIME_WINDOWS_H

#include "../model/problem.h"

sqb_error sqb_problem_check_window(const sqb_problem *problem, uint32_t node, sqb_fault *fault);

/* The node's `latest`. */
uint32_t sqb_problem_deadline(const sqb_problem *problem, uint32_t node);

/* The moment at which work starts at a node, and the lateness up to and including that node. */
typedef struct sqb_moment {
    int64_t time;
    int64_t lateness;
} sqb_moment;

/* Moves the moment along an arc into `node`. */
void sqb_problem_arrive(const sqb_problem *problem, sqb_moment *moment, uint32_t travel,
                        uint32_t node);

/* Of an order of the n nodes that obeys the precedences. A forbidden arc takes no time. */
int64_t sqb_problem_lateness(const sqb_problem *problem, const sqb_node *order);

#endif
