#include "queue.h"

#include "lanes.h"
#include "ordering.h"

void sqb_queue_lay_out(sqb_queue *queue, sqb_arena *arena, uint32_t capacity, uint32_t links) {
    queue->capacity = capacity;
    queue->entries = sqb_carve(arena, capacity, sqb_entry_bytes);
    queue->links = SQB_CARVE(arena, sqb_link, links);
    queue->order = SQB_CARVE(arena, sqb_node, capacity);
    queue->listed = SQB_CARVE(arena, sqb_node, capacity);
    queue->sorted = SQB_CARVE(arena, sqb_node, capacity);
    queue->path = SQB_CARVE(arena, uint32_t, capacity);
    queue->marks = SQB_CARVE(arena, uint8_t, capacity);
    queue->tally = SQB_CARVE(arena, uint16_t, SQB_STARVED + 1);
    if (queue->tally == NULL) {
        return;
    }
    for (uint32_t handle = 0; handle < capacity; handle++) {
        queue->order[handle] = (sqb_node)handle;
        queue->entries[handle].is_waiting = false;
    }
    for (uint32_t link = 0; link < links; link++) {
        queue->links[link].next = link + 1 < links ? (uint16_t)(link + 1) : SQB_NO_LINK;
    }
}

sqb_node sqb_queue_find(const sqb_queue *queue, uint32_t id) {
    const sqb_entry *const entries = queue->entries;
    const sqb_node *const end = sqb_queue_plan(queue) + queue->waiting;
    for (const sqb_node *next = queue->order; next != end; next++) {
        if (entries[*next].job.id == id) {
            return *next;
        }
    }
    return SQB_NO_NODE;
}

bool sqb_queue_is_ready(const sqb_queue *queue, sqb_node handle) {
    const sqb_entry *entry = &queue->entries[handle];
    return entry->urgency == queue->entries[*sqb_queue_plan(queue)].urgency &&
           entry->first_link == SQB_NO_LINK &&
           (entry->follows[0] == SQB_NO_NODE || entry->follows[0] == handle) &&
           (entry->follows[1] == SQB_NO_NODE || entry->follows[1] == handle);
}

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

static bool push_link(sqb_queue *queue, sqb_node before, sqb_entry *entry) {
    const uint16_t link = queue->free_link;
    if (link == SQB_NO_LINK) {
        return false;
    }
    queue->free_link = queue->links[link].next;
    queue->links[link] = (sqb_link){before, entry->first_link};
    entry->first_link = link;
    return true;
}

/* Frees the link that `*place` names, and closes the gap. */
SQB_INLINE void drop_link(sqb_queue *queue, uint16_t *place) {
    const uint16_t link = *place;
    *place = queue->links[link].next;
    queue->links[link].next = queue->free_link;
    queue->free_link = link;
}

static void drop_own_links(sqb_queue *queue, sqb_entry *entry) {
    while (entry->first_link != SQB_NO_LINK) {
        drop_link(queue, &entry->first_link);
    }
}

static void drop_links_to(sqb_queue *queue, sqb_node before) {
    sqb_entry *const entries = queue->entries;
    sqb_link *const links = queue->links;
    const sqb_node *const end = queue->listed + queue->waiting;
    for (const sqb_node *next = queue->listed; next != end; next++) {
        for (uint16_t *place = &entries[*next].first_link; *place != SQB_NO_LINK;) {
            if (links[*place].before == before) {
                drop_link(queue, place);
            } else {
                place = &links[*place].next;
            }
        }
    }
}

static sqb_error link_new_job(sqb_queue *queue, sqb_entry *entry, const uint32_t *after,
                              uint32_t after_count) {
    for (uint32_t i = 0; i < after_count; i++) {
        if (after[i] == entry->job.id) {
            queue->path[0] = entry->job.id;
            queue->cycle_length = 1;
            return SQB_ERROR_CYCLE;
        }
        const sqb_node before = sqb_queue_find(queue, after[i]);
        if (before != SQB_NO_NODE && queue->entries[before].is_waiting &&
            !push_link(queue, before, entry)) {
            return SQB_ERROR_PLANNER_FULL;
        }
    }
    return SQB_OK;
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
    sqb_entry *entry = &queue->entries[handle];
    *entry = (sqb_entry){.job = *job, .service = service, .first_link = SQB_NO_LINK};
    sqb_lanes_enter(entry);
    sqb_error error = link_new_job(queue, entry, after, after_count);
    if (error == SQB_OK) {
        queue->listed[queue->waiting++] = handle;
        sqb_lanes_chain(queue, entry);
        entry->is_waiting = sqb_settle(queue, SQB_NO_NODE);
        if (entry->is_waiting) {
            return SQB_OK;
        }
        queue->waiting--;
        sqb_lanes_chain(queue, entry);
        error = SQB_ERROR_CYCLE;
    }
    drop_own_links(queue, entry);
    return error;
}

sqb_error sqb_queue_link(sqb_queue *queue, sqb_node before, sqb_node after) {
    sqb_entry *entry = &queue->entries[after];
    for (uint16_t link = entry->first_link; link != SQB_NO_LINK; link = queue->links[link].next) {
        if (queue->links[link].before == before) {
            return SQB_OK;
        }
    }
    if (!push_link(queue, before, entry)) {
        return SQB_ERROR_PLANNER_FULL;
    }
    if (!sqb_settle(queue, SQB_NO_NODE)) {
        drop_link(queue, &entry->first_link);
        return SQB_ERROR_CYCLE;
    }
    return SQB_OK;
}

/* Takes a job that has left the plan out of the list and the rules too. */
static bool withdraw(sqb_queue *queue, sqb_node handle, uint32_t age) {
    sqb_entry *entry = &queue->entries[handle];
    move(queue->listed, age, --queue->waiting);
    sqb_lanes_chain(queue, entry);
    if (!sqb_settle(queue, handle)) {
        move(queue->listed, queue->waiting++, age);
        sqb_lanes_chain(queue, entry);
        return false;
    }
    entry->is_waiting = false;
    drop_own_links(queue, entry);
    drop_links_to(queue, handle);
    return true;
}

sqb_error sqb_queue_cancel(sqb_queue *queue, sqb_node handle) {
    sqb_node *plan = sqb_queue_plan(queue);
    const uint32_t position = position_of(plan, handle);
    move(plan, position, queue->waiting - 1);
    if (!withdraw(queue, handle, position_of(queue->listed, handle))) {
        move(plan, queue->waiting - 1, position);
        return SQB_ERROR_CYCLE;
    }
    return SQB_OK;
}

void sqb_queue_commit(sqb_queue *queue, sqb_node handle, int64_t pick_time) {
    uint32_t age = 0;
    for (; queue->listed[age] != handle; age++) {
        sqb_entry *older = &queue->entries[queue->listed[age]];
        if (older->job.release <= pick_time && older->overtaken < queue->overtake_limit) {
            older->overtaken++;
        }
    }
    move(sqb_queue_plan(queue), position_of(sqb_queue_plan(queue), handle), 0);
    queue->committed++;
    /* This cannot fail: a lane's order does not change when its first job leaves. */
    withdraw(queue, handle, age);
}

void sqb_queue_retire(sqb_queue *queue) {
    move(queue->order, 0, --queue->committed + queue->waiting);
}
