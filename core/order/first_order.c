/* Kahn's topological sort, with a choice among the nodes that are ready.
 *
 *     for each node: waiting = the number of its predecessors          count_predecessors
 *     until all are placed:
 *         take the caller's next node, or the nearest that is ready    find_given, find_nearest
 *         if none is ready: follow the waiting round a cycle, and fail trace_cycle
 *         place it; its successors wait for one fewer                  place */
#include "first_order.h"

#include "../time/time_windows.h"

/* In `waiting`, above every count. */
#define PLACED UINT16_MAX
#define TRACED 0x8000U /* plus the node's index in `order` */

_Static_assert(SQB_MAX_NODES < TRACED && TRACED + SQB_MAX_NODES < PLACED, "marks are no counts");

static const sqb_tariff TO_COUNT_WORDS = {.each = 32};
static const sqb_tariff TO_PLACE_AMONG_NODES = {.once = 100, .each = 32};

static void count_predecessors(sqb_first_order *first, const sqb_model *model) {
    const uint32_t node = first->counted++;
    first->waiting[node] = (uint16_t)sqb_count_set(sqb_blocked_row(model, node), model->words);
}

/* A predecessor of `node` that is not placed. One exists. */
static uint32_t find_awaited(const sqb_first_order *first, const sqb_model *model, uint32_t node) {
    uint32_t awaited = 0;
    while (first->waiting[awaited] == PLACED || !sqb_has(sqb_blocked_row(model, node), awaited)) {
        awaited++;
        SQB_ASSERT(awaited < model->size);
    }
    return awaited;
}

/* Every node left waits for another, so following what each waits for comes round. */
static void trace_cycle(sqb_first_order *first, const sqb_model *model, sqb_fault *fault) {
    const uint32_t index = model->size - first->traced;
    const uint32_t node =
        first->traced++ == 0 ? model->end : find_awaited(first, model, first->order[index]);
    if (first->waiting[node] < TRACED) {
        first->order[index - 1] = (sqb_node)node;
        first->waiting[node] = (uint16_t)(TRACED + index - 1);
        return;
    }
    fault->cycle = first->order + index;
    fault->cycle_length = first->waiting[node] - TRACED - index + 1;
    sqb_fail(fault, SQB_ERROR_CYCLE, node, 0);
}

/* The turn counts before the cost, and an arc that cannot be used comes last of all. */
static uint64_t distance_to(const sqb_first_order *first, const sqb_model *model, uint32_t node,
                            uint32_t cost) {
    uint32_t turn = 0;
    if (first->turns != NULL) {
        turn = first->turns[node];
    } else if (model->windows != NULL) {
        turn = sqb_deadline(model->problem, node);
    }
    return (uint64_t)(cost < SQB_BEYOND ? turn : UINT32_MAX) << SQB_WORD_BITS | cost;
}

/* The ready node to take next, or SQB_NO_NODE. */
static uint32_t find_nearest(const sqb_first_order *first, const sqb_model *model) {
    uint32_t nearest = SQB_NO_NODE;
    uint64_t least = UINT64_MAX;
    for (uint32_t node = 0; node < model->size; node++) {
        if (first->waiting[node] != 0) {
            continue;
        }
        if (node == model->start || node == model->end) {
            return node;
        }
        const uint32_t cost = sqb_usable_arc(model, first->order[first->placed - 1], node);
        const uint64_t distance = distance_to(first, model, node, cost);
        if (distance < least) {
            least = distance;
            nearest = node;
        }
    }
    return nearest;
}

/* The warm start's next node, or SQB_NO_NODE with a fault. */
static uint32_t find_given(const sqb_first_order *first, const sqb_model *model, sqb_fault *fault) {
    const sqb_problem *problem = model->problem;
    const uint32_t position = first->placed;
    const bool is_added_end = position == problem->node_count;
    const uint32_t node = is_added_end ? position : first->given[position];
    if (node >= problem->node_count && !is_added_end) {
        sqb_fail(fault, SQB_ERROR_NODE_RANGE, node, 0);
    } else if (position == 0 && node != model->start) {
        sqb_fail(fault, SQB_ERROR_ORDER_ENDS, node, model->start);
    } else if (first->waiting[node] == PLACED) {
        sqb_fail(fault, SQB_ERROR_ORDER_REPEATS, node, 0);
    } else if (first->waiting[node] != 0) {
        sqb_fail(fault, SQB_ERROR_ORDER_PRECEDENCE, node, find_awaited(first, model, node));
    } else if (position > 0 &&
               sqb_problem_entry(problem, first->order[position - 1], node) == SQB_FORBIDDEN) {
        sqb_fail(fault, SQB_ERROR_ORDER_FORBIDDEN, first->order[position - 1],
                 is_added_end ? model->start : node);
    } else {
        return node;
    }
    fault->index = position;
    return SQB_NO_NODE;
}

static void place(sqb_first_order *first, const sqb_model *model, uint32_t node) {
    SQB_ASSERT(first->waiting[node] == 0);
    first->order[first->placed++] = (sqb_node)node;
    first->waiting[node] = PLACED;
    for (uint32_t later = 0; later < model->size; later++) {
        first->waiting[later] =
            (uint16_t)(first->waiting[later] - sqb_has(sqb_blocked_row(model, later), node));
    }
}

sqb_effort sqb_first_order_advance(sqb_first_order *first, const sqb_model *model,
                                   sqb_fault *fault) {
    if (first->placed == model->size) {
        return SQB_DONE;
    }
    if (first->counted < model->size) {
        count_predecessors(first, model);
        return sqb_charge(TO_COUNT_WORDS, model->words);
    }
    const uint32_t node =
        first->given != NULL ? find_given(first, model, fault) : find_nearest(first, model);
    if (node != SQB_NO_NODE) {
        place(first, model, node);
    } else if (first->given == NULL) {
        trace_cycle(first, model, fault);
    }
    return sqb_charge(TO_PLACE_AMONG_NODES, model->size);
}
