/* A stop's saving shows only with its second operation, and a beam could have cut the first by
 * then. So a child that another operation can join gets the saving as a hint, which its children
 * return. */
#include "scoring.h"

#include "../base/random.h"

static const sqb_tariff TO_BEGIN = {.once = SQB_EFFORT_CALL, .each = 20};
static const sqb_tariff TO_SCORE_A_CHILD = {.once = 170, .each = 110};
static const sqb_tariff TO_FORESEE_A_JOIN = {.once = 160};
static const sqb_tariff TO_MAKE_A_CHILD = {.once = 120};

static int32_t clamped(int64_t time) {
    const int32_t most = (int32_t)SQB_MOST_WORTH;
    return time > most ? most : time < -most ? -most : (int32_t)time;
}

static int32_t time_between(const sqb_scene *scene, sqb_point from, sqb_point to) {
    return (int32_t)sqb_motion_time(&scene->aisle->motion, from, to);
}

/* What the loads would have still to travel from a point, but for a constant. A store without a
 * slot goes about as far from its station as any. */
static int32_t way_left_from(const sqb_scoring *scoring, sqb_point point, uint32_t *moves) {
    const sqb_scene *scene = &scoring->parent.scene;
    const sqb_crane *crane = sqb_scene_crane(scene);
    int32_t way = 0;
    for (uint32_t fork = 0; fork < SQB_MAX_FORKS; fork++) {
        if (scene->loads[fork].kind != SQB_JOB_CARGO) {
            continue;
        }
        const sqb_crane_job *job = &sqb_scene_job(scene, scene->loads[fork].job)->job;
        if (job->to.side != SQB_ZONE) {
            way += time_between(scene, point, sqb_carriage_point(crane, &job->to, fork));
        } else if (sqb_is_store(job)) {
            const int32_t gone =
                time_between(scene, sqb_carriage_point(crane, &job->from, fork), point);
            way -= (int32_t)sqb_share_of((uint32_t)gone, scoring->weights.share_of_way_out);
        }
        ++*moves;
    }
    return way;
}

static uint32_t key_of_pick(const sqb_choice *pick) {
    const sqb_location *place = &pick->place;
    return sqb_mix(sqb_relocates(pick) ? ~((uint32_t)place->column << 16 | place->level)
                                       : pick->job + 1U);
}

sqb_effort sqb_scoring_begin(sqb_scoring *scoring) {
    sqb_parent *parent = &scoring->parent;
    const sqb_scene *scene = &parent->scene;
    uint32_t stores = 0;
    parent->key = 0;
    for (const sqb_choice *choice = scene->done; choice != scene->done + scene->done_count;
         choice++) {
        if (!sqb_drops(choice)) {
            parent->key += key_of_pick(choice);
            stores += choice->place.side == SQB_STATION;
        }
    }
    parent->stores_left = sqb_excess(scoring->contest.stores, stores);
    uint32_t moves = 0;
    parent->way_left = way_left_from(scoring, scene->position, &moves);
    return sqb_charge(TO_BEGIN, scene->done_count) + moves * TO_SCORE_A_CHILD.each;
}

/* States have nearly the same future if they have picked the same, stand at the same point and
 * carry loads for the same places. Which slots they have filled is left out. */
static uint32_t key_of(const sqb_parent *parent, const sqb_choice *choice, sqb_point goal) {
    uint32_t key = sqb_mix((uint32_t)goal.x) + (uint32_t)goal.y;
    for (uint32_t fork = 0; fork < SQB_MAX_FORKS; fork++) {
        const sqb_load load =
            fork == choice->fork ? sqb_load_after(choice) : parent->scene.loads[fork];
        key = sqb_mix(key + load.kind);
        if (load.kind == SQB_JOB_CARGO) {
            const sqb_queued *queued = sqb_scene_job(&parent->scene, load.job);
            key += queued->touches[SQB_DROP] +
                   sqb_mix((uint32_t)queued->job.to.side << 16 | queued->job.to.station);
        }
    }
    return sqb_mix(key) + parent->key + (sqb_drops(choice) ? 0 : key_of_pick(choice));
}

