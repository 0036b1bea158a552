/* The calls that report how a stop has ended. */
#include "../crane/changes.h"
#include "standing.h"

static bool is_possible(const sqb_choice *choice, uint32_t outcome) {
    return outcome == SQB_AS_PLANNED ||
           outcome == (sqb_drops(choice) ? SQB_BIN_OCCUPIED : SQB_BIN_EMPTY);
}

static void move_job_on(sqb_stop_planner *stops, const sqb_choice *choice, bool is_as_planned) {
    sqb_aisle *aisle = &stops->planner.aisle;
    if (sqb_drops(choice) == is_as_planned) {
        sqb_queue_serve(&aisle->queue, choice->job, aisle->now);
    } else if (is_as_planned) {
        sqb_queue_load(&aisle->queue, choice->job);
    } else {
        /* A stock remembers by itself that the slot is full. */
        aisle->queue.jobs[choice->job].stage = stops->stock != NULL ? SQB_LOADED : SQB_STRANDED;
    }
}

static void end_operation(sqb_stop_planner *stops, const sqb_choice *choice, bool is_as_planned) {
    const sqb_load before = stops->forks.loads[choice->fork];
    if (is_as_planned) {
        stops->forks.loads[choice->fork] = sqb_load_after(choice);
    }
    if (!sqb_relocates(choice)) {
        move_job_on(stops, choice, is_as_planned);
    }
    if (stops->stock != NULL) {
        stops->keeper->book(stops, choice, &before);
    }
}

static void end_stop(sqb_planner *planner) {
    planner->aisle.operations = 0;
    planner->aisle.busy_until = 0;
    sqb_planner_restart(planner);
}

sqb_error sqb_planner_stop_done(sqb_planner *planner, const uint8_t *outcomes) {
    sqb_stop_planner *stops = (sqb_stop_planner *)planner;
    const sqb_error error = sqb_check_has_stop(planner);
    if (error != SQB_OK) {
        return error;
    }
    for (uint32_t i = 0; outcomes != NULL && i < planner->aisle.operations; i++) {
        if (!is_possible(&stops->forks.stop[i], outcomes[i])) {
            return SQB_ERROR_ARGUMENT;
        }
    }
    planner->aisle.position = sqb_stop_point(stops);
    for (uint32_t i = 0; i < planner->aisle.operations; i++) {
        end_operation(stops, &stops->forks.stop[i],
                      outcomes == NULL || outcomes[i] == SQB_AS_PLANNED);
    }
    end_stop(planner);
    return SQB_OK;
}

sqb_error sqb_planner_abort_stop(sqb_planner *planner) {
    sqb_stop_planner *stops = (sqb_stop_planner *)planner;
    const sqb_error error = sqb_check_has_stop(planner);
    if (error != SQB_OK) {
        return error;
    }
    for (uint32_t i = planner->aisle.operations; i-- != 0;) {
        const sqb_choice *choice = &stops->forks.stop[i];
        if (sqb_relocates(choice)) {
            continue;
        }
        if (sqb_drops(choice)) {
            planner->aisle.queue.jobs[choice->job].stage = SQB_LOADED;
        } else {
            sqb_queue_put_back(&planner->aisle.queue, choice->job);
        }
    }
    stops->search.advice_count = 0;
    end_stop(planner);
    return SQB_OK;
}

sqb_error sqb_planner_try_again(sqb_planner *planner, uint32_t id) {
    sqb_standing standing;
    const sqb_error error = sqb_planner_standing(planner, id, &standing);
    if (error != SQB_OK || standing.reason != SQB_NEEDS_A_PLACE) {
        return error;
    }
    const sqb_stop_planner *stops = (sqb_stop_planner *)planner;
    if (stops->stock != NULL) {
        stops->keeper->set_full(stops->stock, &standing.job.to, false);
    }
    planner->aisle.queue.jobs[sqb_queue_find(&planner->aisle.queue, id)].stage = SQB_LOADED;
    sqb_planner_restart(planner);
    return SQB_OK;
}
