/* Each change is made, the rules of the lanes that it touches are worked out again, and the plan is
 * settled. If that finds a cycle, the change is undone the same way. */
#include "changes.h"

#include "lanes.h"
#include "motion.h"
#include "ordering.h"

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
    sqb_lanes_chain(queue, queued->touches);
    if (!sqb_settle(queue, SQB_NO_NODE)) {
        queue->waiting--;
        sqb_lanes_chain(queue, queued->touches);
        return false;
    }
    queued->is_waiting = true;
    return true;
}

sqb_queued sqb_entry_for(const sqb_queue *queue, const sqb_crane_job *job, uint32_t service) {
    sqb_queued entry = {.job = *job, .service = service, .first_link = SQB_NO_LINK};
    sqb_lanes_enter(queue, &entry);
    return entry;
}

sqb_error sqb_queue_add(sqb_queue *queue, const sqb_queued *entry, const uint32_t *after,
                        uint32_t after_count) {
    if (sqb_queue_find(queue, entry->job.id) != SQB_NO_NODE) {
        return SQB_ERROR_DUPLICATE_JOB;
    }
    if (queue->committed + queue->waiting == queue->capacity) {
        return SQB_ERROR_PLANNER_FULL;
    }
    const sqb_node handle = sqb_queue_plan(queue)[queue->waiting];
    SQB_ASSERT(!queue->jobs[handle].is_waiting);
    queue->jobs[handle] = *entry;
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

/* Gives a job another drop. One that leads must be first there by the usual rules too, or it would
 * bury or displace another job's load. */
static sqb_error redirect(sqb_queue *queue, sqb_node handle, const sqb_queued *entry) {
    sqb_queued *queued = &queue->jobs[handle];
    const uint32_t drops[SQB_TOUCHES] = {queued->touches[SQB_DROP], entry->touches[SQB_DROP]};
    const bool leads = sqb_lanes_is_leading(queued);
    queued->touches[SQB_DROP] = entry->touches[SQB_DROP];
    queued->follows[SQB_DROP] = SQB_NO_NODE;
    sqb_lanes_chain(queue, drops);
    if (leads) {
        if (sqb_lane_predecessor(queue, handle, SQB_DROP) != SQB_NO_NODE) {
            return SQB_ERROR_OUT_OF_TURN;
        }
        sqb_lanes_lead(queued);
    }
    return SQB_OK;
}

sqb_error sqb_queue_update(sqb_queue *queue, sqb_node handle, const sqb_queued *entry) {
    sqb_queued *queued = &queue->jobs[handle];
    const sqb_queued old = *queued;
    const bool is_redirected = !sqb_is_same_place(&old.job.to, &entry->job.to);
    /* The job would go first there, which the later one's author cannot have meant. */
    if (is_redirected && sqb_lanes_is_used_later(queue, handle, &entry->job.to)) {
        return SQB_ERROR_OUT_OF_TURN;
    }
    queued->job = entry->job;
    queued->service = entry->service;
    sqb_error error = is_redirected ? redirect(queue, handle, entry) : SQB_OK;
    if (error == SQB_OK && !sqb_settle(queue, SQB_NO_NODE)) {
        error = SQB_ERROR_CYCLE;
    }
    if (error != SQB_OK) {
        *queued = old;
        sqb_lanes_chain(queue, (const uint32_t[]){old.touches[SQB_DROP], entry->touches[SQB_DROP]});
    }
    return error;
}

/* The handle ends up just behind the plan. */
sqb_error sqb_queue_cancel(sqb_queue *queue, sqb_node handle) {
    sqb_queued *queued = &queue->jobs[handle];
    SQB_ASSERT(queued->is_waiting);
    const uint32_t age = move_to_end(queue->listed, queue->waiting--, handle);
    sqb_lanes_chain(queue, queued->touches);
    queued->follows[SQB_PICK] = queued->follows[SQB_DROP] = SQB_NO_NODE;
    if (!sqb_settle(queue, handle)) {
        move(queue->listed, queue->waiting++, age);
        sqb_lanes_chain(queue, queued->touches);
        return SQB_ERROR_CYCLE;
    }
    sqb_queue_plan(queue)[queue->waiting] = handle;
    queued->is_waiting = false;
    return SQB_OK;
}

void sqb_queue_serve(sqb_queue *queue, sqb_node handle, int64_t time) {
    for (uint32_t age = 0; queue->listed[age] != handle; age++) {
        sqb_queued *older = &queue->jobs[queue->listed[age]];
        if (older->job.release <= time && older->overtaken < queue->overtake_limit) {
            older->overtaken++;
        }
    }
    /* This cannot fail: a lane's order does not change when its first job leaves. */
    sqb_queue_cancel(queue, handle);
    SQB_ASSERT(!queue->jobs[handle].is_waiting);
}

void sqb_queue_commit(sqb_queue *queue, sqb_node handle, int64_t pick_time) {
    SQB_ASSERT(sqb_queue_is_ready(queue, handle));
    sqb_queue_serve(queue, handle, pick_time);
    move(sqb_queue_plan(queue), queue->waiting, 0);
    queue->committed++;
}

void sqb_queue_retire(sqb_queue *queue) {
    SQB_ASSERT(queue->committed >= 1);
    queue->committed--;
    move(queue->order, 0, queue->committed + queue->waiting);
}

void sqb_queue_begin(sqb_queue *queue, sqb_node handle) {
    SQB_ASSERT(queue->jobs[handle].stage == SQB_NOT_BEGUN);
    queue->jobs[handle].stage = SQB_PICKING;
    sqb_lanes_lead(&queue->jobs[handle]);
}

void sqb_queue_put_back(sqb_queue *queue, sqb_node handle) {
    sqb_queued *queued = &queue->jobs[handle];
    SQB_ASSERT(queued->stage == SQB_PICKING);
    queued->stage = SQB_NOT_BEGUN;
    sqb_lanes_enter(queue, queued);
    sqb_lanes_chain(queue, queued->touches);
    if (!sqb_settle(queue, SQB_NO_NODE)) {
        sqb_lanes_lead(queued);
        sqb_lanes_chain(queue, queued->touches);
    }
}

/* Neither of these two can fail, since each only lifts a rule. */

void sqb_queue_load(sqb_queue *queue, sqb_node handle) {
    sqb_queued *queued = &queue->jobs[handle];
    const uint32_t pick = queued->touches[SQB_PICK];
    SQB_ASSERT(queued->stage == SQB_PICKING);
    queued->stage = SQB_LOADED;
    sqb_lanes_leave_pick(queued);
    sqb_lanes_chain(queue, (const uint32_t[]){pick, pick});
    sqb_settle(queue, SQB_NO_NODE);
}

void sqb_queue_follow(sqb_queue *queue, sqb_node handle, const sqb_location *slot) {
    sqb_queued *queued = &queue->jobs[handle];
    const uint32_t touches[SQB_TOUCHES] = {queued->touches[SQB_PICK], queued->touches[SQB_DROP]};
    SQB_ASSERT(queue->orders_by_slot && queued->stage == SQB_NOT_BEGUN);
    queued->job.from = *slot;
    sqb_lanes_enter(queue, queued);
    sqb_lanes_chain(queue, touches);
    sqb_lanes_chain(queue, queued->touches);
    sqb_settle(queue, SQB_NO_NODE);
}
