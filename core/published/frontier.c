/* A node that leaves the ring keeps its own two links. Visits are taken back latest first, so those
 * are still true when it returns, as in Knuth's dancing links.
 *
 * The end waits for no node. Its first position is the last, and that alone holds it back. */
#include "frontier.h"

/* By the node. */
static const sqb_tariff TO_LIST_A_NODE = {.each = 35};
static const sqb_tariff TO_TELL_SUCCESSORS = {.once = 50, .each = 25};

void sqb_frontier_lay_out(sqb_frontier *frontier, const sqb_model *model, sqb_arena *arena) {
    *frontier = (sqb_frontier){.model = model};
    frontier->next = SQB_CARVE(arena, sqb_node, model->size + 1);
    frontier->previous = SQB_CARVE(arena, sqb_node, model->size + 1);
    frontier->waiting = SQB_CARVE(arena, uint16_t, model->size);
}

SQB_INLINE bool precedes_immediately(const sqb_model *model, uint32_t earlier, uint32_t later) {
    return sqb_precedes(model, earlier, later) && !sqb_is_blocked(model, earlier, later);
}

static uint16_t count_immediate_predecessors(const sqb_model *model, uint32_t node) {
    uint16_t count = 0;
    for (uint32_t other = 0; other < model->size; other++) {
        if (precedes_immediately(model, other, node)) {
            count++;
        }
    }
    return count;
}

/* Puts a node between the two that its own links name. */
static void link(const sqb_frontier *frontier, uint32_t node) {
    SQB_ASSERT(frontier->next[frontier->previous[node]] == frontier->next[node]);
    frontier->next[frontier->previous[node]] = (sqb_node)node;
    frontier->previous[frontier->next[node]] = (sqb_node)node;
}

/* One step of an insertion sort. */
sqb_effort sqb_frontier_prepare(sqb_frontier *frontier) {
    const sqb_model *model = frontier->model;
    const sqb_node head = sqb_frontier_head(frontier);
    if (frontier->listed == model->size) {
        return SQB_DONE;
    }
    const uint32_t node = frontier->listed++;
    if (node == 0) {
        frontier->next[head] = head;
        frontier->previous[head] = head;
    }
    frontier->waiting[node] = node != model->end ? count_immediate_predecessors(model, node) : 0;
    sqb_node before = frontier->previous[head];
    while (before != head && sqb_first_position(model, before) > sqb_first_position(model, node)) {
        before = frontier->previous[before];
    }
    frontier->previous[node] = before;
    frontier->next[node] = frontier->next[before];
    link(frontier, node);
    return sqb_charge(TO_LIST_A_NODE, model->size);
}

/* Adds `change` to what the node's immediate successors wait for. They lie behind it in the ring,
 * and each could stand directly after it, which limits the scan. The end stops it at the latest. */
static sqb_effort tell_successors(const sqb_frontier *frontier, uint32_t node, int32_t change) {
    const sqb_model *model = frontier->model;
    if (model->count_after[node] <= 1) { /* none but the end */
        return sqb_charge(TO_TELL_SUCCESSORS, 0);
    }
    const uint32_t latest = sqb_min(sqb_last_position(model, node) + 1, model->size - 2);
    uint32_t scanned = 0;
    for (uint32_t other = frontier->next[node]; sqb_first_position(model, other) <= latest;
         other = frontier->next[other]) {
        if (precedes_immediately(model, node, other)) {
            SQB_ASSERT(frontier->waiting[other] + change >= 0);
            frontier->waiting[other] = (uint16_t)(frontier->waiting[other] + change);
        }
        scanned++;
    }
    return sqb_charge(TO_TELL_SUCCESSORS, scanned);
}

sqb_effort sqb_frontier_visit(const sqb_frontier *frontier, uint32_t node) {
    SQB_ASSERT(frontier->waiting[node] == 0 && frontier->next[frontier->previous[node]] == node);
    frontier->next[frontier->previous[node]] = frontier->next[node];
    frontier->previous[frontier->next[node]] = frontier->previous[node];
    return tell_successors(frontier, node, -1);
}

sqb_effort sqb_frontier_unvisit(const sqb_frontier *frontier, uint32_t node) {
    link(frontier, node);
    return tell_successors(frontier, node, 1);
}
