/* The search knows only open slots. A nearly full rack has more kinds, tried in this order:
 *
 *   A spare front.  It is empty, and would bury the slot of a job that must wait anyway. Since that
 *                   job is hindered, the argument in clearance.h still holds.
 *   The origin.     A load on a fork goes back. Only a mishap since its pick can lead to this.
 *   Any front.      A job's load buries the slot of one that could go. That ends its own job.
 *   A hidden rear.  The load in front is relocated, which opens it. The planner hides none but
 *                   those that a job names, so this too comes to an end. */
#include "last_resort.h"

#include "../stops/hindrance.h"
#include "walk.h"

/* Whether a job could go after relocations alone. One of them may also empty its destination. */
static bool is_only_obstructed(const sqb_scene *scene, sqb_node handle) {
    const sqb_hindrance hindrance = sqb_hindrance_of_pick(scene, handle);
    if (!sqb_awaits_pick(&scene->aisle->queue, handle) || hindrance.reason != SQB_NO_ROOM) {
        return hindrance.reason == SQB_READY;
    }
    const sqb_location rear = sqb_at_depth(&hindrance.place, SQB_REAR);
    return sqb_is_slot(&rear) && !sqb_is_rear(&hindrance.place) &&
           sqb_stock_has(scene->stock, scene->stock->named, &rear);
}

/* Marks the rear slots that must not be buried, or clears the marks. */
static void protect(const sqb_scene *scene, bool value) {
    const sqb_queue *queue = &scene->aisle->queue;
    for (const sqb_node *next = queue->listed; next != queue->listed + queue->waiting; next++) {
        const sqb_queued *queued = &queue->jobs[*next];
        const bool is_begun = queued->stage != SQB_NOT_BEGUN;
        const bool picks_rear = !is_begun && sqb_is_rear(&queued->job.from);
        const bool fills_rear = sqb_is_rear(&queued->job.to);
        if ((picks_rear || fills_rear) &&
            (!value || is_begun || is_only_obstructed(scene, *next))) {
            if (picks_rear) {
                sqb_stock_mark(scene->stock, &queued->job.from, value);
            }
            if (fills_rear) {
                sqb_stock_mark(scene->stock, &queued->job.to, value);
            }
        }
    }
}

static bool is_spare_before(const sqb_scene *scene, const sqb_zone *zone, const sqb_location *rear,
                            bool heeds_protection) {
    if (!sqb_is_rear(rear) || !sqb_zone_has(zone, rear) ||
        (heeds_protection && sqb_stock_has(scene->stock, scene->stock->marked, rear))) {
        return false;
    }
    const sqb_lane lane = sqb_scene_lane(scene, rear);
    return ((lane.full | lane.named | lane.held) & SQB_FRONT) == 0 && (lane.named & SQB_REAR) != 0;
}

/* That of the youngest job, whose turn should come last. */
static bool find_front(const sqb_scene *scene, uint32_t number, bool heeds_protection,
                       sqb_location *front) {
    const sqb_queue *queue = &scene->aisle->queue;
    const sqb_zone zone = sqb_zone_of(sqb_scene_crane(scene), number);
    for (uint32_t age = queue->waiting; age-- != 0;) {
        const sqb_crane_job *job = &queue->jobs[queue->listed[age]].job;
        const sqb_location *rear =
            is_spare_before(scene, &zone, &job->from, heeds_protection) ? &job->from : &job->to;
        if (is_spare_before(scene, &zone, rear, heeds_protection)) {
            *front = sqb_at_depth(rear, SQB_FRONT);
            return true;
        }
    }
    return false;
}

static bool may_go_back(const sqb_scene *scene, const sqb_location *origin, uint32_t number) {
    const sqb_zone zone = sqb_zone_of(sqb_scene_crane(scene), number);
    if (!sqb_is_slot(origin) || !sqb_zone_has(&zone, origin)) {
        return false;
    }
    const sqb_lane lane = sqb_scene_lane(scene, origin);
    return ((lane.full | lane.held) & sqb_depth_bit(origin)) == 0 && (lane.full & SQB_FRONT) == 0;
}

