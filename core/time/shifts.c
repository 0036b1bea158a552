/* The estimate of a swap is never worse than the truth, and becomes the truth a stretch at a time.
 *
 *     for each of the three stretches, in their new order:
 *         bound it and those after it; if that is no gain, give up     bound_stretch
 *         time its jobs                                                time_stretch */
#include "shifts.h"

#include "time_windows.h"

#define STRETCHES 3U

static const sqb_tariff TO_SUM_JOBS_UP = {.once = 30, .each = 58};
static const sqb_tariff TO_FIND_STRETCHES = {.each = 110};
static const sqb_tariff TO_BOUND_STRETCHES = {.once = 20, .each = 45};
static const sqb_tariff TO_TIME_JOBS = {.once = 40, .each = 40};

/* The positions (first, last] as they stand, and the arc that will lead to them. */
typedef struct stretch {
    uint32_t first;
    uint32_t last;
    uint32_t travel;
} stretch;

void sqb_shifts_lay_out(sqb_shifts *shifts, const sqb_model *model, sqb_arena *arena) {
    shifts->model = model;
    shifts->sums = SQB_CARVE(arena, sqb_sums, model->size);
    if (shifts->sums != NULL) {
        shifts->sums[0] = (sqb_sums){0};
    }
}

sqb_effort sqb_shifts_update(const sqb_shifts *shifts, uint32_t first) {
    const sqb_model *model = shifts->model;
    sqb_sums sums = shifts->sums[first];
    for (uint32_t i = first + 1; i < model->size; i++) {
        const uint32_t node = shifts->order[i];
        const uint32_t weight = model->workload->chores[node].weight;
        sqb_moment moment = {sums.time, sums.lateness};
        sums.travel = sqb_travel(model->workload, shifts->order[i - 1], node);
        sqb_enter_window(&moment, sums.travel, model->windows[node], weight);
        sums.late_weight += moment.lateness != sums.lateness ? weight : 0;
        sums.waiting += (uint32_t)moment.time - sums.time - sums.travel;
        sums.time = (uint32_t)moment.time;
        sums.lateness = moment.lateness;
        shifts->sums[i] = sums;
    }
    return sqb_charge(TO_SUM_JOBS_UP, model->size - first);
}

/* In the functions below, a moment's lateness is the change that the swap has made so far. */

/* How much later than now the stretch's first job is reached. */
SQB_INLINE int32_t shift_of(const sqb_sums *sums, const stretch *part, const sqb_moment *moment) {
    return (int32_t)((uint32_t)moment->time + part->travel) -
           (int32_t)(sums[part->first].time + sums[part->first + 1].travel);
}

/* Waiting absorbs a delay, so only what is left of it at the end is sure for every job. Releases
 * may spoil an advance, but no job advances by more. */
SQB_INLINE void bound_stretch(const sqb_sums *sums, const stretch *part, sqb_moment *moment) {
    const sqb_sums *before = &sums[part->first];
    const sqb_sums *last = &sums[part->last];
    int32_t shift = shift_of(sums, part, moment);
    if (shift > 0) {
        shift = (int32_t)sqb_excess((uint32_t)shift, last->waiting - before->waiting);
    }
    const int64_t change = (int64_t)shift * (int32_t)(last->late_weight - before->late_weight);
    const int64_t all_on_time = before->lateness - last->lateness;
    moment->lateness += change > all_on_time ? change : all_on_time;
    moment->time = (int32_t)last->time + shift;
}

/* Stops early once the change is sure to be above `most`. Returns the jobs that it timed. */
static uint32_t time_stretch(const sqb_shifts *shifts, const stretch *part, sqb_moment *moment,
                             int64_t most) {
    const sqb_model *model = shifts->model;
    const sqb_sums *sums = shifts->sums;
    sqb_moment now = {moment->time,
                      moment->lateness + sums[part->first].lateness - sums[part->last].lateness};
    uint32_t i = part->first;
    while (i < part->last && now.lateness <= most) {
        const uint32_t travel = i == part->first ? part->travel : sums[i + 1].travel;
        const uint32_t node = shifts->order[++i];
        sqb_enter_window(&now, travel, model->windows[node], model->workload->chores[node].weight);
        if (now.time == sums[i].time) { /* back in step, so the rest is as it was */
            now.lateness += sums[part->last].lateness - sums[i].lateness;
            now.time = sums[part->last].time;
            break;
        }
    }
    *moment = now;
    return i - part->first;
}

SQB_INLINE bool is_gain(const sqb_shifts *shifts, const sqb_moment *end, bool is_cheaper) {
    if (end->lateness != 0) {
        return end->lateness < 0;
    }
    const uint32_t finish = sqb_shifts_total(shifts)->time;
    return shifts->model->workload->counts_time && end->time != finish ? end->time < finish
                                                                       : is_cheaper;
}

bool sqb_shifts_gain(const sqb_shifts *shifts, sqb_swap swap, bool is_cheaper, sqb_effort *effort) {
    SQB_ASSERT(!sqb_is_reversal(swap));
    const sqb_workload *workload = shifts->model->workload;
    const sqb_node *order = shifts->order;
    const stretch parts[STRETCHES] = {
        {swap.middle, swap.last, sqb_travel(workload, order[swap.first], order[swap.middle + 1])},
        {swap.first, swap.middle, sqb_travel(workload, order[swap.last], order[swap.first + 1])},
        {swap.last, shifts->model->size - 1,
         sqb_travel(workload, order[swap.middle], order[swap.last + 1])},
    };
    *effort += sqb_charge(TO_FIND_STRETCHES, 1);
    sqb_moment timed = {.time = shifts->sums[swap.first].time};
    for (uint32_t next = 0; next < STRETCHES; next++) {
        sqb_moment estimate = timed;
        bound_stretch(shifts->sums, &parts[next], &estimate);
        const int64_t before_the_rest = estimate.lateness;
        for (uint32_t later = next + 1; later < STRETCHES; later++) {
            bound_stretch(shifts->sums, &parts[later], &estimate);
        }
        *effort += sqb_charge(TO_BOUND_STRETCHES, STRETCHES - next);
        if (!is_gain(shifts, &estimate, is_cheaper)) {
            return false;
        }
        const int64_t most = before_the_rest - estimate.lateness; /* that the rest can make up */
        *effort += sqb_charge(TO_TIME_JOBS, time_stretch(shifts, &parts[next], &timed, most));
        if (timed.lateness > most) {
            return false;
        }
    }
    return is_gain(shifts, &timed, is_cheaper);
}
