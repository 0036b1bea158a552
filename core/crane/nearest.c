#include "nearest.h"

#define EFFORT_A_LOOK 40U

/* A due time further off than this many jobs is as good as none. */
#define JOBS_OF_FORESIGHT 32

sqb_effort sqb_nearest_begin(sqb_nearest *greedy, const sqb_queue *queue) {
    for (uint32_t i = 0; i < queue->waiting; i++) {
        greedy->order[i] = sqb_queue_plan(queue)[i];
        greedy->is_placed[greedy->order[i]] = false;
    }
    greedy->placed = greedy->cursor = 0;
    greedy->soonest = INT64_MAX;
    return queue->waiting * EFFORT_A_LOOK / 2 + SQB_EFFORT_CALL;
}

static bool is_free(const sqb_nearest *greedy, const sqb_queue *queue, sqb_node handle,
                    sqb_effort *effort) {
    const sqb_entry *entry = &queue->entries[handle];
    for (uint32_t i = 0; i < 2; i++) {
        const sqb_node before = entry->follows[i];
        if (before != SQB_NO_NODE && before != handle && !greedy->is_placed[before]) {
            return false;
        }
    }
    for (uint16_t link = entry->first_link; link != SQB_NO_LINK; link = queue->links[link].next) {
        *effort += EFFORT_A_LOOK / 2;
        if (!greedy->is_placed[queue->links[link].before]) {
            return false;
        }
    }
    return true;
}

/* The time of the pick, and with haste a share of the time from then until the job is due. */
static int64_t rank_of(const sqb_nearest *greedy, const sqb_entry *entry, int64_t arrival) {
    const int64_t pick = arrival > entry->job.release ? arrival : entry->job.release;
    if (greedy->haste == 0) {
        return pick;
    }
    int64_t left = (int64_t)greedy->job_time * JOBS_OF_FORESIGHT;
    if (entry->job.due != 0 && entry->job.due - pick < left) {
        left = entry->job.due - pick > entry->service ? entry->job.due - pick : entry->service;
    }
    return pick + (left >> (SQB_MOST_HASTE + 2 - greedy->haste));
}

/* The swap keeps the rest sorted by urgency, as both jobs have the same. */
static void place_chosen(sqb_nearest *greedy, const sqb_queue *queue, const sqb_motion *motion) {
    const sqb_node handle = greedy->order[greedy->chosen];
    const sqb_entry *entry = &queue->entries[handle];
    sqb_motion_run(motion, greedy->crane, &entry->job, entry->service);
    greedy->is_placed[handle] = true;
    greedy->order[greedy->chosen] = greedy->order[greedy->placed];
    greedy->order[greedy->placed] = handle;
    greedy->cursor = ++greedy->placed;
    greedy->soonest = INT64_MAX;
}

sqb_effort sqb_nearest_advance(sqb_nearest *greedy, const sqb_queue *queue,
                               const sqb_motion *motion) {
    if (greedy->placed == queue->waiting) {
        return SQB_DONE;
    }
    const uint16_t urgency = queue->entries[greedy->order[greedy->placed]].urgency;
    const sqb_crane_state *crane = greedy->crane;
    sqb_effort effort = SQB_EFFORT_CALL;
    for (; effort < SQB_EFFORT_PIECE; greedy->cursor++, effort += EFFORT_A_LOOK) {
        if (greedy->cursor == queue->waiting ||
            queue->entries[greedy->order[greedy->cursor]].urgency != urgency) {
            place_chosen(greedy, queue, motion);
            return effort + 2 * SQB_EFFORT_MOVE;
        }
        const sqb_node handle = greedy->order[greedy->cursor];
        if (is_free(greedy, queue, handle, &effort)) {
            const sqb_entry *entry = &queue->entries[handle];
            const int64_t arrival =
                crane->time + sqb_motion_time(motion, crane->position,
                                              sqb_location_point(motion->crane, &entry->job.from));
            const int64_t rank = rank_of(greedy, entry, arrival);
            if (rank < greedy->soonest) {
                greedy->soonest = rank;
                greedy->chosen = greedy->cursor;
            }
            effort += SQB_EFFORT_MOVE;
        }
    }
    return effort;
}
