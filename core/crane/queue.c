/* The memory of a queue, and its links: a pool, in which each job has a list and the free links
 * have one. */
#include "queue.h"

void sqb_queue_lay_out(sqb_queue *queue, sqb_arena *arena, uint32_t capacity, uint32_t links) {
    queue->capacity = capacity;
    queue->jobs = sqb_carve(arena, capacity, sqb_queued_bytes);
    queue->links = SQB_CARVE(arena, sqb_link, links);
    queue->order = SQB_CARVE(arena, sqb_node, capacity);
    queue->listed = SQB_CARVE(arena, sqb_node, capacity);
    queue->sorted = SQB_CARVE(arena, sqb_node, capacity);
    queue->path = SQB_CARVE(arena, sqb_visit, capacity);
    queue->marks = SQB_CARVE(arena, uint8_t, capacity);
    queue->tally = SQB_CARVE(arena, uint16_t, SQB_STARVED + 1);
    if (queue->tally == NULL) {
        return;
    }
    for (uint32_t handle = 0; handle < capacity; handle++) {
        queue->order[handle] = (sqb_node)handle;
        queue->jobs[handle].is_waiting = false;
    }
    for (uint32_t link = 0; link < links; link++) {
        queue->links[link].next = link + 1 < links ? (uint16_t)(link + 1) : SQB_NO_LINK;
    }
}

sqb_node sqb_queue_find(const sqb_queue *queue, uint32_t id) {
    const sqb_queued *const jobs = queue->jobs;
    const sqb_node *const end = sqb_queue_plan(queue) + queue->waiting;
    for (const sqb_node *next = queue->order; next != end; next++) {
        if (jobs[*next].job.id == id) {
            return *next;
        }
    }
    return SQB_NO_NODE;
}

void sqb_queue_clear(sqb_queue *queue) {
    SQB_ASSERT(queue->committed == 0);
    while (queue->waiting != 0) {
        const sqb_node handle = queue->listed[--queue->waiting];
        queue->jobs[handle].is_waiting = false;
        sqb_queue_unlink_predecessors(queue, handle);
    }
}

sqb_node sqb_queue_predecessor(const sqb_queue *queue, sqb_node handle) {
    for (uint32_t touch = 0; touch < SQB_TOUCHES; touch++) {
        const sqb_node before = sqb_lane_predecessor(queue, handle, touch);
        if (before != SQB_NO_NODE) {
            return before;
        }
    }
    const uint16_t link = queue->jobs[handle].first_link;
    return link != SQB_NO_LINK ? queue->links[link].before : SQB_NO_NODE;
}

bool sqb_queue_is_ready(const sqb_queue *queue, sqb_node handle) {
    SQB_ASSERT(queue->jobs[handle].is_waiting);
    return queue->jobs[handle].urgency == queue->jobs[*sqb_queue_plan(queue)].urgency &&
           sqb_queue_predecessor(queue, handle) == SQB_NO_NODE;
}

bool sqb_queue_has_free_links(const sqb_queue *queue, uint32_t count) {
    for (uint16_t link = queue->free_link; count != 0 && link != SQB_NO_LINK; count--) {
        link = queue->links[link].next;
    }
    return count == 0;
}

void sqb_queue_pop_link(sqb_queue *queue, sqb_node after) {
    sqb_queue_free_link(queue, &queue->jobs[after].first_link);
}

void sqb_queue_unlink_predecessors(sqb_queue *queue, sqb_node after) {
    while (queue->jobs[after].first_link != SQB_NO_LINK) {
        sqb_queue_pop_link(queue, after);
    }
}
