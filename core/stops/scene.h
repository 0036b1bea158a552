/* The aisle as it would be after some operations. The rules are asked about a scene, so the same
 * ones serve the search, the hand-out of a stop, and an operator's question. Nothing real changes:
 * a scene is the aisle, and a short list of what was done since. */
#ifndef SQB_STOPS_SCENE_H
#define SQB_STOPS_SCENE_H

#include "../crane/aisle.h"
#include "../crane/places.h"
#include "keeper.h"

#define SQB_TOUCHED_BITS 128U

struct sqb_scene {
    const sqb_aisle *aisle;
    const uint32_t *holds;    /* by place */
    const sqb_keeper *keeper; /* NULL without a stock */
    sqb_stock *stock;         /* of which only the scratch may be changed */
    sqb_choice *done;         /* its owner sees to the room; a drop names the job of its load */

    int64_t time;
    sqb_point position;
    sqb_load loads[SQB_MAX_FORKS];
    uint32_t done_count;
    /* A bit for each lane of `done`, by the low bits of its number. */
    uint32_t touched[SQB_TOUCHED_BITS / SQB_WORD_BITS];
    bool can_be_joined; /* the last operation has its stop to itself, and there is a second fork */
};

/* Makes it the present, before any stop under way. */
void sqb_scene_reset(sqb_scene *scene, const sqb_forks *forks);

/* Does an operation, but leaves the clock. */
void sqb_scene_do(sqb_scene *scene, const sqb_choice *choice);

SQB_INLINE const sqb_crane *sqb_scene_crane(const sqb_scene *scene) {
    return scene->aisle->motion.crane;
}

SQB_INLINE const sqb_queued *sqb_scene_job(const sqb_scene *scene, sqb_node handle) {
    return &scene->aisle->queue.jobs[handle];
}

SQB_INLINE const sqb_choice *sqb_scene_last(const sqb_scene *scene) {
    SQB_ASSERT(scene->done_count != 0);
    return &scene->done[scene->done_count - 1];
}

SQB_INLINE bool sqb_scene_is_held(const sqb_scene *scene, const sqb_location *place) {
    return place->side != SQB_ZONE &&
           sqb_has(scene->holds, sqb_place_number(sqb_scene_crane(scene), place));
}

/* Whether a fork is there, and holds nothing. */
SQB_INLINE bool sqb_scene_is_free(const sqb_scene *scene, uint32_t fork) {
    return scene->loads[fork].kind == SQB_NO_CARGO && fork < sqb_fork_count(sqb_scene_crane(scene));
}

/* The first such, or SQB_NO_FORK. */
SQB_INLINE uint32_t sqb_scene_free_fork(const sqb_scene *scene) {
    return sqb_scene_is_free(scene, 0) ? 0 : sqb_scene_is_free(scene, 1) ? 1 : SQB_NO_FORK;
}

/* The station, slot or zone of the load on a fork. */
SQB_INLINE sqb_location sqb_scene_goal(const sqb_scene *scene, uint32_t fork) {
    SQB_ASSERT(scene->loads[fork].kind != SQB_NO_CARGO);
    return scene->loads[fork].kind == SQB_JOB_CARGO
               ? sqb_scene_job(scene, scene->loads[fork].job)->job.to
               : (sqb_location){.side = SQB_ZONE};
}

/* Whether a link puts the delivery of a fork's load after that of the other's. */
static inline bool sqb_scene_must_follow(const sqb_scene *scene, uint32_t fork) {
    const sqb_load *load = &scene->loads[fork];
    const sqb_load *other = &scene->loads[sqb_other_fork(fork)];
    return load->kind == SQB_JOB_CARGO && other->kind == SQB_JOB_CARGO &&
           sqb_queue_has_link(&scene->aisle->queue, other->job, load->job);
}

/* False if no operation of the scene was in a lane. True says little. */
SQB_INLINE bool sqb_scene_may_have_touched(const sqb_scene *scene, uint32_t lane) {
    return sqb_has(scene->touched, lane % SQB_TOUCHED_BITS);
}

#endif