static bool find_drop(const sqb_scene *scene, uint32_t fork, sqb_choice *choice) {
    if (scene->loads[fork].kind == SQB_NO_CARGO || sqb_scene_goal(scene, fork).side != SQB_ZONE) {
        return false;
    }
    const uint32_t reason = sqb_hindrance_of_drop(scene, fork).reason;
    const uint32_t zone = sqb_scene_goal(scene, fork).station;
    *choice = sqb_drop_of(scene->loads, fork, scene->loads[fork].origin);
    return (reason == SQB_NO_ROOM || reason == SQB_READY) &&
           (find_front(scene, zone, true, &choice->place) ||
            may_go_back(scene, &choice->place, zone) ||
            (!sqb_relocates(choice) && find_front(scene, zone, false, &choice->place)));
}

static bool find_hidden_rear(const sqb_scene *scene, uint32_t zone, sqb_location *front) {
    const sqb_crane *crane = sqb_scene_crane(scene);
    if (scene->stock->hidden_count[zone] == 0) {
        return false;
    }
    sqb_walk walk;
    sqb_walk_begin(&walk, crane, scene->stock->hidden, sqb_zone_of(crane, zone), scene->position);
    return sqb_walk_next(&walk, front);
}

/* Of a job, whether it awaits its pick or is on the other fork. */
static sqb_hindrance hindrance_of(const sqb_scene *scene, sqb_node handle, uint32_t free_fork) {
    const sqb_load *load = &scene->loads[sqb_other_fork(free_fork)];
    return load->job == handle ? sqb_hindrance_of_drop(scene, sqb_other_fork(free_fork))
                               : sqb_hindrance_of_pick(scene, handle);
}

/* Finds a load whose relocation gets some job further. */
static bool find_pick(const sqb_scene *scene, uint32_t fork, sqb_location *front) {
    const sqb_queue *queue = &scene->aisle->queue;
    const bool has_slot = sqb_scene_has_room(scene, SQB_WHOLE_RACK, 1) ||
                          find_front(scene, SQB_WHOLE_RACK, true, front);
    for (const sqb_node *next = queue->listed; next != queue->listed + queue->waiting; next++) {
        const sqb_hindrance hindrance = hindrance_of(scene, *next, fork);
        const bool lacks_zone = hindrance.reason == SQB_NO_ROOM && hindrance.place.side == SQB_ZONE;
        if (hindrance.has_obstacle && has_slot) {
            *front = hindrance.place;
            return true;
        }
        const bool is_zone_full =
            lacks_zone && !sqb_scene_has_room(scene, hindrance.place.station, 1);
        if ((hindrance.has_obstacle || lacks_zone) &&
            find_hidden_rear(scene, is_zone_full ? hindrance.place.station : SQB_WHOLE_RACK,
                             front)) {
            return true;
        }
    }
    return false;
}

static bool find_operation(const sqb_scene *scene, sqb_choice *choice) {
    if (find_drop(scene, 0, choice) || find_drop(scene, 1, choice)) {
        return true;
    }
    const uint32_t fork = sqb_scene_free_fork(scene);
    *choice = (sqb_choice){.job = SQB_NO_NODE, .fork = (uint8_t)fork, .kind = SQB_RELOCATES};
    return fork != SQB_NO_FORK && scene->loads[sqb_other_fork(fork)].kind != SQB_RELOCATED_CARGO &&
           scene->stock->hidden != NULL && find_pick(scene, fork, &choice->place);
}

bool sqb_find_last_resort(const sqb_scene *scene, sqb_choice *choice) {
    sqb_mark_progress(scene);
    protect(scene, true);
    const bool is_found = find_operation(scene, choice);
    protect(scene, false);
    return is_found;
}
