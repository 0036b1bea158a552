/* A stop's saving shows only with its second operation, and a beam could have cut the first by
 * then. So a child that another operation can join is promised the saving. A promise counts in its
 * own layer only. */
#include "scoring.h"

#include "../base/random.h"

static const sqb_tariff TO_BEGIN = {.once = 150, .each = 20};
static const sqb_tariff TO_REFUSE_A_CHILD = {.once = 130};
static const sqb_tariff TO_TIME_A_CHILD = {.once = 280};
static const sqb_tariff TO_FIND_THE_WAY_LEFT = {.once = 40, .each = 100};
static const sqb_tariff TO_FORESEE_A_JOIN = {.once = 160};
static const sqb_tariff TO_MAKE_A_CHILD = {.once = 160};

/* No time counts as longer than SQB_MOST_WORTH. */
SQB_INLINE uint32_t time_between(const sqb_scene *scene, sqb_point from, sqb_point to) {
    return sqb_min(sqb_motion_time(&scene->aisle->motion, from, to), SQB_MOST_WORTH);
}

/* A load makes its way towards its goal. A store without a slot makes its way away from its
 * station, as it will go about as far as any. */
static void add_anchor(sqb_scoring *scoring, uint32_t fork) {
    sqb_parent *parent = &scoring->parent;
    const sqb_crane *crane = sqb_scene_crane(&parent->scene);
    const sqb_crane_job *job = &sqb_scene_job(&parent->scene, parent->scene.loads[fork].job)->job;
    const bool has_goal = job->to.side != SQB_ZONE;
    if (!has_goal && !sqb_is_store(job)) {
        return;
    }
    const uint32_t share =
        (has_goal ? SQB_WHOLE : scoring->weights.share_of_way_out) / sqb_fork_count(crane);
    const sqb_anchor anchor = {sqb_carriage_point(crane, has_goal ? &job->to : &job->from, fork),
                               has_goal ? (int32_t)share : -(int32_t)share};
    parent->most_progress += share;
    if (parent->anchor_count != 0 && sqb_is_same_point(parent->anchors[0].point, anchor.point)) {
        parent->anchors[0].share += anchor.share;
    } else {
        parent->anchors[parent->anchor_count++] = anchor;
    }
}

/* What the loads would have still to travel from a point, but for a constant. */
static int32_t way_left_from(const sqb_parent *parent, sqb_point point) {
    int64_t way = 0;
    for (uint32_t i = 0; i < parent->anchor_count; i++) {
        way += (int64_t)time_between(&parent->scene, point, parent->anchors[i].point) *
               parent->anchors[i].share;
    }
    return (int32_t)(way / SQB_WHOLE);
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
    parent->has_children = false;
    parent->key = 0;
    for (const sqb_choice *choice = scene->done; choice != scene->done + scene->done_count;
         choice++) {
        if (!sqb_drops(choice)) {
            parent->key += key_of_pick(choice);
            stores += choice->place.side == SQB_STATION;
        }
    }
    parent->stores_left = sqb_excess(scoring->contest.stores, stores);
    parent->anchor_count = parent->most_progress = 0;
    for (uint32_t fork = 0; fork < SQB_MAX_FORKS; fork++) {
        if (scene->loads[fork].kind == SQB_JOB_CARGO) {
            add_anchor(scoring, fork);
        }
    }
    parent->way_left = way_left_from(parent, scene->position);
    return sqb_charge(TO_BEGIN, scene->done_count) +
           sqb_charge(TO_FIND_THE_WAY_LEFT, parent->anchor_count);
}

/* States have nearly the same future if they have picked the same, stand at the same point and
 * carry loads for the same places. Which slots they have filled is left out. */
static uint32_t key_of(const sqb_parent *parent, const sqb_choice *choice, sqb_point goal) {
    const bool operates = choice->kind != SQB_STANDS_STILL;
    uint32_t key = sqb_mix((uint32_t)goal.x) + (uint32_t)goal.y;
    for (uint32_t fork = 0; fork < sqb_fork_count(sqb_scene_crane(&parent->scene)); fork++) {
        const sqb_load load =
            operates && fork == choice->fork ? sqb_load_after(choice) : parent->scene.loads[fork];
        if (load.kind == SQB_JOB_CARGO) {
            const sqb_queued *queued = sqb_scene_job(&parent->scene, load.job);
            key += queued->touches[SQB_DROP] +
                   sqb_mix((uint32_t)queued->job.to.side << 16 | queued->job.to.station);
        }
        key = sqb_mix(key + load.kind);
    }
    return key + parent->key + (operates && !sqb_drops(choice) ? key_of_pick(choice) : 0);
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
        return scene->keeper != NULL && scene->keeper->has_work_beside(scene, choice);
    }
    return is_free && !sqb_drops(choice) && scoring->parent.stores_left > 1 &&
           sqb_is_twin_station(crane, &choice->place);
}

