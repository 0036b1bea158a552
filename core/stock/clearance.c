/* A load is picked only if a slot is left for it, beside those that the forks' loads need. */
#include "clearance.h"

/* The vacant slots that stores leave in a double-deep rack. One will do for any relocation, and the
 * job that it serves then frees two. */
#define KEPT_FOR_RELOCATIONS 1U

static sqb_hindrance hindered_at(uint32_t reason, sqb_location place) {
    return (sqb_hindrance){.reason = (uint8_t)reason, .place = place};
}

/* Whether a fork has a load that is yet to take a vacant slot, and has one to take. */
static bool claims_room(const sqb_scene *scene, uint32_t fork) {
    if (scene->loads[fork].kind == SQB_NO_CARGO) {
        return false;
    }
    const sqb_location goal = sqb_scene_goal(scene, fork);
    return goal.side == SQB_ZONE && sqb_scene_has_room(scene, goal.station, 1);
}

static uint32_t room_for_one_more(const sqb_scene *scene) {
    return 1U + claims_room(scene, 0) + claims_room(scene, 1);
}

static bool has_room_for(const sqb_scene *scene, const sqb_crane_job *job) {
    const uint32_t slots = room_for_one_more(scene);
    const bool must_keep_some = sqb_is_store(job) && sqb_is_double_deep(sqb_scene_crane(scene));
    return sqb_scene_has_room(scene, job->to.station, slots) &&
           (!must_keep_some ||
            sqb_scene_has_room(scene, SQB_WHOLE_RACK, slots + KEPT_FOR_RELOCATIONS));
}

/* Two loads for one lane could get in each other's way. */
static sqb_node job_bound_for(const sqb_scene *scene, const sqb_location *slot) {
    for (const sqb_load *load = scene->loads; load != scene->loads + SQB_MAX_FORKS; load++) {
        if (load->kind == SQB_JOB_CARGO &&
            sqb_is_same_lane(&sqb_scene_job(scene, load->job)->job.to, slot)) {
            return load->job;
        }
    }
    return SQB_NO_NODE;
}

/* Of reaching a slot, if room for a relocation were no question. */
static sqb_hindrance way_to(const sqb_location *slot, sqb_lane lane) {
    if (!sqb_is_rear(slot) || (lane.full & SQB_FRONT) == 0) {
        return (sqb_hindrance){0};
    }
    const bool is_held = (lane.held & SQB_FRONT) != 0;
    return (sqb_hindrance){.reason = is_held ? SQB_HELD : SQB_READY,
                           .has_obstacle = !is_held,
                           .place = sqb_at_depth(slot, SQB_FRONT)};
}

static sqb_hindrance of_source(const sqb_scene *scene, const sqb_crane_job *job) {
    if (!sqb_is_slot(&job->from)) {
        return (sqb_hindrance){0};
    }
    const sqb_lane lane = sqb_scene_lane(scene, &job->from);
    return (lane.full & sqb_depth_bit(&job->from)) != 0 ? way_to(&job->from, lane)
                                                        : hindered_at(SQB_NO_LOAD, job->from);
}

static sqb_hindrance of_destination(const sqb_scene *scene, const sqb_crane_job *job) {
    if (job->to.side == SQB_STATION) {
        return (sqb_hindrance){0};
    }
    if (job->to.side == SQB_ZONE) {
        return hindered_at(has_room_for(scene, job) ? SQB_READY : SQB_NO_ROOM, job->to);
    }
    const sqb_node other = job_bound_for(scene, &job->to);
    if (other != SQB_NO_NODE) {
        return (sqb_hindrance){.reason = SQB_BEHIND, .other = other};
    }
    sqb_lane lane = sqb_scene_lane(scene, &job->to);
    if (sqb_is_same_lane(&job->from, &job->to)) {
        lane.full &= ~sqb_depth_bit(&job->from);
        lane.full &=
            sqb_is_rear(&job->from) ? ~SQB_FRONT : UINT32_MAX; /* it is the source's obstacle */
    }
    return (lane.full & sqb_depth_bit(&job->to)) == 0 ? way_to(&job->to, lane)
                                                      : hindered_at(SQB_NO_ROOM, job->to);
}

