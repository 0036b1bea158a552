/* A problem has four sources of costs and three endings. They are told apart here, so that the rest
 * of the core sees one path with one kind of entry. */
#include "problem.h"

sqb_error sqb_fail(sqb_fault *fault, sqb_error error, uint32_t node, uint32_t other) {
    fault->error = error;
    fault->node = (sqb_node)node;
    fault->other = (sqb_node)other;
    return error;
}

static sqb_error check_shape(const sqb_problem *problem) {
    if (problem == NULL) {
        return SQB_ERROR_ARGUMENT;
    }
    if (problem->node_count == 0 || problem->node_count > SQB_MAX_NODES) {
        return SQB_ERROR_NODE_COUNT;
    }
    const int32_t sources = (problem->costs8 != NULL) + (problem->costs16 != NULL) +
                            (problem->costs32 != NULL) + (problem->cost != NULL);
    const bool lacks_pairs = problem->precedences == NULL && problem->precedence_count != 0;
    return sources != 1 || problem->ending > SQB_END_AT_START || lacks_pairs ? SQB_ERROR_ARGUMENT
                                                                             : SQB_OK;
}

static sqb_error check_nodes(const sqb_problem *problem, uint32_t a, uint32_t b, sqb_fault *fault) {
    const uint32_t node = sqb_max(a, b);
    return node < problem->node_count ? SQB_OK : sqb_fail(fault, SQB_ERROR_NODE_RANGE, node, 0);
}

sqb_error sqb_problem_check(const sqb_problem *problem, sqb_fault *fault) {
    fault->error = check_shape(problem);
    if (fault->error != SQB_OK) {
        return fault->error;
    }
    return check_nodes(problem, problem->start,
                       problem->ending == SQB_END_AT_NODE ? problem->end : 0, fault);
}

sqb_error sqb_problem_check_pair(const sqb_problem *problem, uint32_t index, sqb_fault *fault) {
    const sqb_precedence *pair = &problem->precedences[index];
    const sqb_error error = check_nodes(problem, pair->before, pair->after, fault);
    if (error != SQB_OK) {
        fault->index = index;
    }
    return error;
}

int32_t sqb_problem_entry(const sqb_problem *problem, uint32_t from, uint32_t to) {
    SQB_ASSERT(from < problem->node_count && to <= problem->node_count && from != to);
    const bool goes_home = to == problem->node_count;
    if (goes_home) {
        to = problem->start;
        if (problem->ending == SQB_END_ANYWHERE || from == to) {
            return 0;
        }
    }
    const uint32_t index = from * problem->node_count + to;
    int32_t entry = 0;
    if (problem->costs8 != NULL) {
        entry = problem->costs8[index] == SQB_FORBIDDEN8 ? SQB_FORBIDDEN : problem->costs8[index];
    } else if (problem->costs16 != NULL) {
        entry =
            problem->costs16[index] == SQB_FORBIDDEN16 ? SQB_FORBIDDEN : problem->costs16[index];
    } else if (problem->costs32 != NULL) {
        entry = problem->costs32[index];
    } else {
        entry = problem->cost(problem->cost_context, (sqb_node)from, (sqb_node)to);
    }
    /* "The start comes before `from`" holds anyway, but it leaves the way home without a cost. */
    return goes_home && entry == SQB_COMES_AFTER ? SQB_FORBIDDEN : entry;
}
