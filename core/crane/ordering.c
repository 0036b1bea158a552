/* A topological sort that starts from the old plan, and then a sort by urgency.
 *
 *     for each job of the plan:                                        sort_by_rules
 *         first place its predecessors, depth first; then the job      place_with_predecessors
 *     replace the links of a leaving job                               bridging.c
 *     urgency = the job's priority, or SQB_STARVED                     reset_urgencies
 *     each job passes its urgency on to its predecessors               inherit_urgencies
 *     sort by urgency, keeping the order among equals                  sort_by_urgency */
#include "ordering.h"

#include "bridging.h"

/* Each job on the path follows the next, so the cycle is the path's end, backwards. */
static void record_cycle(sqb_queue *queue, uint32_t depth, sqb_node first) {
    uint32_t length = 0;
    do {
        queue->sorted[length++] = queue->path[--depth].handle;
    } while (queue->sorted[length - 1] != first);
    for (uint32_t i = 0; i < length; i++) {
        queue->cycle[i] = queue->jobs[queue->sorted[i]].job.id;
    }
    queue->cycle_length = length;
}

/* Takes the path back to just before a job that is on it. Returns its new depth. */
static uint32_t back_up(const sqb_queue *queue, uint32_t depth, sqb_node handle) {
    while (queue->path[--depth].handle != handle) {
        queue->marks[queue->path[depth].handle] = SQB_UNSEEN;
    }
    return depth;
}

/* Writes a job at `out`, after those of its predecessors that are not yet placed. Returns the end
 * of what it wrote, or NULL at a cycle. Links lead through the leaving job, which is not written,
 * until they meet a cycle; it then waits for nothing more. */
SQB_INLINE sqb_node *place_with_predecessors(sqb_queue *queue, sqb_node handle, sqb_node leaving,
                                             sqb_node *out) {
    uint8_t *const marks = queue->marks;
    sqb_visit visit = sqb_visit_of(queue, handle);
    uint32_t depth = 0;
    for (;;) {
        const sqb_node blocker = sqb_next_blocker(queue, marks, &visit);
        if (blocker == SQB_NO_NODE) {
            marks[visit.handle] = SQB_PLACED;
            if (visit.handle != leaving) {
                *out++ = visit.handle;
            }
            if (depth == 0) {
                return out;
            }
            visit = queue->path[--depth];
            continue;
        }
        SQB_ASSERT(depth < queue->capacity);
        marks[visit.handle] = SQB_ON_PATH;
        queue->path[depth++] = visit;
        if (marks[blocker] != SQB_ON_PATH) {
            visit = sqb_visit_of(queue, blocker);
        } else if (leaving != SQB_NO_NODE && marks[leaving] == SQB_ON_PATH) {
            depth = back_up(queue, depth, leaving);
            visit = (sqb_visit){leaving, SQB_NO_LINK};
        } else {
            record_cycle(queue, depth, blocker);
            return NULL;
        }
    }
}

/* Copies the plan to `sorted`, in an order that obeys the lanes and the links. */
static bool sort_by_rules(sqb_queue *queue, sqb_node leaving) {
    const sqb_node *const end = sqb_queue_plan(queue) + queue->waiting + (leaving != SQB_NO_NODE);
    sqb_node *out = queue->sorted;
    for (const sqb_node *next = sqb_queue_plan(queue); next != end; next++) {
        if (queue->marks[*next] == SQB_PLACED) {
            continue;
        }
        out = place_with_predecessors(queue, *next, leaving, out);
        if (out == NULL) {
            return false;
        }
    }
    SQB_ASSERT(out == queue->sorted + queue->waiting);
    return true;
}

/* Gives each job its own priority, and the oldest starved one more. */
static void reset_urgencies(const sqb_queue *queue) {
    uint32_t limit = queue->overtake_limit != 0 ? queue->overtake_limit : UINT32_MAX;
    sqb_queued *const jobs = queue->jobs;
    const sqb_node *const end = queue->listed + queue->waiting;
    for (const sqb_node *next = queue->listed; next != end; next++) {
        sqb_queued *queued = &jobs[*next];
        queued->urgency = queued->job.priority;
        if (queued->overtaken >= limit) {
            queued->urgency = SQB_STARVED;
            limit = UINT32_MAX;
        }
    }
}

SQB_INLINE void pass_on(sqb_queued *jobs, sqb_node handle, uint16_t urgency) {
    if (handle != SQB_NO_NODE && jobs[handle].urgency < urgency) {
        jobs[handle].urgency = urgency;
    }
}

/* From the last job to the first, so that each has heard from all its successors. Counts the jobs
 * of each urgency. */
static void inherit_urgencies(const sqb_queue *queue) {
    sqb_queued *const jobs = queue->jobs;
    uint16_t *const tally = memset(queue->tally, 0, (SQB_STARVED + 1) * sizeof *tally);
    for (const sqb_node *next = queue->sorted + queue->waiting; next != queue->sorted;) {
        const sqb_queued *queued = &jobs[*--next];
        const uint16_t urgency = queued->urgency;
        tally[urgency]++;
        pass_on(jobs, queued->follows[SQB_PICK], urgency);
        pass_on(jobs, queued->follows[SQB_DROP], urgency);
        for (uint16_t link = queued->first_link; link != SQB_NO_LINK;
             link = queue->links[link].next) {
            pass_on(jobs, queue->links[link].before, urgency);
        }
    }
}

/* A stable sort, which keeps the rules: no job is more urgent than its predecessors. */
static void sort_by_urgency(const sqb_queue *queue) {
    uint16_t *const tally = queue->tally;
    uint32_t first = queue->waiting;
    for (uint32_t urgency = 0; first != 0; urgency++) {
        SQB_ASSERT(urgency <= SQB_STARVED);
        first -= tally[urgency];
        tally[urgency] = (uint16_t)first;
    }
    const sqb_queued *const jobs = queue->jobs;
    sqb_node *const plan = sqb_queue_plan(queue);
    const sqb_node *const end = queue->sorted + queue->waiting;
    for (const sqb_node *next = queue->sorted; next != end; next++) {
        plan[tally[jobs[*next].urgency]++] = *next;
    }
}

bool sqb_settle(sqb_queue *queue, sqb_node leaving) {
    queue->cycle_length = 0;
    memset(queue->marks, SQB_UNSEEN, queue->capacity);
    if (!sort_by_rules(queue, leaving)) {
        return false;
    }
    if (leaving != SQB_NO_NODE) {
        sqb_bridge(queue, leaving);
    }
    reset_urgencies(queue);
    inherit_urgencies(queue);
    sort_by_urgency(queue);
    return true;
}
