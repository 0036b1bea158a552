/* Each change is made, the rules of the lanes that it touches are worked out again, and the plan is
 * settled. If that finds a cycle, the change is undone the same way. */
#include "changes.h"

#include "lanes.h"
#include "ordering.h"

static uint32_t position_of(const sqb_node *list, sqb_node handle) {
    const sqb_node *at = list;
    while (*at != handle) {
        at++;
    }
    return (uint32_t)(at - list);
}

/* Moves one job of a list, and those in between by one place. */
static void move(sqb_node *list, uint32_t from, uint32_t to) {
    const sqb_node handle = list[from];
    const ptrdiff_t direction = from < to ? 1 : -1;
    for (sqb_node *at = list + from; at != list + to; at += direction) {
        *at = at[direction];
    }
    list[to] = handle;
}

/* Finds a job and moves it to the end of a list in one pass. Returns where it stood. */
static uint32_t move_to_end(sqb_node *list, uint32_t length, sqb_node handle) {
    sqb_node *at = list + length;
    sqb_node carried = handle;
    do {
        const sqb_node displaced = *--at;
        *at = carried;
        carried = displaced;
    } while (carried != handle);
    return (uint32_t)(at - list);
}

static sqb_error link_new_job(sqb_queue *queue, sqb_node handle, const uint32_t *after,
                              uint32_t after_count) {
    for (uint32_t i = 0; i < after_count; i++) {
        if (after[i] == queue->jobs[handle].job.id) {
            queue->cycle[0] = after[i];
            queue->cycle_length = 1;
            return SQB_ERROR_CYCLE;
        }
        const sqb_node before = sqb_queue_find(queue, after[i]);
        if (before != SQB_NO_NODE && queue->jobs[before].is_waiting &&
            !sqb_queue_push_link(queue, before, handle)) {
            return SQB_ERROR_PLANNER_FULL;
        }
    }
    return SQB_OK;
}

/* Takes the job just behind the plan into the list and the rules, unless that makes a cycle. */
static bool enlist(sqb_queue *queue, sqb_node handle) {
    sqb_queued *queued = &queue->jobs[handle];
    queue->listed[queue->waiting++] = handle;
    sqb_lanes_chain(queue, queued);
    if (!sqb_settle(queue, SQB_NO_NODE)) {
        queue->waiting--;
        sqb_lanes_chain(queue, queued);
        return false;
    }
    queued->is_waiting = true;
    return true;
}

sqb_error sqb_queue_add(sqb_queue *queue, const sqb_crane_job *job, uint32_t service,
                        const uint32_t *after, uint32_t after_count) {
    if (sqb_queue_find(queue, job->id) != SQB_NO_NODE) {
        return SQB_ERROR_DUPLICATE_JOB;
    }
    if (queue->committed + queue->waiting == queue->capacity) {
        return SQB_ERROR_PLANNER_FULL;
    }
    const sqb_node handle = sqb_queue_plan(queue)[queue->waiting];
    sqb_queued *queued = &queue->jobs[handle];
    SQB_ASSERT(!queued->is_waiting);
    *queued = (sqb_queued){.job = *job, .service = service, .first_link = SQB_NO_LINK};
    sqb_lanes_enter(queued);
    sqb_error error = link_new_job(queue, handle, after, after_count);
    if (error == SQB_OK && !enlist(queue, handle)) {
        error = SQB_ERROR_CYCLE;
    }
    if (error != SQB_OK) {
        sqb_queue_unlink_predecessors(queue, handle);
    }
    return error;
}

sqb_error sqb_queue_link(sqb_queue *queue, sqb_node before, sqb_node after) {
    SQB_ASSERT(queue->jobs[before].is_waiting && queue->jobs[after].is_waiting);
    if (sqb_queue_has_link(queue, before, after)) {
        return SQB_OK;
    }
    if (!sqb_queue_push_link(queue, before, after)) {
        return SQB_ERROR_PLANNER_FULL;
    }
    if (!sqb_settle(queue, SQB_NO_NODE)) {
        sqb_queue_pop_link(queue, after);
        return SQB_ERROR_CYCLE;
    }
    return SQB_OK;
}

/* Takes a job that has left the plan out of the list and the rules, unless that makes a cycle. */
static bool withdraw(sqb_queue *queue, sqb_node handle) {
    sqb_queued *queued = &queue->jobs[handle];
    SQB_ASSERT(queued->is_waiting);
    const uint32_t age = move_to_end(queue->listed, queue->waiting--, handle);
    sqb_lanes_chain(queue, queued);
    queued->follows[SQB_PICK] = queued->follows[SQB_DROP] = SQB_NO_NODE;
    if (!sqb_settle(queue, handle)) {
        move(queue->listed, queue->waiting++, age);
        sqb_lanes_chain(queue, queued);
        return false;
    }
    queued->is_waiting = false;
    return true;
}

sqb_error sqb_queue_cancel(sqb_queue *queue, sqb_node handle) {
    sqb_node *plan = sqb_queue_plan(queue);
    const uint32_t position = move_to_end(plan, queue->waiting, handle);
    if (!withdraw(queue, handle)) {
        move(plan, queue->waiting - 1, position);
        return SQB_ERROR_CYCLE;
    }
    return SQB_OK;
}

void sqb_queue_commit(sqb_queue *queue, sqb_node handle, int64_t pick_time) {
    SQB_ASSERT(sqb_queue_is_ready(queue, handle));
    for (uint32_t age = 0; queue->listed[age] != handle; age++) {
        sqb_queued *older = &queue->jobs[queue->listed[age]];
        if (older->job.release <= pick_time && older->overtaken < queue->overtake_limit) {
            older->overtaken++;
        }
    }
    move(sqb_queue_plan(queue), position_of(sqb_queue_plan(queue), handle), 0);
    queue->committed++;
    /* This cannot fail: a lane's order does not change when its first job leaves. */
    withdraw(queue, handle);
    SQB_ASSERT(!queue->jobs[handle].is_waiting);
}

void sqb_queue_retire(sqb_queue *queue) {
    SQB_ASSERT(queue->committed >= 1);
    queue->committed--;
    move(queue->order, 0, queue->committed + queue->waiting);
}
