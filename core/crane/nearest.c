/* The plan is sorted by urgency, so only its front is ever looked at.
 *
 *     until all are placed:
 *         among the most urgent jobs left that wait for no other:      is_free
 *             rank each by when its load could be picked               rank_of
 *         the crane does the first in rank                             place_chosen */
#include "nearest.h"

/* A due time further off than this many jobs is as good as none. */
#define JOBS_OF_FORESIGHT 32
/* With the most haste, the time until a job is due counts a quarter as much as travel. */
#define LEAST_DUE_SHIFT 2U

static const sqb_tariff TO_COPY_JOBS = {.once = SQB_EFFORT_CALL, .each = 20};
static const sqb_tariff TO_LOOK_AT_A_JOB = {.each = 40};
static const sqb_tariff TO_FOLLOW_A_LINK = {.each = 20};
static const sqb_tariff TO_RUN_A_JOB = {.each = 2 * SQB_EFFORT_MOVE};

sqb_effort sqb_nearest_begin(sqb_nearest *greedy, const sqb_queue *queue) {
    SQB_ASSERT(greedy->haste <= SQB_MOST_HASTE);
    for (uint32_t i = 0; i < queue->waiting; i++) {
        greedy->order[i] = sqb_queue_plan(queue)[i];
        greedy->is_placed[greedy->order[i]] = false;
    }
    greedy->placed = greedy->cursor = 0;
    greedy->soonest = INT64_MAX;
    return sqb_charge(TO_COPY_JOBS, queue->waiting);
}

static bool is_free(const sqb_nearest *greedy, const sqb_queue *queue, sqb_node handle,
                    sqb_effort *effort) {
    const sqb_queued *queued = &queue->jobs[handle];
    for (uint32_t touch = 0; touch < SQB_TOUCHES; touch++) {
        const sqb_node before = sqb_lane_predecessor(queue, handle, touch);
        if (before != SQB_NO_NODE && !greedy->is_placed[before]) {
            return false;
        }
    }
    for (uint16_t link = queued->first_link; link != SQB_NO_LINK; link = queue->links[link].next) {
        *effort += sqb_charge(TO_FOLLOW_A_LINK, 1);
        if (!greedy->is_placed[queue->links[link].before]) {
            return false;
        }
    }
    return true;
}

/* The time of the pick, and with haste a share of the time from then until the job is due. That
 * is worth a detour, but no waiting. */
static int64_t rank_of(const sqb_nearest *greedy, const sqb_queued *queued, int64_t arrival) {
    const int64_t pick = arrival > queued->job.release ? arrival : queued->job.release;
    if (greedy->haste == 0) {
        return pick;
    }
    int64_t left = (int64_t)greedy->job_time * JOBS_OF_FORESIGHT;
    if (queued->job.due != 0 && pick == arrival && queued->job.due - pick < left) {
        left = queued->job.due - pick > queued->service ? queued->job.due - pick : queued->service;
    }
    return pick + (left >> (LEAST_DUE_SHIFT + SQB_MOST_HASTE - greedy->haste));
}

/* The swap keeps the rest sorted by urgency, as both jobs have the same. */
static void place_chosen(sqb_nearest *greedy, const sqb_queue *queue, const sqb_motion *motion) {
    SQB_ASSERT(greedy->soonest != INT64_MAX); /* the rules have no cycle, so one job was free */
    const sqb_node handle = greedy->order[greedy->chosen];
    const sqb_queued *queued = &queue->jobs[handle];
    sqb_motion_run(motion, &greedy->crane, &queued->job, queued->service);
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
    const uint16_t urgency = queue->jobs[greedy->order[greedy->placed]].urgency;
    const sqb_crane_state *crane = &greedy->crane;
    sqb_effort effort = SQB_EFFORT_CALL;
    for (; effort < SQB_EFFORT_PIECE; greedy->cursor++, effort += sqb_charge(TO_LOOK_AT_A_JOB, 1)) {
        if (greedy->cursor == queue->waiting ||
            queue->jobs[greedy->order[greedy->cursor]].urgency != urgency) {
            place_chosen(greedy, queue, motion);
            return effort + sqb_charge(TO_RUN_A_JOB, 1);
        }
        const sqb_node handle = greedy->order[greedy->cursor];
        if (is_free(greedy, queue, handle, &effort)) {
            const sqb_queued *queued = &queue->jobs[handle];
            const int64_t arrival =
                crane->time + sqb_motion_time(motion, crane->position,
                                              sqb_location_point(motion->crane, &queued->job.from));
            const int64_t rank = rank_of(greedy, queued, arrival);
            if (rank < greedy->soonest) {
                greedy->soonest = rank;
                greedy->chosen = greedy->cursor;
            }
            effort += SQB_EFFORT_MOVE;
        }
    }
    return effort;
}
