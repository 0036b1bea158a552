/* Within the stock's reach all slots cost a store about the same, since each will be filled some
 * day. They differ in where they leave the crane. So one from the shortlist comes with a promise,
 * for how near its job's pick is. */
#include "slotting.h"

#include "reach.h"
#include "walk.h"
#include "zoning.h"

/* Of the lanes that a walk finds. */
#define NEAR_THE_CRANE 8U
#define NEAR_A_PICK 10U
#define MOST_PASSED_OVER 16U /* for being in a zone that is spared */

/* Of a trip: the usual move from a drop to the next pick. */
#define USUAL_ONWARD 90U

/* On the shortlist: of the worth of a slot's job, and of that of a join. */
#define SHORTLISTED_WORTH 60U
#define SHORTLISTED_JOIN 160U

/* Of a fork time: what it costs to put a load in front of another. */
#define A_FRONT 20U

static const sqb_tariff TO_RATE_A_SLOT = {.once = 260};
static const sqb_tariff TO_LOOK_AT_A_LANE = {.once = 190, .each = 14}; /* spared zone */
static const sqb_tariff TO_TIME_THE_WAY_OUT = {.once = 150};
static const sqb_tariff TO_BEGIN_OFFERING = {.once = 500, .each = 25}; /* zone */

/* ---- The shortlist. An entry's `elapsed` is the move from its slot to its job's pick. ---- */

static bool can_share_a_stop(const sqb_stock *stock, const sqb_location *a, const sqb_location *b) {
    const int32_t columns = a->column - b->column;
    return a->level == b->level && columns != 0 &&
           (columns == stock->columns_between_forks || -columns == stock->columns_between_forks);
}

sqb_effort sqb_shortlist_slots_for(sqb_scoring *scoring, sqb_node handle) {
    const sqb_scene *scene = &scoring->parent.scene;
    sqb_stock *stock = scene->stock;
    const sqb_queued *queued = sqb_scene_job(scene, handle);
    if (!sqb_is_slot(&queued->job.from) || queued->stage != SQB_NOT_BEGUN ||
        queued->job.release > scene->time || stock->room[SQB_WHOLE_RACK] == 0) {
        return SQB_EFFORT_CALL;
    }
    const sqb_point pick = sqb_location_point(stock->crane, &queued->job.from);
    const int32_t worth =
        (int32_t)sqb_share_of((uint32_t)scoring->worths[handle], SHORTLISTED_WORTH);
    const int32_t join = (int32_t)sqb_share_of(scoring->weights.of_a_join, SHORTLISTED_JOIN);
    sqb_walk walk;
    sqb_walk_begin(&walk, stock->crane, stock->open, sqb_zone_of(stock->crane, SQB_WHOLE_RACK),
                   pick);
    sqb_effort effort = 0;
    sqb_candidate entry = {.choice = {.job = handle}};
    for (uint32_t i = 0; i < NEAR_A_PICK && sqb_walk_next(&walk, &entry.choice.place); i++) {
        const sqb_location *slot = &entry.choice.place;
        entry.elapsed = sqb_min(
            sqb_motion_time(&scene->aisle->motion, sqb_location_point(stock->crane, slot), pick),
            SQB_MOST_WORTH);
        entry.score =
            (can_share_a_stop(stock, slot, &queued->job.from) ? -join : (int32_t)entry.elapsed) -
            worth;
        entry.key = sqb_lane_number(stock->crane, slot);
        effort += sqb_charge(TO_RATE_A_SLOT, 0);
        if (sqb_ranking_wants(&stock->shortlist, entry.score)) {
            effort += sqb_ranking_add(&stock->shortlist, &entry);
        }
    }
    return effort + walk.effort;
}

/* ---- Offers ---- */

/* Sets the depth of `slot` to its lane's open slot. Returns whether there is one, in the zone and
 * other than where the fork's load came from. */
static bool find_open_slot(const sqb_scene *scene, uint32_t fork, const sqb_zone *zone,
                           sqb_location *slot) {
    if (!sqb_zone_has(zone, slot)) {
        return false;
    }
    slot->depth = (uint8_t)sqb_open_depth(sqb_scene_lane(scene, slot));
    const sqb_location *origin = &scene->loads[fork].origin;
    return slot->depth != 0 &&
           !(sqb_is_same_lane(slot, origin) && slot->depth == sqb_depth_bit(origin));
}

bool sqb_would_offer(const sqb_scene *scene, const sqb_choice *drop) {
    const sqb_zone zone = sqb_zone_of(sqb_scene_crane(scene), sqb_zone_for(scene, drop->fork));
    sqb_location open = drop->place;
    return sqb_is_slot(&open) && find_open_slot(scene, drop->fork, &zone, &open) &&
           sqb_is_same_place(&open, &drop->place);
}

/* The drops of one load. */
typedef struct offering {
    sqb_scoring *scoring;
    sqb_preference preference;
    sqb_choice drop;
    uint32_t count; /* of the slots offered */
    uint32_t passed_over;
    sqb_effort effort;
} offering;