/* It is not discounted, as it has the time in it already. */
SQB_INLINE int32_t worth_of_finishing(const sqb_scoring *scoring, const sqb_choice *choice,
                                      uint32_t move) {
    const sqb_parent *parent = &scoring->parent;
    if (sqb_drops(choice) || sqb_relocates(choice) ||
        sqb_scene_job(&parent->scene, choice->job)->job.due == 0) {
        return 0;
    }
    return (int32_t)sqb_worth_of_finishing(
        &scoring->weights, sqb_scene_job(&parent->scene, choice->job),
        parent->scene.time - parent->outlook.elapsed, parent->outlook.elapsed + move);
}

/* A child in the making. */
typedef struct draft {
    sqb_choice choice;
    sqb_point goal;
    uint32_t time; /* that it adds to its path */
    int32_t score; /* but for the cost, which is yet to be discounted */
    int32_t cost;
} draft;

SQB_INLINE int32_t score_of(const sqb_scoring *scoring, const draft *child, uint32_t saving) {
    return child->score + sqb_discounted(child->cost - (int32_t)saving, scoring->parent.discount);
}

SQB_INLINE bool is_wanted(const sqb_scoring *scoring, const draft *child, uint32_t saving) {
    return sqb_ranking_wants(&scoring->children, score_of(scoring, child, saving));
}

SQB_NO_INLINE static sqb_effort add_child(sqb_scoring *scoring, const draft *child,
                                          uint32_t promise) {
    const sqb_parent *parent = &scoring->parent;
    const sqb_candidate candidate = {.score = score_of(scoring, child, promise),
                                     .firm_score = score_of(scoring, child, 0),
                                     .key = key_of(parent, &child->choice, child->goal),
                                     .elapsed = parent->outlook.elapsed +
                                                sqb_min(child->time, SQB_MOST_WORTH),
                                     .parent = parent->index,
                                     .choice = child->choice};
    return sqb_charge(TO_MAKE_A_CHILD, 0) + sqb_ranking_add(&scoring->children, &candidate);
}

/* Most children are turned away early, on the best that the rest of their terms could be. */
sqb_effort sqb_offer_child(sqb_scoring *scoring, const sqb_choice *choice, sqb_terms terms) {
    sqb_parent *parent = &scoring->parent;
    const sqb_scene *scene = &parent->scene;
    const sqb_crane *crane = sqb_scene_crane(scene);
    draft child;
    child.choice = *choice;
    child.goal = sqb_carriage_point(crane, &choice->place, choice->fork);
    const uint32_t fork_time = sqb_min(sqb_fork_time(crane, &choice->place), SQB_MOST_WORTH);
    uint32_t shared_time = 0;
    uint32_t best_promise = sqb_max(terms.promise, scoring->weights.of_a_join);
    if (sqb_is_same_point(child.goal, scene->position) && sqb_may_join(scene, choice)) {
        child.choice.kind |= SQB_JOINS;
        shared_time = sqb_min(fork_time, sqb_fork_time(crane, &sqb_scene_last(scene)->place));
        best_promise = terms.promise;
    } else if ((parent->is_at_first_sight && scene->done_count != 0) ||
               (!sqb_drops(choice) && !sqb_contest_allows(&scoring->contest, scene, choice))) {
        return sqb_charge(TO_REFUSE_A_CHILD, 0);
    }
    parent->has_children = true;

    const uint32_t move = time_between(scene, scene->position, child.goal);
    child.time = move + fork_time - shared_time;
    child.score = parent->outlook.score - worth_of_finishing(scoring, choice, move);
    child.cost = (int32_t)move - (int32_t)shared_time - terms.worth;
    sqb_effort effort = sqb_charge(TO_TIME_A_CHILD, 0);
    if (!is_wanted(scoring, &child, best_promise + sqb_share_of(move, parent->most_progress))) {
        return effort;
    }

    child.cost += way_left_from(parent, child.goal) - parent->way_left;
    effort += sqb_charge(TO_FIND_THE_WAY_LEFT, parent->anchor_count);
    uint32_t promise = terms.promise;
    if (best_promise > promise && is_wanted(scoring, &child, best_promise)) {
        promise = will_be_joined(scoring, choice, child.goal) ? best_promise : promise;
        effort += sqb_charge(TO_FORESEE_A_JOIN, 0);
    }
    return is_wanted(scoring, &child, promise) ? effort + add_child(scoring, &child, promise)
                                               : effort;
}

sqb_effort sqb_offer_standstill(sqb_scoring *scoring) {
    const sqb_parent *parent = &scoring->parent;
    const draft child = {.choice = {.kind = SQB_STANDS_STILL},
                         .goal = parent->scene.position,
                         .score = parent->outlook.score};
    return is_wanted(scoring, &child, 0) ? add_child(scoring, &child, 0) : SQB_EFFORT_CALL;
}
