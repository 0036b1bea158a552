/* Why the forks cannot block each other: a job is picked only when all that it is linked to follow
 * are delivered, or on the other fork and able to go. So of two loads, one waits for no job. */
#include "hindrance.h"

#include "../crane/lanes.h"

/* Further marks. SQB_UNSEEN awaits its pick, and SQB_PLACED is delivered. */
enum {
    ABOARD = SQB_AHEAD + 1, /* on one of two forks, and able to go */
    STUCK /* on a fork otherwise, or relocated, so that its `from` is out of date */
};

void sqb_mark_progress(const sqb_scene *scene) {
    const sqb_queue *queue = &scene->aisle->queue;
    uint8_t *const marks = memset(queue->marks, SQB_UNSEEN, queue->capacity);
    for (uint32_t i = 0; i < scene->done_count; i++) {
        const sqb_choice *choice = &scene->done[i];
        if (sqb_drops(choice) && choice->job != SQB_NO_NODE) {
            marks[choice->job] = sqb_relocates(choice) ? STUCK : SQB_PLACED;
        }
    }
    for (uint32_t fork = 0; fork < SQB_MAX_FORKS; fork++) {
        const sqb_load *load = &scene->loads[fork];
        if (load->job != SQB_NO_NODE) {
            const bool is_on_its_way = load->kind == SQB_JOB_CARGO &&
                                       sqb_scene_crane(scene)->forks > 1 &&
                                       sqb_hindrance_of_drop(scene, fork).reason == SQB_READY;
            marks[load->job] = is_on_its_way ? ABOARD : STUCK;
        }
    }
}

const sqb_location *sqb_held_place(const sqb_scene *scene, const sqb_queued *queued) {
    const sqb_crane_job *job = &queued->job;
    if (queued->stage == SQB_NOT_BEGUN && sqb_scene_is_held(scene, &job->from)) {
        return &job->from;
    }
    return sqb_scene_is_held(scene, &job->to) ? &job->to : NULL;
}

sqb_node sqb_blocker_of_pick(const sqb_scene *scene, sqb_node handle) {
    const sqb_queue *queue = &scene->aisle->queue;
    const sqb_queued *queued = &queue->jobs[handle];
    for (uint32_t touch = 0; touch < SQB_TOUCHES; touch++) {
        const sqb_node before = sqb_lane_predecessor(queue, handle, touch);
        if (before != SQB_NO_NODE && queue->marks[before] != SQB_PLACED &&
            (queue->marks[before] != ABOARD ||
             sqb_lanes_drops_at(&queue->jobs[before], queued->touches[touch]))) {
            return before;
        }
    }
    for (uint16_t link = queued->first_link; link != SQB_NO_LINK; link = queue->links[link].next) {
        const sqb_node before = queue->links[link].before;
        if (queue->marks[before] != SQB_PLACED && queue->marks[before] != ABOARD) {
            return before;
        }
    }
    return SQB_NO_NODE;
}

sqb_hindrance sqb_hindrance_of_pick(const sqb_scene *scene, sqb_node handle) {
    const sqb_queued *queued = sqb_scene_job(scene, handle);
    const sqb_location *held = sqb_held_place(scene, queued);
    if (held != NULL) {
        return (sqb_hindrance){.reason = SQB_HELD, .place = *held};
    }
    if (queued->job.release > scene->time) {
        return (sqb_hindrance){.reason = SQB_NOT_RELEASED};
    }
    const sqb_node blocker = sqb_blocker_of_pick(scene, handle);
    if (blocker != SQB_NO_NODE) {
        return (sqb_hindrance){.reason = SQB_BEHIND, .other = blocker};
    }
    return scene->keeper != NULL ? scene->keeper->hindrance_of_pick(scene, handle)
                                 : (sqb_hindrance){0};
}

sqb_hindrance sqb_hindrance_of_drop(const sqb_scene *scene, uint32_t fork) {
    const sqb_load *load = &scene->loads[fork];
    const sqb_load *other = &scene->loads[sqb_other_fork(fork)];
    if (load->kind == SQB_JOB_CARGO) {
        const sqb_queued *queued = sqb_scene_job(scene, load->job);
        if (queued->stage == SQB_STRANDED) {
            return (sqb_hindrance){.reason = SQB_NEEDS_A_PLACE};
        }
        if (sqb_scene_is_held(scene, &queued->job.to)) {
            return (sqb_hindrance){.reason = SQB_HELD, .place = queued->job.to};
        }
        if (sqb_scene_must_follow(scene, fork)) {
            return (sqb_hindrance){.reason = SQB_BEHIND, .other = other->job};
        }
    }
    return scene->keeper != NULL ? scene->keeper->hindrance_of_drop(scene, fork)
                                 : (sqb_hindrance){0};
}

bool sqb_may_join(const sqb_scene *scene, const sqb_choice *choice) {
    const sqb_crane *crane = sqb_scene_crane(scene);
    if (!scene->can_be_joined) {
        return false;
    }
    const sqb_choice *first = sqb_scene_last(scene);
    if (choice->fork == first->fork || sqb_is_same_lane(&choice->place, &first->place) ||
        !sqb_is_same_point(sqb_carriage_point(crane, &choice->place, choice->fork),
                           scene->position) ||
        (sqb_is_same_place(&choice->place, &first->place) &&
         !sqb_is_twin_station(crane, &first->place))) {
        return false;
    }
    if (sqb_relocates(choice)) {
        return true;
    }
    if (!sqb_drops(choice)) {
        /* An abort could leave the two in each other's way. */
        return !sqb_is_same_lane(&sqb_scene_job(scene, choice->job)->job.to, &first->place);
    }
    return sqb_relocates(first) ||
           !sqb_queue_has_link(&scene->aisle->queue, first->job, choice->job);
}
