/* Each operation is held to the rules in the scene that the one before leaves. */
#include "dictation.h"

static bool may_pick(const sqb_scene *scene, const sqb_choice *pick) {
    if (!sqb_scene_is_free(scene, pick->fork)) {
        return false;
    }
    if (sqb_relocates(pick)) {
        return scene->keeper != NULL && scene->keeper->may_be_dictated(scene, pick);
    }
    sqb_mark_progress(scene);
    const sqb_hindrance hindrance = sqb_hindrance_of_pick(scene, pick->job);
    return sqb_awaits_pick(&scene->aisle->queue, pick->job) && hindrance.reason == SQB_READY &&
           !hindrance.has_obstacle &&
           sqb_is_same_place(&pick->place, &sqb_scene_job(scene, pick->job)->job.from);
}

static bool may_drop(const sqb_scene *scene, const sqb_choice *drop) {
    const sqb_load *load = &scene->loads[drop->fork];
    if (load->kind != (sqb_relocates(drop) ? SQB_RELOCATED_CARGO : SQB_JOB_CARGO) ||
        (!sqb_relocates(drop) && load->job != drop->job)) {
        return false;
    }
    const sqb_location goal = sqb_scene_goal(scene, drop->fork);
    if (goal.side == SQB_ZONE) {
        return !sqb_scene_must_follow(scene, drop->fork) &&
               scene->keeper->may_be_dictated(scene, drop);
    }
    return sqb_hindrance_of_drop(scene, drop->fork).reason == SQB_READY &&
           sqb_is_same_place(&goal, &drop->place);
}

static sqb_error read_operation(const sqb_aisle *aisle, const sqb_operation *operation,
                                sqb_choice *choice) {
    const bool drops = operation->action == SQB_ACTION_DROP;
    if ((!drops && operation->action != SQB_ACTION_PICK) ||
        operation->fork - 1U >= sqb_fork_count(aisle->motion.crane)) {
        return SQB_ERROR_ARGUMENT;
    }
    *choice = (sqb_choice){.place = operation->place,
                           .job = operation->is_relocation
                                      ? SQB_NO_NODE
                                      : sqb_queue_find(&aisle->queue, operation->job),
                           .fork = (uint8_t)(operation->fork - 1),
                           .kind = (uint8_t)((drops ? SQB_DROPS : 0) |
                                             (operation->is_relocation ? SQB_RELOCATES : 0))};
    if (!operation->is_relocation && choice->job == SQB_NO_NODE) {
        return SQB_ERROR_NO_SUCH_JOB;
    }
    return sqb_location_check(aisle->motion.crane, &choice->place);
}

sqb_error sqb_take_dictation(const sqb_stop_planner *stops, const sqb_stop *stop,
                             sqb_choice choices[SQB_MAX_OPERATIONS]) {
    if (stop->operation_count - 1U >= SQB_MAX_OPERATIONS) {
        return SQB_ERROR_ARGUMENT;
    }
    sqb_scene scene = {.done = choices};
    sqb_show_present(stops, &scene);
    for (uint32_t i = 0; i < stop->operation_count; i++) {
        sqb_choice choice;
        const sqb_error error = read_operation(scene.aisle, &stop->operations[i], &choice);
        if (error != SQB_OK) {
            return error;
        }
        if (!(sqb_drops(&choice) ? may_drop(&scene, &choice) : may_pick(&scene, &choice)) ||
            (i != 0 && !sqb_may_join(&scene, &choice))) {
            return SQB_ERROR_NOT_READY;
        }
        choice.kind |= i != 0 ? SQB_JOINS : 0;
        sqb_scene_do(&scene, &choice);
    }
    return SQB_OK;
}

sqb_error sqb_dictate_pick(const sqb_stop_planner *stops, sqb_node handle, sqb_choice *pick) {
    sqb_scene scene = {0};
    sqb_show_present(stops, &scene);
    const uint32_t fork = sqb_scene_free_fork(&scene);
    if (fork == SQB_NO_FORK) {
        return SQB_ERROR_OUT_OF_TURN;
    }
    sqb_mark_progress(&scene);
    *pick = sqb_pick_for(&scene, handle, fork);
    return sqb_hindrance_of_pick(&scene, handle).reason == SQB_READY ? SQB_OK : SQB_ERROR_NOT_READY;
}
