/* Reading the caller's problem as it was given. */
#ifndef SQB_MODEL_PROBLEM_H
#define SQB_MODEL_PROBLEM_H

#include "../base/incumbent.h"

/* Sets the error and its two nodes, and returns the error. */
sqb_error sqb_fail(sqb_fault *fault, sqb_error error, uint32_t node, uint32_t other);

/* Checks all that takes constant time. */
sqb_error sqb_problem_check(const sqb_problem *problem, sqb_fault *fault);

sqb_error sqb_problem_check_pair(const sqb_problem *problem, uint32_t index, sqb_fault *fault);

/* Unless this holds, searches add a node n that ends every order. The arcs into it are free, or
 * for a closed tour are the arcs back to the start. The functions below know that node. */
static inline bool sqb_problem_ends_at_node(const sqb_problem *problem) {
    return problem->ending == SQB_END_AT_NODE && problem->end != problem->start;
}

static inline uint32_t sqb_problem_path_length(const sqb_problem *problem) {
    return problem->node_count + !sqb_problem_ends_at_node(problem);
}

/* A cost, a negative entry or SQB_FORBIDDEN. */
int32_t sqb_problem_entry(const sqb_problem *problem, uint32_t from, uint32_t to);

#endif
