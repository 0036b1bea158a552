/* Waiting absorbs a change: once a node beyond the changed stretch starts when it did before, so
 * does every later one. Each walk stops there, and so seldom takes O(n). */
#include "timetable.h"

#include "time_windows.h"

static const sqb_tariff TO_TIME_A_NODE = {.each = 70, .arcs = 1};
static const sqb_tariff TO_NOTE_LATEST_STARTS = {.each = 30, .arcs = 1};
static const sqb_tariff TO_FOLLOW_AN_ARC = {.each = 40};
static const sqb_tariff TO_TIME_AN_INSERTION = {.each = 70, .arcs = 2};

/* For a swap that could not be timed to the end: any delay turns it down. */
#define SOME_DELAY 1

void sqb_timetable_lay_out(sqb_timetable *timetable, const sqb_model *model, const sqb_node *order,
                           sqb_arena *arena) {
    timetable->model = model;
    timetable->order = order;
    const bool is_used = model->windows != NULL && model->workload == NULL;
    timetable->times = is_used ? SQB_CARVE(arena, uint32_t, model->size) : NULL;
}

static int64_t lateness_at(const sqb_timetable *timetable, uint32_t position) {
    sqb_moment moment = {.time = timetable->times[position]};
    sqb_arrive(timetable->model->problem, &moment, 0, timetable->order[position]);
    return moment.lateness;
}

static void move_along(const sqb_model *model, sqb_moment *moment, uint32_t from, uint32_t to) {
    sqb_arrive(model->problem, moment, sqb_arc(model, from, to), to);
    moment->time = sqb_stored_time(moment->time);
}

int64_t sqb_timetable_fill(const sqb_timetable *timetable, sqb_effort *effort) {
    timetable->times[0] = sqb_start_time(timetable->model->problem);
    return sqb_timetable_update(timetable, 0, timetable->model->size - 1, effort);
}

int64_t sqb_timetable_lateness(const sqb_timetable *timetable, uint32_t first, uint32_t last) {
    int64_t lateness = 0;
    for (uint32_t i = first + 1; i <= last; i++) {
        lateness += lateness_at(timetable, i);
    }
    return lateness;
}

int64_t sqb_timetable_update(const sqb_timetable *timetable, uint32_t first, uint32_t last,
                             sqb_effort *effort) {
    const sqb_model *model = timetable->model;
    SQB_ASSERT(sqb_timetable_is_used(timetable) && first <= last && last < model->size);
    sqb_moment moment = {.time = timetable->times[first]};
    for (uint32_t i = first + 1; i < model->size; i++) {
        move_along(model, &moment, timetable->order[i - 1], timetable->order[i]);
        *effort += sqb_model_charge(model, TO_TIME_A_NODE, 1);
        if (i > last) {
            moment.lateness -= lateness_at(timetable, i);
            if (moment.time == timetable->times[i]) {
                break;
            }
        }
        timetable->times[i] = (uint32_t)moment.time;
    }
    return moment.lateness;
}

int64_t sqb_timetable_delay(const sqb_timetable *timetable, sqb_swap swap, bool is_on_time,
                            sqb_effort *effort, sqb_effort most_effort) {
    const sqb_model *model = timetable->model;
    const uint32_t *times = timetable->times;
    sqb_moment moment = {.time = times[swap.first]};
    uint32_t from = timetable->order[swap.first];
    for (uint32_t i = swap.first + 1; i < model->size; i++) {
        const uint32_t source = sqb_swap_source(swap, i);
        const uint32_t node = timetable->order[source];
        move_along(model, &moment, from, node);
        moment.lateness -= is_on_time ? 0 : lateness_at(timetable, source);
        *effort += sqb_model_charge(model, TO_TIME_A_NODE, 1);
        if (*effort > most_effort) {
            return is_on_time || i < swap.last ? SOME_DELAY : moment.lateness;
        }
        from = node;
        /* An order that is on time stays so if the rest starts no later. */
        const bool is_back_in_step =
            i > swap.last && (is_on_time ? moment.time <= times[i] : moment.time == times[i]);
        if (is_back_in_step || (is_on_time && moment.lateness != 0)) {
            break;
        }
    }
    return moment.lateness;
}

void sqb_timetable_note_latest(const sqb_timetable *timetable, uint32_t first, uint32_t length,
                               sqb_effort *effort) {
    SQB_ASSERT(first >= 1); /* the start keeps its time */
    const sqb_model *model = timetable->model;
    const sqb_node *order = timetable->order;
    uint32_t latest = SQB_NO_DEADLINE;
    for (uint32_t i = length - 1; i >= first; i--) {
        latest = sqb_min(latest, sqb_deadline(model->problem, order[i]));
        timetable->times[i] = latest;
        latest = sqb_excess(latest, sqb_arc(model, order[i - 1], order[i]));
    }
    *effort += sqb_model_charge(model, TO_NOTE_LATEST_STARTS, length - first);
}

int64_t sqb_timetable_follow(const sqb_timetable *timetable, int64_t time, uint32_t travel,
                             uint32_t position, sqb_effort *effort) {
    sqb_moment moment = {.time = time};
    sqb_arrive(timetable->model->problem, &moment, travel, timetable->order[position]);
    *effort += sqb_charge(TO_FOLLOW_AN_ARC, 1);
    return moment.time;
}

int64_t sqb_timetable_lateness_with(const sqb_timetable *timetable, int64_t time, uint32_t node,
                                    uint32_t position, sqb_effort *effort) {
    const sqb_model *model = timetable->model;
    const sqb_node *order = timetable->order;
    sqb_moment moment = {.time = time};
    sqb_arrive(model->problem, &moment, sqb_arc(model, order[position - 1], node), node);
    const int64_t excess =
        moment.time + sqb_arc(model, node, order[position]) - timetable->times[position];
    *effort += sqb_model_charge(model, TO_TIME_AN_INSERTION, 1);
    return moment.lateness + (excess > 0 ? excess : 0);
}