/* Beyond the reach, a slot is one that need never have been filled, unless a zone demands it. */
static uint32_t waste_beyond_reach(offering *offer) {
    const sqb_scene *scene = &offer->scoring->parent.scene;
    const sqb_crane *crane = sqb_scene_crane(scene);
    const sqb_location *origin = &scene->loads[offer->drop.fork].origin;
    if (sqb_is_slot(origin) || sqb_scene_goal(scene, offer->drop.fork).station != SQB_WHOLE_RACK ||
        sqb_reaches_everywhere(scene->stock)) {
        return 0;
    }
    offer->effort += sqb_charge(TO_TIME_THE_WAY_OUT, 0);
    const uint32_t trip = sqb_motion_time(&scene->aisle->motion, sqb_location_point(crane, origin),
                                          sqb_location_point(crane, &offer->drop.place));
    return sqb_excess(trip, scene->stock->reach) / sqb_fork_count(crane);
}

static void offer_lane(offering *offer, const sqb_location *slot, uint32_t promise) {
    const sqb_scene *scene = &offer->scoring->parent.scene;
    const sqb_crane *crane = sqb_scene_crane(scene);
    offer->drop.place = *slot;
    offer->effort += sqb_charge(TO_LOOK_AT_A_LANE, offer->preference.spared_count);
    if (!find_open_slot(scene, offer->drop.fork, &offer->preference.area, &offer->drop.place)) {
        return;
    }
    if (sqb_is_spared(crane, &offer->preference, slot)) {
        offer->passed_over++;
        return;
    }
    const bool buries = sqb_is_double_deep(crane) && !sqb_is_rear(&offer->drop.place);
    const uint32_t waste =
        waste_beyond_reach(offer) + (buries ? sqb_share_of(crane->fork_time, A_FRONT) : 0);
    offer->count++;
    offer->effort +=
        sqb_offer_child(offer->scoring, &offer->drop,
                        (sqb_terms){-(int32_t)sqb_min(waste, SQB_MOST_WORTH), promise});
}

static void offer_shortlist(offering *offer) {
    const sqb_scene *scene = &offer->scoring->parent.scene;
    const sqb_ranking *shortlist = &scene->stock->shortlist;
    const uint32_t usual = sqb_share_of(offer->scoring->weights.trip, USUAL_ONWARD);
    sqb_mark_progress(scene);
    for (const sqb_candidate *entry = shortlist->best; entry != shortlist->best + shortlist->count;
         entry++) {
        const bool is_to_come = sqb_awaits_pick(&scene->aisle->queue, entry->choice.job);
        offer_lane(offer, &entry->choice.place, is_to_come ? sqb_excess(usual, entry->elapsed) : 0);
    }
}

static void offer_near_lanes(offering *offer) {
    const sqb_scene *scene = &offer->scoring->parent.scene;
    const sqb_crane *crane = sqb_scene_crane(scene);
    sqb_walk walk;
    sqb_walk_begin(
        &walk, crane, scene->stock->open, offer->preference.area,
        (sqb_point){scene->position.x + offer->drop.fork * crane->fork_pitch, scene->position.y});
    sqb_location slot;
    offer->passed_over = 0;
    for (uint32_t i = 0; i < NEAR_THE_CRANE + sqb_min(offer->passed_over, MOST_PASSED_OVER) &&
                         sqb_walk_next(&walk, &slot);
         i++) {
        offer_lane(offer, &slot, 0);
    }
    offer->effort += walk.effort;
}

static void offer_emptied_and_near_lanes(offering *offer, uint32_t zone) {
    const sqb_scene *scene = &offer->scoring->parent.scene;
    for (const sqb_choice *done = scene->done; done != scene->done + scene->done_count; done++) {
        if (sqb_is_slot(&done->place) && !sqb_drops(done)) {
            offer_lane(offer, &done->place, 0);
        }
    }
    if (scene->stock->room[zone] != 0) {
        offer_near_lanes(offer);
    }
}

sqb_effort sqb_offer_slots(sqb_scoring *scoring, uint32_t fork) {
    const sqb_scene *scene = &scoring->parent.scene;
    const sqb_crane *crane = sqb_scene_crane(scene);
    const uint32_t zone = sqb_zone_for(scene, fork);
    offering offer = {.scoring = scoring,
                      .drop = sqb_drop_of(scene->loads, fork, (sqb_location){0}),
                      .effort = sqb_charge(TO_BEGIN_OFFERING, crane->zone_count)};
    const bool is_choosy = sqb_find_preference(scene, fork, zone, &offer.preference);
    if (!scoring->parent.is_at_first_sight) {
        offer_shortlist(&offer);
    }
    offer_emptied_and_near_lanes(&offer, zone);
    if (is_choosy && offer.count == 0) {
        offer.preference = (sqb_preference){.area = sqb_zone_of(crane, zone)};
        offer_emptied_and_near_lanes(&offer, zone);
    }
    return offer.effort;
}

bool sqb_has_work_beside(const sqb_scene *scene, const sqb_choice *choice) {
    const int32_t offset = scene->stock->columns_between_forks;
    const int32_t column = choice->place.column + (choice->fork == 0 ? offset : -offset);
    if (offset == 0 || column < 1 || (uint32_t)column > sqb_scene_crane(scene)->columns) {
        return false;
    }
    const bool is_free = scene->loads[sqb_other_fork(choice->fork)].kind == SQB_NO_CARGO;
    sqb_location slot = {.column = (uint16_t)column, .level = choice->place.level};
    for (slot.side = SQB_LEFT; slot.side <= SQB_RIGHT; slot.side++) {
        const sqb_lane lane = sqb_scene_lane(scene, &slot);
        if (is_free ? (lane.full & lane.named) != 0 : sqb_open_depth(lane) != 0) {
            return true;
        }
    }
    return false;
}
