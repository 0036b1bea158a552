/* A compass search over the two factors, which are powers of two.
 *
 *     until no direction gives a better order:
 *         take one step from the best factors so far                   begin_order
 *         for each position: place the ready job that scores least     place_job
 *         offer the order; unless it is better, turn                   end_order */
#include "dispatch.h"

#include "../time/time_windows.h"

#define LOG_SHIFT 4U /* logarithms are in sixteenths */
#define MOST_DOUBLINGS 16U
/* A stage outweighs the other terms at all but the largest times and factors. */
#define STAGE_SHIFT 46U

static const sqb_tariff TO_BEGIN_AN_ORDER = {.once = 100, .each = 50};
static const sqb_tariff TO_SCORE_JOBS = {.once = 150, .each = 75};

/* The exponents of the factors, or a step between two such. Foresight counts in mean jobs. */
typedef struct factors {
    int32_t batching;
    int32_t foresight;
} factors;

static const factors FIRST_FACTORS = {3, 1};
static const factors DIRECTIONS[] = {{1, 1}, {1, 0}, {0, 1}, {-1, -1}, {-1, 0}, {0, -1}};
#define DIRECTION_COUNT ((uint32_t)(sizeof DIRECTIONS / sizeof *DIRECTIONS))

struct sqb_dispatch {
    const sqb_task *task;
    sqb_node *order;    /* the nodes that are placed, and then the others */
    uint16_t *waiting;  /* for each node, its predecessors that are not placed */
    int16_t *lightness; /* for each job, log2(duration / weight) */
    sqb_moment moment;  /* at the last node placed */
    sqb_merit best_merit;
    factors trial;
    factors best;
    uint32_t mean_job;
    uint32_t placed; /* 0 between orders */
    uint32_t direction;
    uint32_t failures; /* since the last better order */
};
SQB_STATE_BYTES(sqb_dispatch, 128);

sqb_dispatch *sqb_dispatch_open(const sqb_task *task, sqb_arena *arena) {
    const uint32_t size = task->model->size;
    const sqb_dispatch draft = {
        .task = task, .best_merit.forbidden_arcs = UINT32_MAX, .trial = FIRST_FACTORS};
    sqb_dispatch *dispatch = SQB_PLACE(arena, sqb_dispatch, &draft);
    sqb_node *order = SQB_CARVE(arena, sqb_node, size);
    uint16_t *waiting = SQB_CARVE(arena, uint16_t, size);
    int16_t *lightness = SQB_CARVE(arena, int16_t, size);
    if (lightness == NULL) {
        return NULL;
    }
    dispatch->order = order;
    dispatch->waiting = waiting;
    dispatch->lightness = lightness;
    return dispatch;
}

/* Linear between powers of two, and 0 for 0. */
static int32_t logarithm(uint32_t value) {
    const uint32_t whole = sqb_highest_bit(value | 1U);
    const uint32_t fraction =
        value << (SQB_WORD_BITS - 1 - whole) << 1 >> (SQB_WORD_BITS - LOG_SHIFT);
    return (int32_t)(whole << LOG_SHIFT | fraction);
}

static sqb_effort begin_order(sqb_dispatch *dispatch) {
    const sqb_model *model = dispatch->task->model;
    const sqb_workload *workload = model->workload;
    uint32_t work = 0;
    memcpy(dispatch->order, dispatch->task->best->order, model->size * sizeof *dispatch->order);
    for (uint32_t node = 0; node < model->size; node++) {
        const sqb_chore *chore = &workload->chores[node];
        dispatch->waiting[node] = (uint16_t)sqb_excess(model->count_before[node], 1);
        dispatch->lightness[node] =
            (int16_t)(chore->weight != 0 ? logarithm(chore->quickest) - logarithm(chore->weight)
                                         : 0);
        work += chore->duration;
    }
    dispatch->mean_job = work / workload->job_count + workload->mean_time / 2;
    dispatch->moment = (sqb_moment){0};
    dispatch->placed = 1;
    return sqb_charge(TO_BEGIN_AN_ORDER, model->size);
}

