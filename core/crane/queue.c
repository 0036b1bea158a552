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

bool sqb_queue_is_ready(const sqb_queue *queue, sqb_node handle) {
    const sqb_queued *queued = &queue->jobs[handle];
    SQB_ASSERT(queued->is_waiting);
    return queued->urgency == queue->jobs[*sqb_queue_plan(queue)].urgency &&
           queued->first_link == SQB_NO_LINK &&
           sqb_lane_predecessor(queue, handle, SQB_PICK) == SQB_NO_NODE &&
           sqb_lane_predecessor(queue, handle, SQB_DROP) == SQB_NO_NODE;
}

bool sqb_queue_has_link(const sqb_queue *queue, sqb_node before, sqb_node after) {
    uint16_t link = queue->jobs[after].first_link;
    while (link != SQB_NO_LINK && queue->links[link].before != before) {
        link = queue->links[link].next;
    }
    return link != SQB_NO_LINK;
}

bool sqb_queue_push_link(sqb_queue *queue, sqb_node before, sqb_node after) {
    const uint16_t link = queue->free_link;
    if (link == SQB_NO_LINK) {
        return false;
    }
    queue->free_link = queue->links[link].next;
    queue->links[link] = (sqb_link){before, queue->jobs[after].first_link};
    queue->jobs[after].first_link = link;
    return true;
}

/* Frees the link that `*place` names, and closes the gap. */
SQB_INLINE void free_link(sqb_queue *queue, uint16_t *place) {
    const uint16_t link = *place;
    SQB_ASSERT(link != SQB_NO_LINK);
    *place = queue->links[link].next;
    queue->links[link].next = queue->free_link;
    queue->free_link = link;
}

void sqb_queue_pop_link(sqb_queue *queue, sqb_node after) {
    free_link(queue, &queue->jobs[after].first_link);
}

void sqb_queue_unlink_predecessors(sqb_queue *queue, sqb_node after) {
    while (queue->jobs[after].first_link != SQB_NO_LINK) {
        sqb_queue_pop_link(queue, after);
    }
}

void sqb_queue_unlink_successors(sqb_queue *queue, sqb_node before) {
    sqb_queued *const jobs = queue->jobs;
    sqb_link *const links = queue->links;
    const sqb_node *const end = queue->listed + queue->waiting;
    for (const sqb_node *next = queue->listed; next != end; next++) {
        for (uint16_t *place = &jobs[*next].first_link; *place != SQB_NO_LINK;) {
            if (links[*place].before == before) {
                free_link(queue, place);
            } else {
                place = &links[*place].next;
            }
        }
    }
}
