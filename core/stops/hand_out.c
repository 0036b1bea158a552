/* The calls that hand a stop out. Each moves its jobs on by one of the stages in queue.h. */
#include "../crane/changes.h"
#include "choosing.h"
#include "dictation.h"
#include "standing.h"

static sqb_operation operation_of(const sqb_stop_planner *stops, const sqb_choice *choice) {
    return (sqb_operation){
        .job = sqb_relocates(choice) ? 0 : stops->planner.aisle.queue.jobs[choice->job].job.id,
        .place = choice->place,
        .action = sqb_drops(choice) ? SQB_ACTION_DROP : SQB_ACTION_PICK,
        .fork = (uint8_t)(choice->fork + 1),
        .is_relocation = sqb_relocates(choice),
        .origin = sqb_drops(choice) ? stops->forks.loads[choice->fork].origin : choice->place};
}

static void describe(const sqb_stop_planner *stops, bool is_repeated, sqb_stop *stop) {
    const sqb_aisle *aisle = &stops->planner.aisle;
    const sqb_point *park = aisle->motion.crane->park;
    *stop = (sqb_stop){.position = park != NULL ? *park : aisle->position};
    if (aisle->operations != 0) {
        stop->position = sqb_stop_point(stops);
        stop->is_repeated = is_repeated;
    }
    for (; stop->operation_count < aisle->operations; stop->operation_count++) {
        stop->operations[stop->operation_count] =
            operation_of(stops, &stops->forks.stop[stop->operation_count]);
    }
}

/* Begins a stop whose operations are in `forks`, if it has any. */
static void hand_out(sqb_stop_planner *stops, uint32_t count, sqb_stop *stop) {
    sqb_aisle *aisle = &stops->planner.aisle;
    uint32_t fork_time = 0;
    for (const sqb_choice *choice = stops->forks.stop; choice != stops->forks.stop + count;
         choice++) {
        fork_time = sqb_max(fork_time, sqb_fork_time(aisle->motion.crane, &choice->place));
        if (sqb_relocates(choice)) {
            continue;
        }
        if (sqb_drops(choice)) {
            aisle->queue.jobs[choice->job].stage = SQB_DROPPING;
        } else {
            sqb_queue_begin(&aisle->queue, choice->job);
        }
    }
    aisle->operations = count;
    if (count != 0) {
        aisle->busy_until = aisle->now + fork_time +
                            sqb_motion_time(&aisle->motion, aisle->position, sqb_stop_point(stops));
        sqb_planner_restart(&stops->planner);
    }
    describe(stops, false, stop);
}

static sqb_error check(const sqb_planner *planner, const sqb_stop *stop) {
    return stop != NULL ? sqb_stop_planner_check(planner) : SQB_ERROR_ARGUMENT;
}

sqb_error sqb_planner_next_stop(sqb_planner *planner, sqb_stop *stop) {
    sqb_stop_planner *stops = (sqb_stop_planner *)planner;
    const sqb_error error = check(planner, stop);
    if (error == SQB_OK && planner->aisle.operations != 0) {
        describe(stops, true, stop);
    } else if (error == SQB_OK) {
        hand_out(stops, sqb_choose_stop(&stops->search, stops->forks.stop), stop);
    }
    return error;
}

/* Writes the operation that takes a job further. */
static sqb_error choose_for(sqb_stop_planner *stops, sqb_node handle, sqb_choice *choice) {
    const uint32_t carrier = sqb_carrier_of(stops, handle);
    if (carrier != SQB_NO_FORK) {
        return sqb_choose_drop(&stops->search, carrier, choice) != 0 ? SQB_OK : SQB_ERROR_NOT_READY;
    }
    return sqb_dictate_pick(stops, handle, choice);
}

sqb_error sqb_planner_stop_for(sqb_planner *planner, uint32_t id, sqb_stop *stop) {
    sqb_stop_planner *stops = (sqb_stop_planner *)planner;
    sqb_error error = check(planner, stop);
    if (error != SQB_OK) {
        return error;
    }
    const sqb_node handle = sqb_queue_find(&planner->aisle.queue, id);
    if (handle == SQB_NO_NODE) {
        return SQB_ERROR_NO_SUCH_JOB;
    }
    error = planner->aisle.operations == 0 ? choose_for(stops, handle, stops->forks.stop)
                                           : SQB_ERROR_OUT_OF_TURN;
    if (error == SQB_OK) {
        stops->search.advice_count = 0;
        hand_out(stops, 1, stop);
    }
    return error;
}

sqb_error sqb_planner_dictate_stop(sqb_planner *planner, sqb_stop *stop) {
    sqb_stop_planner *stops = (sqb_stop_planner *)planner;
    sqb_error error = check(planner, stop);
    if (error == SQB_OK) {
        error = planner->aisle.operations == 0 ? sqb_take_dictation(stops, stop, stops->forks.stop)
                                               : SQB_ERROR_OUT_OF_TURN;
    }
    if (error == SQB_OK) {
        stops->search.advice_count = 0;
        hand_out(stops, stop->operation_count, stop);
    }
    return error;
}

sqb_error sqb_planner_stop_under_way(const sqb_planner *planner, sqb_stop *stop) {
    const sqb_error error = stop != NULL ? sqb_check_has_stop(planner) : SQB_ERROR_ARGUMENT;
    if (error == SQB_OK) {
        describe((const sqb_stop_planner *)planner, true, stop);
    }
    return error;
}
