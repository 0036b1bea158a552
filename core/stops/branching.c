/* Lists a parent's operations, and leaves their price to scoring.c. */
#include "branching.h"

static const sqb_tariff TO_ADAPT_WEIGHTS = {.once = 300};
static const sqb_tariff TO_LOOK_AT_A_FORK = {.once = 120};
static const sqb_tariff TO_LOOK_AT_A_PICK = {.once = 50};

sqb_effort sqb_adapt_weights(sqb_scoring *scoring) {
    const sqb_keeper *keeper = scoring->parent.scene.keeper;
    const sqb_effort effort = keeper != NULL ? keeper->begin_weighing(scoring) : 0;
    sqb_weights_adapt(&scoring->weights, scoring->contest.stores);
    return effort + sqb_charge(TO_ADAPT_WEIGHTS, 0);
}

sqb_choice sqb_pick_for(const sqb_scene *scene, sqb_node handle, uint32_t fork) {
    const sqb_crane_job *job = &sqb_scene_job(scene, handle)->job;
    sqb_choice pick = {.job = handle, .fork = (uint8_t)fork, .kind = SQB_RELOCATES};
    if (scene->keeper == NULL || !scene->keeper->find_obstacle(scene, job, &pick.place)) {
        pick.place = job->from;
        pick.kind = 0;
    }
    return pick;
}

sqb_effort sqb_offer_drops(sqb_scoring *scoring, uint32_t fork) {
    const sqb_scene *scene = &scoring->parent.scene;
    if (scene->loads[fork].kind == SQB_NO_CARGO ||
        sqb_hindrance_of_drop(scene, fork).reason != SQB_READY) {
        return SQB_EFFORT_CALL;
    }
    const sqb_choice drop = sqb_drop_of(scene->loads, fork, sqb_scene_goal(scene, fork));
    return sqb_charge(TO_LOOK_AT_A_FORK, 0) +
           (drop.place.side == SQB_ZONE ? scene->keeper->offer_slots(scoring, fork)
                                        : sqb_offer_child(scoring, &drop, (sqb_terms){0}));
}

sqb_effort sqb_offer_picks(sqb_scoring *scoring, sqb_node handle) {
    const sqb_scene *scene = &scoring->parent.scene;
    sqb_choice pick = sqb_pick_for(scene, handle, 0);
    const int32_t worth = scoring->worths[handle];
    const sqb_terms terms = {
        .worth = sqb_relocates(&pick) ? sqb_worth_of_relocating(&scoring->weights, worth) : worth};
    sqb_effort effort = sqb_charge(TO_LOOK_AT_A_PICK, 0);
    for (; pick.fork < SQB_MAX_FORKS; pick.fork++) {
        if (sqb_scene_is_free(scene, pick.fork)) {
            effort += sqb_offer_child(scoring, &pick, terms);
        }
    }
    return effort;
}