SQB_INLINE int64_t score_of(const sqb_dispatch *dispatch, uint32_t last, uint32_t job) {
    const sqb_model *model = dispatch->task->model;
    const sqb_workload *workload = model->workload;
    if (sqb_changeover_cost(workload, last, job) == SQB_FORBIDDEN) {
        return INT64_MAX - 1;
    }
    const uint32_t now = (uint32_t)dispatch->moment.time;
    const sqb_chore *chore = &workload->chores[job];
    const uint32_t end_at_once = now + chore->duration;
    const uint32_t end =
        sqb_max(now + sqb_travel(workload, last, job), (uint32_t)model->windows[job].earliest);
    const int64_t due_in = (int64_t)model->windows[job].latest - end_at_once;
    const int64_t slack = chore->weight != 0 ? due_in : SQB_BEYOND;
    const int64_t foresight = (int64_t)dispatch->mean_job << dispatch->trial.foresight >> LOG_SHIFT;
    return ((int64_t)chore->stage << STAGE_SHIFT) + (slack > 0 ? slack : 0) +
           ((int64_t)(end - end_at_once) << dispatch->trial.batching) +
           foresight * dispatch->lightness[job];
}

/* The position of the job to place next. The last one placed has not been counted off yet. */
static uint32_t choose(const sqb_dispatch *dispatch) {
    const sqb_model *model = dispatch->task->model;
    const uint32_t last = dispatch->order[dispatch->placed - 1];
    const uint32_t follower = model->workload->chores[last].follower;
    const bool frees_jobs = last != model->start && model->count_after[last] > 1;
    uint32_t chosen = dispatch->placed;
    int64_t least = INT64_MAX;
    for (uint32_t i = dispatch->placed; i + 1 < model->size; i++) {
        const uint32_t job = dispatch->order[i];
        if (frees_jobs && sqb_precedes(model, last, job)) {
            dispatch->waiting[job]--;
        }
        if (dispatch->waiting[job] == 0 && (follower == SQB_NO_NODE || follower == job)) {
            const int64_t score = score_of(dispatch, last, job);
            chosen = score < least ? i : chosen;
            least = score < least ? score : least;
        }
    }
    SQB_ASSERT(least != INT64_MAX);
    return chosen;
}

static sqb_effort place_job(sqb_dispatch *dispatch) {
    const sqb_model *model = dispatch->task->model;
    sqb_node *next = dispatch->order + dispatch->placed;
    sqb_node *chosen = dispatch->order + choose(dispatch);
    const sqb_node job = *chosen;
    *chosen = *next;
    *next = job;
    sqb_work_on(model, &dispatch->moment, next[-1], job);
    return sqb_charge(TO_SCORE_JOBS, model->size - dispatch->placed++);
}

static bool is_in_range(factors exponents) {
    return (uint32_t)exponents.batching <= MOST_DOUBLINGS &&
           (uint32_t)exponents.foresight <= MOST_DOUBLINGS;
}

static void turn(sqb_dispatch *dispatch) {
    dispatch->failures++;
    dispatch->direction = (dispatch->direction + 1) % DIRECTION_COUNT;
}

static sqb_effort end_order(sqb_dispatch *dispatch) {
    const sqb_task *task = dispatch->task;
    const sqb_merit merit = sqb_model_offer(task->model, task->best, dispatch->order);
    if (sqb_is_better(&merit, &dispatch->best_merit)) {
        dispatch->best_merit = merit;
        dispatch->best = dispatch->trial;
        dispatch->failures = 0;
    } else {
        turn(dispatch);
    }
    for (; dispatch->failures < DIRECTION_COUNT; turn(dispatch)) {
        const factors step = DIRECTIONS[dispatch->direction];
        dispatch->trial = (factors){dispatch->best.batching + step.batching,
                                    dispatch->best.foresight + step.foresight};
        if (is_in_range(dispatch->trial)) {
            break;
        }
    }
    dispatch->placed = 0;
    return sqb_offer_effort(task->model);
}

sqb_effort sqb_dispatch_advance(sqb_dispatch *dispatch) {
    if (dispatch->failures == DIRECTION_COUNT) {
        return SQB_DONE;
    }
    if (dispatch->placed == 0) {
        return begin_order(dispatch);
    }
    return dispatch->placed + 1 < dispatch->task->model->size ? place_job(dispatch)
                                                              : end_order(dispatch);
}
