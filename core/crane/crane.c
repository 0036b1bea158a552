/* The public calls that time a crane without a planner. */
#include "motion.h"

static sqb_error prepare(sqb_motion *motion, const sqb_crane *crane, const sqb_crane_state *state) {
    if (state == NULL) {
        return SQB_ERROR_ARGUMENT;
    }
    if (!sqb_point_is_valid(state->position) || !sqb_time_is_valid(state->time)) {
        return SQB_ERROR_CRANE_DATA;
    }
    return sqb_motion_prepare(motion, crane);
}

sqb_error sqb_crane_locate(sqb_point *point, const sqb_crane *crane, sqb_location place) {
    sqb_motion motion;
    sqb_error error = point != NULL ? sqb_motion_prepare(&motion, crane) : SQB_ERROR_ARGUMENT;
    if (error == SQB_OK) {
        error = sqb_location_check(crane, &place);
    }
    if (error == SQB_OK) {
        *point = sqb_location_point(crane, &place);
    }
    return error;
}

sqb_error sqb_crane_move_time(uint32_t *time, const sqb_crane *crane, sqb_point from,
                              sqb_point to) {
    sqb_motion motion;
    const sqb_error error = time != NULL ? sqb_motion_prepare(&motion, crane) : SQB_ERROR_ARGUMENT;
    if (error != SQB_OK) {
        return error;
    }
    if (!sqb_point_is_valid(from) || !sqb_point_is_valid(to)) {
        return SQB_ERROR_CRANE_DATA;
    }
    *time = sqb_motion_time(&motion, from, to);
    return SQB_OK;
}

sqb_error sqb_crane_run(sqb_crane_state *state, const sqb_crane *crane, const sqb_crane_job *job) {
    sqb_motion motion;
    sqb_error error = prepare(&motion, crane, state);
    if (error == SQB_OK) {
        error = sqb_crane_job_check(crane, job);
    }
    if (error == SQB_OK) {
        sqb_motion_run(&motion, state, job, sqb_motion_service(&motion, job));
    }
    return error;
}

sqb_error sqb_crane_park(sqb_crane_state *state, const sqb_crane *crane) {
    sqb_motion motion;
    const sqb_error error = prepare(&motion, crane, state);
    if (error == SQB_OK && crane->park != NULL) {
        sqb_motion_go(&motion, state, *crane->park);
    }
    return error;
}
