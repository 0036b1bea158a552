/* The calls that tell a planner what has happened, and those that look at its jobs. */
#include "planner.h"

static sqb_error find_waiting(const sqb_planner *planner, uint32_t id, sqb_node *handle) {
    if (planner == NULL) {
        return SQB_ERROR_ARGUMENT;
    }
    *handle = sqb_queue_find(&planner->queue, id);
    if (*handle == SQB_NO_NODE) {
        return SQB_ERROR_NO_SUCH_JOB;
    }
    return planner->queue.entries[*handle].is_waiting ? SQB_OK : SQB_ERROR_JOB_COMMITTED;
}

static sqb_error restart_unless(sqb_planner *planner, sqb_error error) {
    if (error == SQB_OK) {
        sqb_replan_restart(&planner->search);
    }
    return error;
}

sqb_error sqb_planner_add(sqb_planner *planner, const sqb_crane_job *job, const uint32_t *after,
                          uint32_t after_count) {
    if (planner == NULL || after_count > SQB_MAX_AFTER || (after == NULL && after_count != 0)) {
        return SQB_ERROR_ARGUMENT;
    }
    const sqb_error error = sqb_crane_job_check(planner->motion.crane, job);
    if (error != SQB_OK) {
        return error;
    }
    const uint32_t service = sqb_motion_service(&planner->motion, job);
    return restart_unless(planner,
                          sqb_queue_add(&planner->queue, job, service, after, after_count));
}

sqb_error sqb_planner_link(sqb_planner *planner, uint32_t before, uint32_t after) {
    sqb_node first = SQB_NO_NODE;
    sqb_node second = SQB_NO_NODE;
    sqb_error error = find_waiting(planner, after, &second);
    if (error != SQB_OK) {
        return error;
    }
    error = find_waiting(planner, before, &first);
    if (error != SQB_OK) {
        return error == SQB_ERROR_JOB_COMMITTED ? SQB_OK : error;
    }
    return restart_unless(planner, sqb_queue_link(&planner->queue, first, second));
}

sqb_error sqb_planner_cancel(sqb_planner *planner, uint32_t id) {
    sqb_node handle = SQB_NO_NODE;
    const sqb_error error = find_waiting(planner, id, &handle);
    return error != SQB_OK ? error
                           : restart_unless(planner, sqb_queue_cancel(&planner->queue, handle));
}

sqb_error sqb_planner_commit(sqb_planner *planner, uint32_t id) {
    sqb_node handle = SQB_NO_NODE;
    const sqb_error error = find_waiting(planner, id, &handle);
    if (error != SQB_OK) {
        return error;
    }
    if (!sqb_queue_is_ready(&planner->queue, handle)) {
        return SQB_ERROR_OUT_OF_TURN;
    }
    const sqb_entry *entry = &planner->queue.entries[handle];
    sqb_crane_state state = sqb_planner_origin(planner);
    sqb_motion_run(&planner->motion, &state, &entry->job, entry->service);
    planner->position = state.position;
    planner->busy_until = state.time;
    sqb_queue_commit(&planner->queue, handle, state.pick);
    return restart_unless(planner, SQB_OK);
}

sqb_error sqb_planner_done(sqb_planner *planner, uint32_t id) {
    sqb_node handle = SQB_NO_NODE;
    const sqb_error error = find_waiting(planner, id, &handle);
    if (error != SQB_OK && error != SQB_ERROR_JOB_COMMITTED) {
        return error;
    }
    if (error == SQB_OK || handle != planner->queue.order[0]) {
        return SQB_ERROR_OUT_OF_TURN;
    }
    sqb_queue_retire(&planner->queue);
    if (planner->queue.committed == 0) {
        planner->busy_until = 0;
    }
    return SQB_OK;
}

sqb_error sqb_planner_set_position(sqb_planner *planner, sqb_point position) {
    if (planner == NULL || !sqb_point_is_valid(position)) {
        return planner == NULL ? SQB_ERROR_ARGUMENT : SQB_ERROR_CRANE_DATA;
    }
    if (planner->queue.committed == 0 &&
        (position.x != planner->position.x || position.y != planner->position.y)) {
        planner->position = position;
        sqb_replan_restart(&planner->search);
    }
    return SQB_OK;
}

sqb_error sqb_planner_set_time(sqb_planner *planner, int64_t now) {
    if (planner == NULL || !sqb_time_is_valid(now)) {
        return planner == NULL ? SQB_ERROR_ARGUMENT : SQB_ERROR_CRANE_DATA;
    }
    planner->now = now;
    return SQB_OK;
}

const sqb_crane_job *sqb_planner_job(const sqb_planner *planner, sqb_node handle) {
    const bool is_waiting = planner != NULL && handle < planner->queue.capacity &&
                            planner->queue.entries[handle].is_waiting;
    return is_waiting ? &planner->queue.entries[handle].job : NULL;
}

const sqb_crane_job *sqb_planner_next(const sqb_planner *planner) {
    const bool has_plan = planner != NULL && planner->queue.waiting != 0;
    return has_plan ? sqb_planner_job(planner, *sqb_queue_plan(&planner->queue)) : NULL;
}

bool sqb_planner_is_ready(const sqb_planner *planner, sqb_node handle) {
    return sqb_planner_job(planner, handle) != NULL && sqb_queue_is_ready(&planner->queue, handle);
}

uint32_t sqb_planner_conflict(const sqb_planner *planner, const uint32_t **ids) {
    if (planner == NULL || ids == NULL) {
        return 0;
    }
    *ids = planner->queue.path;
    return planner->queue.cycle_length;
}
