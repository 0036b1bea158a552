/* The calls that hold and free places, and the one that says what keeps a job waiting. */
#include "standing.h"

bool sqb_set_hold(sqb_stop_planner *stops, const sqb_location *place, bool is_held) {
    const uint32_t number = sqb_place_number(stops->planner.aisle.motion.crane, place);
    if (sqb_has(stops->holds, number) == is_held) {
        return false;
    }
    sqb_put(stops->holds, number, is_held);
    if (stops->stock != NULL && sqb_is_slot(place)) {
        stops->keeper->note_hold(stops->stock, place);
    }
    return true;
}

static sqb_error hold_or_free(sqb_planner *planner, const sqb_location *place, bool is_held) {
    sqb_error error = sqb_stop_planner_check(planner);
    if (error == SQB_OK) {
        error = sqb_location_check(planner->aisle.motion.crane, place);
    }
    if (error == SQB_OK && sqb_set_hold((sqb_stop_planner *)planner, place, is_held)) {
        sqb_planner_restart(planner);
    }
    return error;
}

sqb_error sqb_planner_hold(sqb_planner *planner, sqb_location place) {
    return hold_or_free(planner, &place, true);
}

sqb_error sqb_planner_free(sqb_planner *planner, sqb_location place) {
    return hold_or_free(planner, &place, false);
}

static bool is_at_work(const sqb_stop_planner *stops, uint32_t fork) {
    const uint32_t count = stops->planner.aisle.operations;
    return (count > 0 && stops->forks.stop[0].fork == fork) ||
           (count > 1 && stops->forks.stop[1].fork == fork);
}

/* What keeps every job from its pick, if every fork has a load that it cannot drop. */
static sqb_hindrance hindrance_of_forks(const sqb_stop_planner *stops, const sqb_scene *scene) {
    sqb_hindrance stuck = {0};
    for (uint32_t fork = 0; fork < sqb_fork_count(sqb_scene_crane(scene)); fork++) {
        const sqb_load *load = &scene->loads[fork];
        if (load->kind == SQB_NO_CARGO || is_at_work(stops, fork) ||
            sqb_hindrance_of_drop(scene, fork).reason == SQB_READY) {
            return (sqb_hindrance){0};
        }
        if (load->kind == SQB_JOB_CARGO) {
            stuck = (sqb_hindrance){.reason = SQB_BEHIND, .other = load->job};
        } else if (stuck.reason == SQB_READY) {
            stuck = (sqb_hindrance){.reason = SQB_NO_ROOM, .place = load->origin};
        }
    }
    return stuck;
}

static sqb_hindrance hindrance_of(const sqb_stop_planner *stops, sqb_node handle,
                                  uint32_t carrier) {
    sqb_scene scene = {0};
    sqb_show_present(stops, &scene);
    if (sqb_has_stop(sqb_scene_job(&scene, handle)) || is_at_work(stops, carrier)) {
        return (sqb_hindrance){.reason = SQB_UNDER_WAY};
    }
    if (carrier != SQB_NO_FORK) {
        return sqb_hindrance_of_drop(&scene, carrier);
    }
    sqb_mark_progress(&scene);
    const sqb_hindrance hindrance = sqb_hindrance_of_pick(&scene, handle);
    return hindrance.reason == SQB_READY ? hindrance_of_forks(stops, &scene) : hindrance;
}

sqb_error sqb_planner_standing(const sqb_planner *planner, uint32_t id, sqb_standing *standing) {
    const sqb_stop_planner *stops = (const sqb_stop_planner *)planner;
    const sqb_error error = standing != NULL ? sqb_stop_planner_check(planner) : SQB_ERROR_ARGUMENT;
    if (error != SQB_OK) {
        return error;
    }
    const sqb_queue *queue = &planner->aisle.queue;
    const sqb_node handle = sqb_queue_find(queue, id);
    if (handle == SQB_NO_NODE) {
        return SQB_ERROR_NO_SUCH_JOB;
    }
    const uint32_t carrier = sqb_carrier_of(stops, handle);
    const sqb_hindrance hindrance = hindrance_of(stops, handle, carrier);
    const bool is_on_fork = sqb_is_on_fork(&queue->jobs[handle]);
    *standing = (sqb_standing){
        .job = queue->jobs[handle].job,
        .reason = hindrance.reason,
        .is_on_fork = is_on_fork,
        .is_being_relocated = carrier != SQB_NO_FORK && !is_on_fork,
        .place = hindrance.reason != SQB_READY ? hindrance.place : (sqb_location){0},
        .other = hindrance.reason == SQB_BEHIND ? queue->jobs[hindrance.other].job.id : 0};
    return SQB_OK;
}
