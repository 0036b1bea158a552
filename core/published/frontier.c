#include "frontier.h"

void sqb_frontier_lay_out(sqb_frontier *frontier, const sqb_model *model, sqb_arena *arena) {
    *frontier = (sqb_frontier){.model = model};
    frontier->next = SQB_CARVE(arena, sqb_node, model->size + 1);
    frontier->previous = SQB_CARVE(arena, sqb_node, model->size + 1);
    frontier->waiting = SQB_CARVE(arena, uint16_t, model->size);
}

SQB_INLINE bool precedes_immediately(const sqb_model *model, uint32_t earlier, uint32_t later) {
    return sqb_precedes(model, earlier, later) && !sqb_is_blocked(model, earlier, later);
}

static void link(const sqb_frontier *frontier, uint32_t node) {
    frontier->next[frontier->previous[node]] = (sqb_node)node;
    frontier->previous[frontier->next[node]] = (sqb_node)node;
}

sqb_effort sqb_frontier_prepare(sqb_frontier *frontier) {
    const sqb_model *model = frontier->model;
    const sqb_node head = (sqb_node)model->size;
    if (frontier->listed == model->size) {
        return SQB_DONE;
    }
    const uint32_t node = frontier->listed++;
    if (node == 0) {
        frontier->next[head] = head;
        frontier->previous[head] = head;
    }
    uint32_t waiting = 0;
    for (uint32_t other = 0; other < model->size && node != model->end; other++) {
        waiting += precedes_immediately(model, other, node);
    }
    frontier->waiting[node] = (uint16_t)waiting;
    sqb_node before = frontier->previous[head];
    while (before != head && sqb_first_position(model, before) > sqb_first_position(model, node)) {
        before = frontier->previous[before];
    }
    frontier->previous[node] = before;
    frontier->next[node] = frontier->next[before];
    link(frontier, node);
    return 35 * model->size;
}

static sqb_effort tell_successors(const sqb_frontier *frontier, uint32_t node, int32_t change) {
    const sqb_model *model = frontier->model;
    const uint32_t latest = sqb_min(sqb_last_position(model, node) + 1, model->size - 2);
    sqb_effort effort = 50;
    if (model->count_after[node] <= 1) {
        return effort;
    }
    for (uint32_t other = frontier->next[node]; sqb_first_position(model, other) <= latest;
         other = frontier->next[other], effort += 25) {
        if (precedes_immediately(model, node, other)) {
            frontier->waiting[other] = (uint16_t)(frontier->waiting[other] + change);
        }
    }
    return effort;
}

sqb_effort sqb_frontier_visit(const sqb_frontier *frontier, uint32_t node) {
    frontier->next[frontier->previous[node]] = frontier->next[node];
    frontier->previous[frontier->next[node]] = frontier->previous[node];
    return tell_successors(frontier, node, -1);
}

sqb_effort sqb_frontier_unvisit(const sqb_frontier *frontier, uint32_t node) {
    link(frontier, node);
    return tell_successors(frontier, node, 1);
}
