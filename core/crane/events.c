/* The calls that tell a planner what has happened, and those that look at its jobs. */
#include "changes.h"
#include "planner.h"

static sqb_error find_waiting(const sqb_planner *planner, uint32_t id, sqb_node *handle) {
    if (planner == NULL) {
        return SQB_ERROR_ARGUMENT;
    }
    *handle = sqb_queue_find(&planner->aisle.queue, id);
    if (*handle == SQB_NO_NODE) {
        return SQB_ERROR_NO_SUCH_JOB;
    }
    return planner->aisle.queue.jobs[*handle].is_waiting ? SQB_OK : SQB_ERROR_JOB_COMMITTED;
}

static sqb_error find_not_begun(const sqb_planner *planner, uint32_t id, sqb_node *handle) {
    const sqb_error error = find_waiting(planner, id, handle);
    const bool is_begun =
        error == SQB_OK && planner->aisle.queue.jobs[*handle].stage != SQB_NOT_BEGUN;
    return is_begun ? SQB_ERROR_JOB_COMMITTED : error;
}

/* Checks a job that is new, or is to replace that of `handle`, and makes its entry. */
static sqb_error admit(const sqb_planner *planner, const sqb_crane_job *job, sqb_node handle,
                       sqb_queued *entry) {
    uint32_t service = 0;
    const sqb_error error = planner->search->admit != NULL
                                ? planner->search->admit(planner, job, handle, &service)
                                : sqb_motion_admit(&planner->aisle.motion, job, &service);
    if (error == SQB_OK) {
        *entry = sqb_entry_for(&planner->aisle.queue, job, service);
    }
    return error;
}

static void review(sqb_planner *planner, const sqb_crane_job *job, sqb_node handle) {
    if (planner->search->review != NULL) {
        planner->search->review(planner, job, handle);
    }
}

static sqb_error restart_if_changed(sqb_planner *planner, sqb_error error) {
    if (error == SQB_OK) {
        sqb_planner_restart(planner);
    }
    return error;
}

sqb_error sqb_planner_add(sqb_planner *planner, const sqb_crane_job *job, const uint32_t *after,
                          uint32_t after_count) {
    if (planner == NULL || after_count > SQB_MAX_AFTER || (after == NULL && after_count != 0)) {
        return SQB_ERROR_ARGUMENT;
    }
    sqb_queued entry;
    sqb_error error = admit(planner, job, SQB_NO_NODE, &entry);
    if (error == SQB_OK) {
        error = sqb_queue_add(&planner->aisle.queue, &entry, after, after_count);
    }
    if (error == SQB_OK) {
        review(planner, &entry.job, SQB_NO_NODE);
    }
    return restart_if_changed(planner, error);
}

sqb_error sqb_planner_link(sqb_planner *planner, uint32_t before, uint32_t after) {
    sqb_node first = SQB_NO_NODE;
    sqb_node second = SQB_NO_NODE;
    sqb_error error = find_not_begun(planner, after, &second);
    if (error != SQB_OK) {
        return error;
    }
    error = find_waiting(planner, before, &first);
    if (error != SQB_OK) {
        return error == SQB_ERROR_JOB_COMMITTED ? SQB_OK : error;
    }
    return restart_if_changed(planner, sqb_queue_link(&planner->aisle.queue, first, second));
}

static sqb_error check_update(const sqb_queued *queued, const sqb_crane_job *job) {
    if (!sqb_is_same_place(&queued->job.from, &job->from)) {
        return SQB_ERROR_ARGUMENT;
    }
    const bool may_go_there =
        queued->stage != SQB_DROPPING || sqb_is_same_place(&queued->job.to, &job->to);
    return may_go_there ? SQB_OK : SQB_ERROR_JOB_COMMITTED;
}

sqb_error sqb_planner_update(sqb_planner *planner, const sqb_crane_job *job) {
    sqb_node handle = SQB_NO_NODE;
    sqb_queued entry;
    sqb_error error = job != NULL ? find_waiting(planner, job->id, &handle) : SQB_ERROR_ARGUMENT;
    if (error == SQB_OK) {
        error = admit(planner, job, handle, &entry);
    }
    if (error != SQB_OK) {
        return error;
    }
    sqb_queued *queued = &planner->aisle.queue.jobs[handle];
    const sqb_crane_job old = queued->job;
    error = check_update(queued, job);
    if (error == SQB_OK) {
        error = sqb_queue_update(&planner->aisle.queue, handle, &entry);
    }
    if (error == SQB_OK && !sqb_is_same_place(&old.to, &entry.job.to)) {
        queued->stage = queued->stage == SQB_STRANDED ? SQB_LOADED : queued->stage;
        review(planner, &old, handle);
        review(planner, &entry.job, handle);
    }
    return restart_if_changed(planner, error);
}

