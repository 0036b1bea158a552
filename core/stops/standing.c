/* The calls that hold and free places, and the one that says what keeps a job waiting. */
#include "standing.h"

#include "holds.h"

static sqb_error set_hold(sqb_planner *planner, const sqb_location *place, bool is_held) {
    sqb_error error = sqb_stop_planner_check(planner);
    if (error == SQB_OK) {
        error = sqb_location_check(planner->aisle.motion.crane, place);
    }
    if (error == SQB_OK) {
        uint32_t *holds = ((sqb_stop_planner *)planner)->contest.holds;
        const uint32_t number = sqb_place_number(planner->aisle.motion.crane, place);
        if (sqb_has(holds, number) != is_held) {
            holds[number / SQB_WORD_BITS] ^= sqb_bit(number);
            sqb_planner_restart(planner);
        }
    }
    return error;
}

sqb_error sqb_planner_hold(sqb_planner *planner, sqb_location place) {
    return set_hold(planner, &place, true);
}

sqb_error sqb_planner_free(sqb_planner *planner, sqb_location place) {
    return set_hold(planner, &place, false);
}

/* The job whose load blocks the fork and cannot be dropped, or SQB_NO_NODE. */
static sqb_node stuck_job(const sqb_stop_planner *stops) {
    const sqb_aisle *aisle = &stops->planner.aisle;
    const uint32_t stage = sqb_aisle_stage(aisle);
    const bool is_held =
        stage == SQB_LOADED && sqb_contest_held_place(&stops->contest, aisle->motion.crane,
                                                      &aisle->queue.jobs[aisle->begun]) != NULL;
    return is_held || stage == SQB_STRANDED ? aisle->begun : SQB_NO_NODE;
}

sqb_standing sqb_standing_of(const sqb_stop_planner *stops, sqb_node handle) {
    const sqb_aisle *aisle = &stops->planner.aisle;
    const sqb_queued *queued = &aisle->queue.jobs[handle];
    const sqb_location *held = sqb_contest_held_place(&stops->contest, aisle->motion.crane, queued);
    const sqb_node predecessor = sqb_queue_predecessor(&aisle->queue, handle);
    const sqb_node before = predecessor != SQB_NO_NODE ? predecessor : stuck_job(stops);
    sqb_standing standing = {.job = queued->job, .is_on_fork = sqb_is_on_fork(queued)};
    if (sqb_has_stop(queued)) {
        standing.reason = SQB_UNDER_WAY;
    } else if (queued->stage == SQB_STRANDED) {
        standing.reason = SQB_NEEDS_A_PLACE;
    } else if (held != NULL) {
        standing.reason = SQB_HELD;
        standing.place = *held;
    } else if (queued->stage == SQB_NOT_BEGUN && queued->job.release > aisle->now) {
        standing.reason = SQB_NOT_RELEASED;
    } else if (before != SQB_NO_NODE) {
        standing.reason = SQB_BEHIND;
        standing.other = aisle->queue.jobs[before].job.id;
    }
    return standing;
}

sqb_error sqb_planner_standing(const sqb_planner *planner, uint32_t id, sqb_standing *standing) {
    const sqb_error error = standing != NULL ? sqb_stop_planner_check(planner) : SQB_ERROR_ARGUMENT;
    if (error != SQB_OK) {
        return error;
    }
    const sqb_node handle = sqb_queue_find(&planner->aisle.queue, id);
    if (handle == SQB_NO_NODE) {
        return SQB_ERROR_NO_SUCH_JOB;
    }
    *standing = sqb_standing_of((const sqb_stop_planner *)planner, handle);
    return SQB_OK;
}
