/* All slots cost a store about the same, and differ in where they leave the crane. So one from the
 * shortlist comes with a hint of how near its job's pick is. */
#include "slotting.h"

#include "../stock/walk.h"

#define NEAR_THE_CRANE 8U // T
#define NEAR_A_PICK 10U   // T
#define USUAL_ONWARD 128U // T
#define ONWARD_SHARE 256U // T
#define SHORT_WORTH 256U  // T
#define SHORT_JOIN 256U   // T

static const sqb_tariff TO_RATE_A_SLOT = {.once = 260};
static const sqb_tariff TO_LOOK_AT_A_LANE = {.once = 110};

sqb_effort sqb_shortlist_slots_for(sqb_ranking *shortlist, const sqb_scoring *scoring,
                                   sqb_node handle) {
    const sqb_scene *scene = &scoring->parent.scene;
    const sqb_crane *crane = sqb_scene_crane(scene);
    const sqb_weights *weights = &scoring->weights;
    const sqb_queued *queued = sqb_scene_job(scene, handle);
    if (!sqb_is_slot(&queued->job.from) || queued->stage != SQB_NOT_BEGUN ||
        queued->job.release > scene->time || scene->stock->room[0] == 0) {
        return SQB_EFFORT_CALL;
    }
    const sqb_point pick = sqb_location_point(crane, &queued->job.from);
    sqb_walk walk;
    sqb_walk_begin(&walk, crane, scene->stock->open, 0, pick);
    sqb_effort effort = 0;
    for (uint32_t i = 0, lane; i < NEAR_A_PICK && (lane = sqb_walk_next(&walk)) != SQB_NO_LANE;
         i++) {
        const sqb_location slot = sqb_slot_of_lane(crane, lane, SQB_FRONT);
        const int32_t columns = slot.column - queued->job.from.column;
        const bool shares_stop = slot.level == queued->job.from.level && columns != 0 &&
                                 (columns == weights->columns_between_forks ||
                                  -columns == weights->columns_between_forks);
        const uint32_t move =
            sqb_min(sqb_motion_time(&scene->aisle->motion, sqb_location_point(crane, &slot), pick),
                    SQB_MOST_WORTH);
        const int32_t onward =
            shares_stop ? -(int32_t)sqb_share_of(weights->of_a_join, SHORT_JOIN) : (int32_t)move;
        const sqb_candidate entry = {
            .score = onward - (int32_t)sqb_share_of(scoring->worths[handle], SHORT_WORTH),
            .hint = ((int32_t)sqb_share_of(move, ONWARD_SHARE) -
                     (int32_t)sqb_share_of(weights->trip, USUAL_ONWARD)),
            .key = lane,
            .choice = {.place = slot, .job = handle}};
        effort += sqb_charge(TO_RATE_A_SLOT, 0);
        if (sqb_ranking_wants(shortlist, entry.score)) {
            effort += sqb_ranking_add(shortlist, &entry);
        }
    }
    return effort + walk.effort;
}

static sqb_effort offer_lane(sqb_scoring *scoring, uint32_t fork, const sqb_zone *zone,
                             sqb_location slot, int32_t hint) {
    const sqb_scene *scene = &scoring->parent.scene;
    sqb_effort effort = sqb_charge(TO_LOOK_AT_A_LANE, 0);
    if (sqb_find_open_slot(scene, fork, zone, &slot)) {
        effort += sqb_offer_child(scoring, sqb_drop_of(scene->loads, fork, slot), hint);
    }
    return effort;
}

sqb_effort sqb_offer_slots(sqb_scoring *scoring, const sqb_ranking *shortlist, uint32_t fork) {
    const sqb_scene *scene = &scoring->parent.scene;
    const sqb_crane *crane = sqb_scene_crane(scene);
    const uint32_t number = sqb_zone_for_drop(scene, fork);
    const sqb_zone zone = sqb_zone_of(crane, number);
    sqb_effort effort = SQB_EFFORT_CALL;
    for (uint32_t i = 0; i < shortlist->count; i++) {
        const sqb_candidate *entry = &shortlist->best[i];
        const bool is_to_come = sqb_awaits_pick(&scene->aisle->queue, entry->choice.job);
        effort += offer_lane(scoring, fork, &zone, entry->choice.place,
                             is_to_come && entry->hint < 0 ? entry->hint : 0);
    }
    for (const sqb_choice *done = scene->done; done != scene->done + scene->done_count; done++) {
        if (sqb_is_slot(&done->place) && !sqb_drops(done)) {
            effort += offer_lane(scoring, fork, &zone, done->place, 0);
        }
    }
    if (scene->stock->room[number] == 0) {
        return effort;
    }
    sqb_walk walk;
    sqb_walk_begin(
        &walk, crane, scene->stock->open, number,
        (sqb_point){scene->position.x + (int32_t)fork * crane->fork_pitch, scene->position.y});
    for (uint32_t i = 0, lane; i < NEAR_THE_CRANE && (lane = sqb_walk_next(&walk)) != SQB_NO_LANE;
         i++) {
        effort += offer_lane(scoring, fork, &zone, sqb_slot_of_lane(crane, lane, SQB_FRONT), 0);
    }
    return effort + walk.effort;
}
