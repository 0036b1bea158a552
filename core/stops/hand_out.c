/* The calls that hand a stop out, and those that report how it ended. Each moves the job that is
 * begun on by one of the stages in queue.h. */
#include "../crane/changes.h"
#include "choosing.h"
#include "standing.h"

#define ONLY_FORK 1U

static void describe(const sqb_aisle *aisle, bool is_repeated, sqb_stop *stop) {
    const sqb_point *park = aisle->motion.crane->park;
    *stop = (sqb_stop){.position = park != NULL ? *park : aisle->position};
    if (sqb_aisle_has_stop(aisle)) {
        const sqb_queued *queued = &aisle->queue.jobs[aisle->begun];
        stop->position = sqb_aisle_stop_point(aisle);
        stop->is_repeated = is_repeated;
        stop->operations[stop->operation_count++] = (sqb_operation){
            .job = queued->job.id,
            .place = *sqb_stop_place(queued),
            .action = queued->stage == SQB_PICKING ? SQB_ACTION_PICK : SQB_ACTION_DROP,
            .fork = ONLY_FORK};
    }
}

/* Begins the next stop of a job that is ready. */
static void hand_out(sqb_stop_planner *stops, sqb_node handle) {
    sqb_aisle *aisle = &stops->planner.aisle;
    if (handle == aisle->begun) {
        aisle->queue.jobs[handle].stage = SQB_DROPPING;
    } else {
        sqb_queue_begin(&aisle->queue, handle);
        aisle->begun = handle;
        stops->search.has_advice = false;
    }
    aisle->busy_until =
        aisle->now + aisle->motion.crane->fork_time +
        sqb_motion_time(&aisle->motion, aisle->position, sqb_aisle_stop_point(aisle));
    sqb_planner_restart(&stops->planner);
}

/* The job of the next stop, or SQB_NO_NODE. */
static sqb_node choose(sqb_stop_planner *stops) {
    const sqb_aisle *aisle = &stops->planner.aisle;
    if (aisle->begun != SQB_NO_NODE) {
        return sqb_standing_of(stops, aisle->begun).reason == SQB_READY ? aisle->begun
                                                                        : SQB_NO_NODE;
    }
    return sqb_choose_pick(&stops->search, aisle);
}

sqb_error sqb_planner_next_stop(sqb_planner *planner, sqb_stop *stop) {
    const sqb_error error = stop != NULL ? sqb_stop_planner_check(planner) : SQB_ERROR_ARGUMENT;
    if (error != SQB_OK) {
        return error;
    }
    const sqb_node handle = choose((sqb_stop_planner *)planner);
    if (handle != SQB_NO_NODE) {
        hand_out((sqb_stop_planner *)planner, handle);
    }
    describe(&planner->aisle, handle == SQB_NO_NODE, stop);
    return SQB_OK;
}

sqb_error sqb_planner_stop_for(sqb_planner *planner, uint32_t id, sqb_stop *stop) {
    const sqb_error error = stop != NULL ? sqb_stop_planner_check(planner) : SQB_ERROR_ARGUMENT;
    if (error != SQB_OK) {
        return error;
    }
    const sqb_aisle *aisle = &planner->aisle;
    const sqb_node handle = sqb_queue_find(&aisle->queue, id);
    if (handle == SQB_NO_NODE) {
        return SQB_ERROR_NO_SUCH_JOB;
    }
    if (sqb_aisle_has_stop(aisle) || (aisle->begun != SQB_NO_NODE && aisle->begun != handle)) {
        return SQB_ERROR_OUT_OF_TURN;
    }
    if (sqb_standing_of((sqb_stop_planner *)planner, handle).reason != SQB_READY) {
        return SQB_ERROR_NOT_READY;
    }
    hand_out((sqb_stop_planner *)planner, handle);
    describe(aisle, false, stop);
    return SQB_OK;
}

static sqb_error check_has_stop(const sqb_planner *planner) {
    const sqb_error error = sqb_stop_planner_check(planner);
    return error != SQB_OK || sqb_aisle_has_stop(&planner->aisle) ? error : SQB_ERROR_NO_STOP;
}

sqb_error sqb_planner_stop_under_way(const sqb_planner *planner, sqb_stop *stop) {
    const sqb_error error = stop != NULL ? check_has_stop(planner) : SQB_ERROR_ARGUMENT;
    if (error == SQB_OK) {
        describe(&planner->aisle, true, stop);
    }
    return error;
}

sqb_error sqb_planner_stop_done(sqb_planner *planner, const uint8_t *outcomes) {
    const sqb_error error = check_has_stop(planner);
    if (error != SQB_OK) {
        return error;
    }
    sqb_aisle *aisle = &planner->aisle;
    const bool is_pick = sqb_aisle_stage(aisle) == SQB_PICKING;
    const uint8_t outcome = outcomes != NULL ? outcomes[0] : SQB_AS_PLANNED;
    if (outcome != SQB_AS_PLANNED && outcome != (is_pick ? SQB_BIN_EMPTY : SQB_BIN_OCCUPIED)) {
        return SQB_ERROR_ARGUMENT;
    }
    aisle->position = sqb_aisle_stop_point(aisle);
    aisle->busy_until = 0;
    const bool keeps_load = outcome == (is_pick ? SQB_AS_PLANNED : SQB_BIN_OCCUPIED);
    if (keeps_load) {
        aisle->queue.jobs[aisle->begun].stage = is_pick ? SQB_LOADED : SQB_STRANDED;
    } else {
        sqb_queue_serve(&aisle->queue, aisle->begun, aisle->now);
        aisle->begun = SQB_NO_NODE;
    }
    sqb_planner_restart(planner);
    return SQB_OK;
}

sqb_error sqb_planner_abort_stop(sqb_planner *planner) {
    const sqb_error error = check_has_stop(planner);
    if (error != SQB_OK) {
        return error;
    }
    sqb_aisle *aisle = &planner->aisle;
    if (sqb_aisle_stage(aisle) == SQB_PICKING) {
        sqb_queue_put_back(&aisle->queue, aisle->begun);
        aisle->begun = SQB_NO_NODE;
        ((sqb_stop_planner *)planner)->search.has_advice = false;
    } else {
        aisle->queue.jobs[aisle->begun].stage = SQB_LOADED;
    }
    aisle->busy_until = 0;
    sqb_planner_restart(planner);
    return SQB_OK;
}

sqb_error sqb_planner_try_again(sqb_planner *planner, uint32_t id) {
    const sqb_error error = sqb_stop_planner_check(planner);
    if (error == SQB_OK && sqb_aisle_stage(&planner->aisle) == SQB_STRANDED &&
        planner->aisle.queue.jobs[planner->aisle.begun].job.id == id) {
        planner->aisle.queue.jobs[planner->aisle.begun].stage = SQB_LOADED;
    }
    return error;
}
