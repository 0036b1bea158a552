#include "ordering.h"

enum {
    UNSEEN,
    ON_PATH,
    PLACED
};

/* A step of the path is a job, with the link of it to look at next in the upper half. */
SQB_INLINE uint32_t step_of(sqb_node handle, uint16_t link) {
    return (uint32_t)link << 16 | handle;
}

/* A predecessor of the job that is not yet placed, or SQB_NO_NODE. */
SQB_INLINE sqb_node next_blocker(const sqb_queue *queue, const uint8_t *marks, sqb_node handle,
                                 uint16_t *link) {
    const sqb_node *follows = queue->entries[handle].follows;
    for (uint32_t i = 0; i < 2; i++) {
        if (follows[i] != SQB_NO_NODE && marks[follows[i]] != PLACED && follows[i] != handle) {
            return follows[i];
        }
    }
    for (; *link != SQB_NO_LINK; *link = queue->links[*link].next) {
        if (marks[queue->links[*link].before] != PLACED) {
            return queue->links[*link].before;
        }
    }
    return SQB_NO_NODE;
}

/* Each job on the path follows the next, so the cycle is the path's end, backwards. */
static void record_cycle(sqb_queue *queue, uint32_t depth, sqb_node first) {
    uint32_t length = 0;
    do {
        queue->sorted[length++] = (sqb_node)queue->path[--depth];
    } while (queue->sorted[length - 1] != first);
    for (uint32_t i = 0; i < length; i++) {
        queue->path[i] = queue->entries[queue->sorted[i]].job.id;
    }
    queue->cycle_length = length;
}

/* Copies the plan to `sorted`, pulling each job's missing predecessors in ahead of it. */
static bool sort_by_rules(sqb_queue *queue) {
    const sqb_node *const end = sqb_queue_plan(queue) + queue->waiting;
    uint8_t *const marks = queue->marks;
    sqb_node *out = queue->sorted;
    for (const sqb_node *next = sqb_queue_plan(queue); next != end; next++) {
        sqb_node handle = *next;
        uint16_t link = queue->entries[handle].first_link;
        for (uint32_t depth = 0; marks[handle] != PLACED;) {
            const sqb_node blocker = next_blocker(queue, marks, handle, &link);
            if (blocker != SQB_NO_NODE) {
                marks[handle] = ON_PATH;
                queue->path[depth++] = step_of(handle, link);
                if (marks[blocker] == ON_PATH) {
                    record_cycle(queue, depth, blocker);
                    return false;
                }
                handle = blocker;
                link = queue->entries[handle].first_link;
            } else {
                marks[handle] = PLACED;
                *out++ = handle;
                if (depth != 0) {
                    handle = (sqb_node)queue->path[--depth];
                    link = (uint16_t)(queue->path[depth] >> 16);
                }
            }
        }
    }
    return true;
}

/* Gives each job its own priority, and the oldest starved one more. */
static void reset_urgencies(const sqb_queue *queue) {
    uint32_t limit = queue->overtake_limit != 0 ? queue->overtake_limit : UINT32_MAX;
    sqb_entry *const entries = queue->entries;
    const sqb_node *const end = queue->listed + queue->waiting;
    for (const sqb_node *next = queue->listed; next != end; next++) {
        sqb_entry *entry = &entries[*next];
        entry->urgency = entry->job.priority;
        if (entry->overtaken >= limit) {
            entry->urgency = SQB_STARVED;
            limit = UINT32_MAX;
        }
    }
}

SQB_INLINE void pass_on(sqb_entry *entries, sqb_node handle, uint16_t urgency) {
    if (handle != SQB_NO_NODE && entries[handle].urgency < urgency) {
        entries[handle].urgency = urgency;
    }
}

/* From the last job to the first, so that each has heard from all its successors. Counts the jobs
 * of each urgency. */
static void inherit_urgencies(const sqb_queue *queue) {
    sqb_entry *const entries = queue->entries;
    uint16_t *const tally = memset(queue->tally, 0, (SQB_STARVED + 1) * sizeof *tally);
    for (const sqb_node *next = queue->sorted + queue->waiting; next != queue->sorted;) {
        const sqb_entry *entry = &entries[*--next];
        const uint16_t urgency = entry->urgency;
        tally[urgency]++;
        pass_on(entries, entry->follows[0], urgency);
        pass_on(entries, entry->follows[1], urgency);
        for (uint16_t link = entry->first_link; link != SQB_NO_LINK;
             link = queue->links[link].next) {
            pass_on(entries, queue->links[link].before, urgency);
        }
    }
}

/* A stable sort, which keeps the rules: no job is more urgent than its predecessors. */
static void sort_by_urgency(const sqb_queue *queue) {
    uint16_t *const tally = queue->tally;
    uint32_t first = queue->waiting;
    for (uint32_t urgency = 0; first != 0; urgency++) {
        first -= tally[urgency];
        tally[urgency] = (uint16_t)first;
    }
    const sqb_entry *const entries = queue->entries;
    sqb_node *const plan = sqb_queue_plan(queue);
    const sqb_node *const end = queue->sorted + queue->waiting;
    for (const sqb_node *next = queue->sorted; next != end; next++) {
        plan[tally[entries[*next].urgency]++] = *next;
    }
}

bool sqb_settle(sqb_queue *queue, sqb_node leaving) {
    queue->cycle_length = 0;
    memset(queue->marks, UNSEEN, queue->capacity);
    if (leaving != SQB_NO_NODE) {
        queue->marks[leaving] = PLACED;
    }
    if (!sort_by_rules(queue)) {
        return false;
    }
    reset_urgencies(queue);
    inherit_urgencies(queue);
    sort_by_urgency(queue);
    return true;
}
