/* The jobs' stages and the forks say the same thing twice, so each is checked against the other.
 * Version 1 has only the stages. */
#include "saved_forks.h"

#include "../crane/lanes.h"

typedef struct saved_fork {
    uint32_t state;
    uint32_t age; /* of its job, or SQB_NO_NODE */
    sqb_location origin;
    sqb_location place;
} saved_fork;

static saved_fork read_fork(const uint8_t *image, uint32_t start) {
    const uint32_t state = sqb_read_word(image, start + SQB_FORK_STATE);
    return (saved_fork){sqb_low_half(state), sqb_high_half(state),
                        sqb_place_of_code(sqb_read_word(image, start + SQB_FORK_ORIGIN)),
                        sqb_place_of_code(sqb_read_word(image, start + SQB_FORK_PLACE))};
}

static saved_fork infer_only_fork(const sqb_queue *queue) {
    for (uint32_t age = 0; age < queue->waiting; age++) {
        const sqb_queued *queued = &queue->jobs[queue->listed[age]];
        if (queued->stage != SQB_NOT_BEGUN) {
            const bool is_loaded = sqb_is_on_fork(queued);
            return (saved_fork){.state = (is_loaded ? SQB_JOB_CARGO : SQB_NO_CARGO) |
                                         (sqb_has_stop(queued) ? SQB_FORK_WORKS : 0),
                                .age = age,
                                .place = is_loaded ? queued->job.to : queued->job.from};
        }
    }
    return (saved_fork){.age = SQB_NO_NODE};
}

static bool is_a_slot(const sqb_crane *crane, const sqb_location *place) {
    return sqb_is_slot(place) && sqb_location_check(crane, place) == SQB_OK;
}

static bool fits_job(const sqb_crane *crane, const saved_fork *fork, const sqb_queued *queued) {
    const bool works = (fork->state & SQB_FORK_WORKS) != 0;
    const bool is_loaded = fork->state % SQB_FORK_KINDS == SQB_JOB_CARGO;
    const sqb_location *place = is_loaded ? &queued->job.to : &queued->job.from;
    return queued->stage != SQB_NOT_BEGUN && is_loaded == sqb_is_on_fork(queued) &&
           works == sqb_has_stop(queued) &&
           (!works || (place->side == SQB_ZONE ? is_a_slot(crane, &fork->place)
                                               : sqb_is_same_place(place, &fork->place)));
}

/* `queued` wants the load, or is NULL. It can follow only to a slot that no other job names. */
static bool fits_relocation(const sqb_aisle *aisle, const saved_fork *fork,
                            const sqb_queued *queued) {
    const sqb_crane *crane = aisle->motion.crane;
    const bool works = (fork->state & SQB_FORK_WORKS) != 0;
    if (!aisle->queue.orders_by_slot || (works && !is_a_slot(crane, &fork->place))) {
        return false;
    }
    if (fork->state % SQB_FORK_KINDS == SQB_NO_CARGO) {
        return works && queued == NULL;
    }
    return is_a_slot(crane, &fork->origin) &&
           (queued == NULL ||
            (queued->stage == SQB_NOT_BEGUN &&
             sqb_is_same_place(&queued->job.from, &fork->origin) &&
             (!works || sqb_is_same_place(&fork->place, &fork->origin) ||
              sqb_lanes_uses(&aisle->queue, &fork->place, SQB_NO_NODE).first.handle ==
                  SQB_NO_NODE)));
}

/* Notes a fork's load and operation, if they fit the jobs. */
static bool take_fork(const sqb_aisle *aisle, const saved_fork *fork, uint32_t index,
                      sqb_forks *forks) {
    const sqb_queue *queue = &aisle->queue;
    const uint32_t kind = fork->state % SQB_FORK_KINDS;
    const bool relocates = kind == SQB_RELOCATED_CARGO ||
                           (kind == SQB_NO_CARGO && (fork->state & SQB_FORK_RELOCATES) != 0);
    const sqb_node handle = fork->age < queue->waiting ? queue->listed[fork->age] : SQB_NO_NODE;
    const sqb_queued *queued = handle != SQB_NO_NODE ? &queue->jobs[handle] : NULL;
    forks->loads[index] = (sqb_load){.job = SQB_NO_NODE};
    if (fork->state == 0 && fork->age == SQB_NO_NODE) {
        return true;
    }
    if (kind > SQB_RELOCATED_CARGO || index >= sqb_fork_count(aisle->motion.crane) ||
        (queued == NULL && fork->age != SQB_NO_NODE) ||
        !(relocates ? fits_relocation(aisle, fork, queued)
                    : queued != NULL && fits_job(aisle->motion.crane, fork, queued))) {
        return false;
    }
    if (kind != SQB_NO_CARGO) {
        forks->loads[index] =
            (sqb_load){relocates ? fork->origin : queued->job.from, handle, (uint8_t)kind};
    }
    if ((fork->state & SQB_FORK_WORKS) != 0) {
        const bool joins = (fork->state & SQB_FORK_JOINS) != 0;
        forks->stop[joins] =
            (sqb_choice){fork->place, relocates ? SQB_NO_NODE : handle, (uint8_t)index,
                         (uint8_t)((kind != SQB_NO_CARGO ? SQB_DROPS : 0) |
                                   (relocates ? SQB_RELOCATES : 0) | (joins ? SQB_JOINS : 0))};
    }
    return true;
}

/* Whether every job that is begun has a fork, and waits at most for the other's. */
static bool account_for_all(const sqb_queue *queue, const saved_fork *saved) {
    for (uint32_t age = 0; age < queue->waiting; age++) {
        const sqb_node handle = queue->listed[age];
        if (queue->jobs[handle].stage == SQB_NOT_BEGUN) {
            continue;
        }
        const sqb_node before = sqb_queue_predecessor(queue, handle);
        if ((saved[0].age != age && saved[1].age != age) ||
            (before != SQB_NO_NODE && queue->jobs[before].stage == SQB_NOT_BEGUN)) {
            return false;
        }
    }
    return saved[0].age != saved[1].age || saved[0].age == SQB_NO_NODE;
}

bool sqb_restore_forks(sqb_stop_planner *stops, const uint8_t *image, const sqb_image_map *map) {
    sqb_aisle *aisle = &stops->planner.aisle;
    saved_fork saved[SQB_MAX_FORKS] = {infer_only_fork(&aisle->queue), {.age = SQB_NO_NODE}};
    sqb_forks forks = {0};
    uint32_t works[SQB_MAX_OPERATIONS] = {0}; /* the forks that do the first and the second */
    for (uint32_t index = 0; index < SQB_MAX_FORKS; index++) {
        if (map->stock != map->forks) {
            saved[index] = read_fork(image, map->forks + 1 + index * SQB_WORDS_A_FORK);
        }
        if (!take_fork(aisle, &saved[index], index, &forks)) {
            return false;
        }
        works[(saved[index].state & SQB_FORK_JOINS) != 0] +=
            (saved[index].state & SQB_FORK_WORKS) != 0;
    }
    const bool share_a_lane =
        works[1] != 0 && sqb_is_same_lane(&forks.stop[0].place, &forks.stop[1].place);
    if (works[0] > 1 || works[1] > works[0] || share_a_lane ||
        !account_for_all(&aisle->queue, saved)) {
        return false;
    }
    stops->forks = forks;
    aisle->operations = works[0] + works[1];
    return true;
}