/* Whether the lanes that the other fork faces have work for it. */
static bool has_work_beside(const sqb_scoring *scoring, const sqb_choice *choice) {
    const sqb_scene *scene = &scoring->parent.scene;
    const int32_t offset = scoring->weights.columns_between_forks;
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

/* A guess, and no rule. */
static bool will_be_joined(const sqb_scoring *scoring, const sqb_choice *choice, sqb_point goal) {
    const sqb_scene *scene = &scoring->parent.scene;
    const sqb_crane *crane = sqb_scene_crane(scene);
    const uint32_t other = sqb_other_fork(choice->fork);
    const bool is_free = scene->loads[other].kind == SQB_NO_CARGO;
    if (!is_free) {
        const sqb_location to = sqb_scene_goal(scene, other);
        if (to.side != SQB_ZONE) {
            return sqb_is_same_point(sqb_carriage_point(crane, &to, other), goal);
        }
    }
    if (sqb_is_slot(&choice->place)) {
        return scene->stock != NULL && has_work_beside(scoring, choice);
    }
    return is_free && !sqb_drops(choice) && scoring->parent.stores_left > 1 &&
           sqb_is_twin_station(crane, &choice->place);
}

/* All that counts but the time. */
static int32_t worth_of(const sqb_scoring *scoring, const sqb_choice *choice) {
    const sqb_weights *weights = &scoring->weights;
    if (!sqb_drops(choice)) {
        const uint32_t worth = scoring->worths[choice->job];
        return (int32_t)(sqb_relocates(choice) ? sqb_worth_of_relocating(weights, worth) : worth);
    }
    const bool is_chosen = sqb_scene_goal(&scoring->parent.scene, choice->fork).side == SQB_ZONE;
    return is_chosen && !sqb_is_rear(&choice->place) ? -(int32_t)weights->of_a_free_lane : 0;
}

sqb_effort sqb_offer_child(sqb_scoring *scoring, sqb_choice choice, int32_t hint) {
    const sqb_parent *parent = &scoring->parent;
    const sqb_scene *scene = &parent->scene;
    const sqb_crane *crane = sqb_scene_crane(scene);
    const sqb_point goal = sqb_carriage_point(crane, &choice.place, choice.fork);
    const uint32_t fork_time = sqb_fork_time(crane, &choice.place);
    uint32_t shared_time = 0;
    if (sqb_is_same_point(goal, scene->position) && sqb_may_join(scene, &choice)) {
        choice.kind |= SQB_JOINS;
        shared_time = sqb_min(fork_time, sqb_fork_time(crane, &sqb_scene_last(scene)->place));
    }
    if ((parent->must_be_joined && !sqb_joins(&choice)) ||
        (!sqb_drops(&choice) && !sqb_contest_allows(&scoring->contest, scene, &choice))) {
        return TO_SCORE_A_CHILD.once;
    }

    uint32_t moves = 1;
    const int32_t move = time_between(scene, scene->position, goal);
    const int32_t progress = parent->way_left - way_left_from(scoring, goal, &moves);
    const int32_t waste =
        move - (int32_t)shared_time - (crane->forks > 1 ? progress / 2 : progress);
    const int32_t cost = clamped(waste) - clamped(worth_of(scoring, &choice));
    int32_t score = parent->outlook.score + sqb_discounted(cost, parent->discount);
    const uint32_t until_fork = sqb_min((uint32_t)move, SQB_MOST_WORTH);
    if (choice.kind % SQB_JOINS == 0) {
        score -= (int32_t)sqb_worth_of_finishing(
            &scoring->weights, sqb_scene_job(scene, choice.job),
            scene->time - parent->outlook.elapsed, parent->outlook.elapsed + until_fork);
    }

    sqb_effort effort = sqb_charge(TO_SCORE_A_CHILD, moves);
    const int32_t saving =
        crane->forks > 1 && !sqb_joins(&choice) ? -(int32_t)scoring->weights.of_a_join : 0;
    if (saving < hint &&
        sqb_ranking_wants(&scoring->children, score + sqb_discounted(saving, parent->discount)) &&
        saving != 0) {
        effort += sqb_charge(TO_FORESEE_A_JOIN, 0);
        hint = will_be_joined(scoring, &choice, goal) ? saving : hint;
    }
    hint = sqb_discounted(clamped(hint), parent->discount);
    if (!sqb_ranking_wants(&scoring->children, score + hint)) {
        return effort;
    }
    const sqb_candidate child = {.score = score + hint,
                                 .hint = hint,
                                 .key = key_of(parent, &choice, goal),
                                 .elapsed =
                                     parent->outlook.elapsed +
                                     sqb_min(until_fork + fork_time - shared_time, SQB_MOST_WORTH),
                                 .parent = parent->index,
                                 .choice = choice};
    return effort + sqb_charge(TO_MAKE_A_CHILD, 0) + sqb_ranking_add(&scoring->children, &child);
}