sqb_error sqb_planner_cancel(sqb_planner *planner, uint32_t id) {
    sqb_node handle = SQB_NO_NODE;
    sqb_error error = find_not_begun(planner, id, &handle);
    if (error == SQB_OK) {
        error = sqb_queue_cancel(&planner->aisle.queue, handle);
    }
    if (error == SQB_OK) {
        review(planner, &planner->aisle.queue.jobs[handle].job, handle);
    }
    return restart_if_changed(planner, error);
}

static sqb_error find_whole_job(const sqb_planner *planner, uint32_t id, sqb_node *handle) {
    return planner != NULL && planner->search->plans_stops ? SQB_ERROR_WRONG_SEARCH
                                                           : find_waiting(planner, id, handle);
}

sqb_error sqb_planner_commit(sqb_planner *planner, uint32_t id) {
    sqb_node handle = SQB_NO_NODE;
    const sqb_error error = find_whole_job(planner, id, &handle);
    if (error != SQB_OK) {
        return error;
    }
    if (!sqb_queue_is_ready(&planner->aisle.queue, handle)) {
        return SQB_ERROR_OUT_OF_TURN;
    }
    const sqb_queued *queued = &planner->aisle.queue.jobs[handle];
    sqb_crane_state state =
        sqb_aisle_crane_at(&planner->aisle, sqb_aisle_start_time(&planner->aisle));
    sqb_motion_run(&planner->aisle.motion, &state, &queued->job, queued->service);
    planner->aisle.position = state.position;
    planner->aisle.busy_until = state.time;
    sqb_queue_commit(&planner->aisle.queue, handle, state.pick);
    sqb_planner_restart(planner);
    return SQB_OK;
}

sqb_error sqb_planner_done(sqb_planner *planner, uint32_t id) {
    sqb_node handle = SQB_NO_NODE;
    const sqb_error error = find_whole_job(planner, id, &handle);
    if (error != SQB_OK && error != SQB_ERROR_JOB_COMMITTED) {
        return error;
    }
    if (error == SQB_OK || handle != planner->aisle.queue.order[0]) {
        return SQB_ERROR_OUT_OF_TURN;
    }
    sqb_queue_retire(&planner->aisle.queue);
    if (planner->aisle.queue.committed == 0) {
        planner->aisle.busy_until = 0;
    }
    return SQB_OK;
}

sqb_error sqb_planner_set_position(sqb_planner *planner, sqb_point position) {
    if (planner == NULL || !sqb_point_is_valid(position)) {
        return planner == NULL ? SQB_ERROR_ARGUMENT : SQB_ERROR_CRANE_DATA;
    }
    if (planner->aisle.queue.committed == 0 && planner->aisle.operations == 0 &&
        (position.x != planner->aisle.position.x || position.y != planner->aisle.position.y)) {
        planner->aisle.position = position;
        sqb_planner_restart(planner);
    }
    return SQB_OK;
}

sqb_error sqb_planner_set_time(sqb_planner *planner, int64_t now) {
    if (planner == NULL || !sqb_time_is_valid(now)) {
        return planner == NULL ? SQB_ERROR_ARGUMENT : SQB_ERROR_CRANE_DATA;
    }
    planner->aisle.now = now;
    return SQB_OK;
}

const sqb_crane_job *sqb_planner_job(const sqb_planner *planner, sqb_node handle) {
    const bool is_waiting = planner != NULL && handle < planner->aisle.queue.capacity &&
                            planner->aisle.queue.jobs[handle].is_waiting;
    return is_waiting ? &planner->aisle.queue.jobs[handle].job : NULL;
}

const sqb_crane_job *sqb_planner_next(const sqb_planner *planner) {
    const bool has_plan = planner != NULL && planner->aisle.queue.waiting != 0;
    return has_plan ? sqb_planner_job(planner, *sqb_queue_plan(&planner->aisle.queue)) : NULL;
}

bool sqb_planner_is_ready(const sqb_planner *planner, sqb_node handle) {
    return sqb_planner_job(planner, handle) != NULL &&
           sqb_queue_is_ready(&planner->aisle.queue, handle);
}

uint32_t sqb_planner_conflict(const sqb_planner *planner, const uint32_t **ids) {
    if (planner == NULL || ids == NULL) {
        return 0;
    }
    *ids = planner->aisle.queue.cycle;
    return planner->aisle.queue.cycle_length;
}