sqb_hindrance sqb_clearance_of_pick(const sqb_scene *scene, sqb_node handle) {
    const sqb_crane_job *job = &sqb_scene_job(scene, handle)->job;
    const sqb_hindrance source = of_source(scene, job);
    if (source.reason != SQB_READY) {
        return source;
    }
    const sqb_hindrance destination = of_destination(scene, job);
    if (destination.reason != SQB_READY || !(source.has_obstacle || destination.has_obstacle)) {
        return destination;
    }
    /* With two forks, the obstacle can wait on one and take the place of the job's load. */
    const bool can_swap =
        !destination.has_obstacle && sqb_scene_is_free(scene, 0) && sqb_scene_is_free(scene, 1);
    sqb_hindrance obstacle = source.has_obstacle ? source : destination;
    if (!can_swap && !sqb_scene_has_room(scene, SQB_WHOLE_RACK, room_for_one_more(scene))) {
        obstacle.reason = SQB_NO_ROOM;
    }
    return obstacle;
}

/* Whether a load with a wider choice must let the other fork's have the last slot of its zone. */
static bool must_give_way(const sqb_scene *scene, uint32_t fork, uint32_t zone) {
    const uint32_t other = sqb_other_fork(fork);
    return scene->loads[other].kind == SQB_JOB_CARGO && claims_room(scene, other) &&
           !sqb_scene_has_room(scene, sqb_scene_goal(scene, other).station, 2) &&
           sqb_scene_has_room(scene, zone, 2) && !sqb_scene_must_follow(scene, other);
}

sqb_hindrance sqb_clearance_of_drop(const sqb_scene *scene, uint32_t fork) {
    const sqb_location goal = sqb_scene_goal(scene, fork);
    if (goal.side == SQB_STATION) {
        return (sqb_hindrance){0};
    }
    if (goal.side == SQB_ZONE && must_give_way(scene, fork, goal.station)) {
        return (sqb_hindrance){.reason = SQB_BEHIND,
                               .other = scene->loads[sqb_other_fork(fork)].job};
    }
    if (goal.side == SQB_ZONE) {
        return hindered_at(claims_room(scene, fork) ? SQB_READY : SQB_NO_ROOM, goal);
    }
    const sqb_lane lane = sqb_scene_lane(scene, &goal);
    if ((lane.full & sqb_depth_bit(&goal)) != 0) {
        return hindered_at(SQB_NEEDS_A_PLACE, goal);
    }
    sqb_hindrance way = way_to(&goal, lane);
    way.reason = way.has_obstacle ? SQB_NEEDS_A_PLACE : way.reason;
    return way;
}

static bool is_behind_a_load(const sqb_scene *scene, const sqb_location *place) {
    return sqb_is_rear(place) && (sqb_scene_lane(scene, place).full & SQB_FRONT) != 0;
}

bool sqb_find_obstacle(const sqb_scene *scene, const sqb_crane_job *job, sqb_location *front) {
    const bool is_at_source = is_behind_a_load(scene, &job->from);
    *front = sqb_at_depth(is_at_source ? &job->from : &job->to, SQB_FRONT);
    return is_at_source ||
           (!sqb_is_same_lane(&job->from, &job->to) && is_behind_a_load(scene, &job->to));
}

bool sqb_may_be_dictated(const sqb_scene *scene, const sqb_choice *choice) {
    const sqb_location *slot = &choice->place;
    if (!sqb_is_slot(slot) || sqb_scene_is_held(scene, slot) || is_behind_a_load(scene, slot)) {
        return false;
    }
    const sqb_lane lane = sqb_scene_lane(scene, slot);
    if (!sqb_drops(choice)) {
        return (lane.full & sqb_depth_bit(slot)) != 0;
    }
    const sqb_zone zone =
        sqb_zone_of(sqb_scene_crane(scene), sqb_scene_goal(scene, choice->fork).station);
    const bool goes_back =
        sqb_relocates(choice) && sqb_is_same_place(slot, &scene->loads[choice->fork].origin);
    return sqb_zone_has(&zone, slot) &&
           ((lane.full | (goes_back ? 0 : lane.named)) & sqb_depth_bit(slot)) == 0;
}
