/* Advice is only taken if the rules and the contest still allow it, so a search that is behind the
 * events, or has had no work at all, can cost time but never break a rule. */
#include "choosing.h"

/* Without advice, so many of the oldest contenders are looked at. It bounds that call's time. */
#define MOST_AT_FIRST_SIGHT 32U

static bool is_contender(const sqb_contest *contest, sqb_node handle) {
    for (uint32_t i = 0; i < contest->contender_count; i++) {
        if (contest->contenders[i] == handle) {
            return true;
        }
    }
    return false;
}

static bool is_same_choice(const sqb_choice *a, const sqb_choice *b) {
    return (a->job == b->job || sqb_relocates(a)) &&
           (a->kind | SQB_JOINS) == (b->kind | SQB_JOINS) &&
           sqb_is_same_place(&a->place, &b->place);
}

static bool is_a_drop_to_offer(const sqb_scene *scene, const sqb_choice *drop) {
    if (scene->loads[drop->fork].kind == SQB_NO_CARGO ||
        sqb_hindrance_of_drop(scene, drop->fork).reason != SQB_READY) {
        return false;
    }
    const sqb_location goal = sqb_scene_goal(scene, drop->fork);
    const bool is_chosen = goal.side == SQB_ZONE;
    const sqb_choice offered =
        sqb_drop_of(scene->loads, drop->fork, is_chosen ? drop->place : goal);
    return is_same_choice(drop, &offered) &&
           (!is_chosen || scene->keeper->would_offer(scene, drop));
}

/* Whether the search would still make this child of the scene. */
static bool still_holds(const sqb_scoring *scoring, const sqb_choice *advice) {
    const sqb_scene *scene = &scoring->parent.scene;
    if (sqb_joins(advice) && !sqb_may_join(scene, advice)) {
        return false;
    }
    if (sqb_drops(advice)) {
        return is_a_drop_to_offer(scene, advice);
    }
    if (!sqb_scene_is_free(scene, advice->fork) || !is_contender(&scoring->contest, advice->job)) {
        return false;
    }
    const sqb_choice offered = sqb_pick_for(scene, advice->job, advice->fork);
    return is_same_choice(advice, &offered) && sqb_contest_allows(&scoring->contest, scene, advice);
}

/* Makes the scene the only state of a beam of width 1. */
static void begin_first_sight(sqb_scoring *scoring) {
    sqb_parent *parent = &scoring->parent;
    parent->outlook = (sqb_outlook){0};
    parent->discount = SQB_NO_DISCOUNT;
    parent->is_at_first_sight = true;
    scoring->children.count = 0;
    scoring->children.width = 1;
    sqb_scoring_begin(scoring);
}

static bool take_best_child(const sqb_scoring *scoring, sqb_choice *choice) {
    if (scoring->children.count != 0) {
        *choice = scoring->children.best[0].choice;
    }
    return scoring->children.count != 0;
}

static bool choose_at_first_sight(sqb_scoring *scoring, sqb_choice *choice) {
    const sqb_scene *scene = &scoring->parent.scene;
    const sqb_contest *contest = &scoring->contest;
    sqb_adapt_weights(scoring);
    begin_first_sight(scoring);
    for (uint32_t fork = 0; fork < SQB_MAX_FORKS; fork++) {
        sqb_offer_drops(scoring, fork);
    }
    for (uint32_t i = 0; i < sqb_min(contest->contender_count, MOST_AT_FIRST_SIGHT); i++) {
        const sqb_node handle = contest->contenders[i];
        scoring->worths[handle] =
            sqb_worth_of(&scoring->weights, sqb_scene_job(scene, handle), scene->time);
        sqb_offer_picks(scoring, handle);
    }
    return take_best_child(scoring, choice);
}

/* Chooses the next operation of the stop, if it has one. Advice that is passed over is void. */
static bool choose_operation(sqb_rolling *search, sqb_choice *choice) {
    sqb_scoring *scoring = &search->scoring;
    const sqb_scene *scene = &scoring->parent.scene;
    if (scene->done_count != 0 && search->advice_count != 0 && !sqb_joins(&search->advice[0])) {
        if (sqb_is_slot(&sqb_scene_last(scene)->place)) {
            return false;
        }
        search->advice_count = 0; /* a second load may have come to the station since */
    }
    sqb_contest_gather(&scoring->contest, &scoring->parent.scene);
    if (search->advice_count != 0 && still_holds(scoring, &search->advice[0])) {
        *choice = search->advice[0];
        memmove(search->advice, search->advice + 1, --search->advice_count * sizeof *choice);
        return true;
    }
    search->advice_count = 0;
    return choose_at_first_sight(scoring, choice);
}

static sqb_scene *borrow_scene(sqb_rolling *search) {
    if (search->phase != SQB_ROLLING_REST) {
        sqb_rolling_restart(search);
    }
    sqb_scene_reset(&search->scoring.parent.scene, search->forks);
    return &search->scoring.parent.scene;
}

static void learn_from(sqb_scoring *scoring, const sqb_choice *choice) {
    const sqb_scene *scene = &scoring->parent.scene;
    if (!sqb_drops(choice) && !sqb_relocates(choice)) {
        const sqb_point goal =
            sqb_carriage_point(sqb_scene_crane(scene), &choice->place, choice->fork);
        sqb_weights_learn(&scoring->weights, scoring->contest.crowd,
                          sqb_motion_time(&scene->aisle->motion, scene->position, goal));
    }
}

uint32_t sqb_choose_stop(sqb_rolling *search, sqb_choice stop[SQB_MAX_OPERATIONS]) {
    sqb_scene *scene = borrow_scene(search);
    const uint32_t forks = sqb_fork_count(sqb_scene_crane(scene));
    if (forks > 1 || sqb_scene_is_free(scene, 0)) {
        sqb_contest_rank(&search->scoring.contest, scene);
    }
    uint32_t count = 0;
    for (; count < forks && choose_operation(search, &stop[count]); count++) {
        learn_from(&search->scoring, &stop[count]);
        sqb_scene_do(scene, &stop[count]);
    }
    return count != 0 || scene->keeper == NULL ? count
                                               : scene->keeper->find_last_resort(scene, stop);
}

uint32_t sqb_choose_drop(sqb_rolling *search, uint32_t fork, sqb_choice *drop) {
    borrow_scene(search);
    begin_first_sight(&search->scoring);
    sqb_offer_drops(&search->scoring, fork);
    return take_best_child(&search->scoring, drop);
}
