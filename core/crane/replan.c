/* Candidates come first from nearest neighbour, and then from rounds that each hand the solver a
 * problem made from the plan.
 *
 *     price the plan                                                   PRICE_PLAN   judging.c
 *     once, or while more haste helps a late plan:                     CHOOSE
 *         consider the order by nearest neighbour                      BUILD        nearest.c
 *     until a round over the whole plan has finished:
 *         to minimise the finish: take the next aim, and end only      CHOOSE       finish.c
 *             when such a round has finished for each
 *         cut the plan into segments, and table their costs            CHOOSE, FILL round.c
 *         while the round lasts: consider each new order of the solver SOLVE
 *     finished, until the clock moves in a way that matters            REST
 *
 * The solver is slow on a long plan, above all with time windows. There the rounds over all of it,
 * which give the bound and the proof, take turns with many quick rounds over two stretches. */
#include "replan.h"

#include "../solver/solver.h"
#include "judging.h"

/* The solver is granted this much between two looks at its result. */
#define UNITS_A_PIECE 48U
/* The solver works this long for each job between two pricings, which would else crowd it out. */
#define UNITS_A_JOB 8U

/* A round lasts this long, and each whole one twice as long as the one before, so that a proof can
 * come in the end. round_is_over has the exceptions. */
#define UNITS_A_ROUND 2000U
#define UNITS_AN_ARC 4U
#define MOST_DOUBLINGS 24U
/* A ticking clock changes a problem little, and a solver that starts over loses much. */
#define DOUBLINGS_WHILE_TICKING 4U
/* Once the clock has moved by one part in so many of the plan's work, it has left a round behind,
 * which then lasts no longer than after so many doublings. */
#define PARTS_OF_DRIFT 8
#define DOUBLINGS_LEFT_BEHIND 2U

/* A plan of more jobs than these is long. */
#define SHORT_TIMED_PLAN 40U
#define SHORT_PLAN 500U
/* Its quick rounds are as small as a short timed plan, and get three times the work of its whole
 * ones. */
#define MOST_QUICK_SEGMENTS 40U
#define QUICK_SHARE 3U

/* Haste adds travel, and what rounds win back of it tends to become waiting. So under aims, rounds
 * get the first go at lateness of under one part in so many of the plan's work. */
#define PARTS_OF_LATENESS 4

static const sqb_tariff TO_START_A_SOLVER = {.each = 4000};
static const sqb_tariff TO_STEP_THE_SOLVER = {.each = SQB_EFFORT_PER_UNIT};
static const sqb_tariff TO_EXPAND_JOBS = {.each = 24};

bool sqb_replan_is_stale(const sqb_replan *search, const sqb_aisle *aisle) {
    const int64_t time = sqb_aisle_start_time(aisle);
    const int64_t since = search->round.start_time;
    return time != since && (sqb_price_has_due_times(&search->plan) ||
                             search->plan.last_release > sqb_sooner(time, since));
}

static bool is_long(const sqb_replan *search, const sqb_aisle *aisle) {
    return aisle->queue.waiting >
           (sqb_price_has_times(&search->plan) ? SHORT_TIMED_PLAN : SHORT_PLAN);
}

static uint64_t units_for_round(uint32_t segments) {
    return UNITS_A_ROUND + (uint64_t)UNITS_AN_ARC * segments * segments;
}

/* Without waiting, the least working time is the earliest finish. */
static bool takes_aims(const sqb_replan *search) {
    return search->minimises_finish && sqb_price_awaits_release(&search->plan);
}

static void forget_bounds(sqb_replan *search) {
    search->least_working = 0;
    search->finish = (sqb_finish){0};
}

void sqb_replan_restart(sqb_replan *search, const sqb_aisle *aisle) {
    forget_bounds(search);
    search->round.start_time = 0;
    search->error = SQB_OK;
    search->builds = search->doublings = 0;
    search->is_first_round = true;
    sqb_judge_begin(search, aisle, SQB_REPLAN_PRICE_PLAN, SQB_REPLAN_CHOOSE);
}

/* ---- Nearest neighbour ---- */

/* A long plan that is late is built again with more haste, for as long as that helps. Under
 * aims, the haste that is left is tried once rounds have ceased to make the plan less late. */
static bool building_is_due(const sqb_replan *search, const sqb_aisle *aisle) {
    if (search->builds == 0) {
        return true;
    }
    const sqb_plan_price *plan = &search->plan;
    if (search->builds > SQB_MOST_HASTE || plan->lateness == 0 || !is_long(search, aisle)) {
        return false;
    }
    if (!search->is_first_round) {
        const uint64_t patience = QUICK_SHARE * units_for_round(aisle->queue.waiting);
        return takes_aims(search) && search->spent - search->less_late_at >= patience;
    }
    const bool can_wait = takes_aims(search) && plan->lateness < plan->working / PARTS_OF_LATENESS;
    return !can_wait && (search->builds == 1 || search->has_adopted);
}

SQB_NO_INLINE static sqb_effort begin_building(sqb_replan *search, const sqb_aisle *aisle) {
    search->greedy = (sqb_nearest){
        .order = search->candidate,
        .is_placed = search->round.segment_of, /* idle between rounds */
        .crane = sqb_aisle_crane_at(aisle, sqb_aisle_start_time(aisle)),
        .job_time = (uint32_t)((uint64_t)search->plan.working / sqb_max(aisle->queue.waiting, 1)),
        .haste = search->builds++};
    search->phase = SQB_REPLAN_BUILD;
    return sqb_nearest_begin(&search->greedy, &aisle->queue);
}

static sqb_effort build(sqb_replan *search, const sqb_aisle *aisle) {
    const sqb_effort effort = sqb_nearest_advance(&search->greedy, &aisle->queue, &aisle->motion);
    if (effort == SQB_DONE) {
        sqb_judge_consider(search, aisle, SQB_REPLAN_CHOOSE);
    }
    return effort;
}

/* ---- Rounds ---- */

static uint32_t choose_segments(sqb_replan *search, const sqb_aisle *aisle) {
    const bool fits_whole = sqb_whole_segments(aisle->queue.waiting) <= search->most_segments;
    if (!is_long(search, aisle) || (fits_whole && search->spent >= search->next_whole_at)) {
        return search->most_segments;
    }
    const uint32_t most = sqb_min(search->most_segments, MOST_QUICK_SEGMENTS);
    SQB_ASSERT(most >= SQB_LEAST_SEGMENTS);
    return SQB_LEAST_SEGMENTS + sqb_random_below(&search->random, most - SQB_LEAST_SEGMENTS + 1);
}

/* The crane will want the front of the plan first. And nothing ahead of the last wait can bring the
 * finish forward, until that wait is gone. */
static uint32_t choose_focus(const sqb_replan *search) {
    if (search->is_first_round) {
        return 0;
    }
    const bool aims_far = takes_aims(search) && search->finish.aim == SQB_AIM_SOONEST;
    return aims_far && search->plan.last_wait != 0 ? search->plan.last_wait : SQB_NO_FOCUS;
}

/* Sets the times of the next round. Returns false if no round could improve the plan. */
static bool time_round(sqb_replan *search, const sqb_aisle *aisle) {
    const sqb_plan_price *plan = &search->plan;
    sqb_round *round = &search->round;
    /* A later start leaves what rounds have found true, unless it has made the plan worse. */
    if (plan->start_time < round->start_time) {
        forget_bounds(search);
    } else if (plan->start_time > round->start_time &&
               (plan->lateness != 0 || plan->start_time > plan->unhurried_start)) {
        search->finish.ended = 0;
    }
    round->start_time = plan->start_time;
    round->finish_by = SQB_NEVER;
    if (aisle->queue.waiting <= 1) {
        search->least_working = plan->working;
        search->finish.bound = sqb_price_finish(plan);
        return false;
    }
    if (!takes_aims(search)) {
        return true;
    }
    const bool has_aim = sqb_finish_take_aim(&search->finish, plan);
    round->finish_by = sqb_finish_target(&search->finish, plan);
    return has_aim;
}

SQB_NO_INLINE static sqb_effort begin_round(sqb_replan *search, const sqb_aisle *aisle) {
    if (!time_round(search, aisle)) {
        search->phase = SQB_REPLAN_REST;
        return SQB_EFFORT_CALL;
    }
    const uint32_t focus = choose_focus(search);
    if (search->is_first_round) {
        search->next_whole_at = search->spent + QUICK_SHARE * units_for_round(aisle->queue.waiting);
        search->less_late_at = search->spent;
        search->is_first_round = false;
    }
    search->attempt =
        (sqb_attempt){.room = search->room, .last_candidate = {.forbidden_arcs = UINT32_MAX}};
    search->phase = SQB_REPLAN_FILL;
    return sqb_round_cut(&search->round, &search->attempt.room, &aisle->queue,
                         choose_segments(search, aisle), focus, &search->random);
}

static sqb_effort choose(sqb_replan *search, const sqb_aisle *aisle) {
    if (building_is_due(search, aisle)) {
        return begin_building(search, aisle);
    }
    if (takes_aims(search) && search->finish.releases < aisle->queue.waiting) {
        return sqb_finish_bound_by_release(&search->finish, &aisle->queue);
    }
    return begin_round(search, aisle);
}

static uint64_t length_of_round(const sqb_replan *search) {
    const uint64_t units = units_for_round(search->round.problem.node_count);
    return search->round.is_whole ? units << search->doublings : units;
}

SQB_NO_INLINE static sqb_effort start_solver(sqb_replan *search) {
    sqb_attempt *attempt = &search->attempt;
    const sqb_options options = {.bound = search->bound,
                                 .initial_order = search->round.uncut_order,
                                 .seed = sqb_random_next(&search->random),
                                 .flags = search->flags};
    search->error =
        sqb_start(&attempt->solver, attempt->room.base + attempt->room.used,
                  sqb_arena_left(&attempt->room), &search->round.problem, search->method, &options);
    attempt->began_at = search->spent;
    if (search->round.is_whole) {
        search->next_whole_at = search->spent + (1 + QUICK_SHARE) * length_of_round(search);
    }
    search->phase = search->error == SQB_OK ? SQB_REPLAN_SOLVE : SQB_REPLAN_REST;
    return sqb_charge(TO_START_A_SOLVER, 1);
}

static sqb_effort fill(sqb_replan *search, const sqb_aisle *aisle) {
    const sqb_effort effort = sqb_round_fill(&search->round, aisle);
    return effort != SQB_DONE ? effort : start_solver(search);
}

static bool clock_has_left_round(const sqb_replan *search, const sqb_aisle *aisle) {
    const int64_t drift = sqb_aisle_start_time(aisle) - search->round.start_time;
    return sqb_replan_is_stale(search, aisle) &&
           PARTS_OF_DRIFT * sqb_later(drift, -drift) > search->plan.working;
}

/* A whole round over a short plan, with no other aim to take turns with, gains nothing by starting
 * over but a newer time. */
static bool round_is_over(const sqb_replan *search, const sqb_aisle *aisle) {
    const sqb_round *round = &search->round;
    const uint64_t spent = search->spent - search->attempt.began_at;
    const uint64_t length = length_of_round(search);
    const uint64_t grace = units_for_round(round->problem.node_count) << DOUBLINGS_LEFT_BEHIND;
    if (sqb_finished(search->attempt.solver) ||
        (spent >= grace && clock_has_left_round(search, aisle))) {
        return true;
    }
    if (!round->is_whole || is_long(search, aisle) || takes_aims(search)) {
        return spent >= length;
    }
    return spent >= length << DOUBLINGS_WHILE_TICKING && sqb_replan_is_stale(search, aisle);
}

/* An order that is on time either ends after the round's target, or is on time to the solver too,
 * and so works no less than its bound. If it is proved that every order is late to the solver, the
 * order overruns the target by at least that much. */
static int64_t finish_bound_of(const sqb_replan *search, const sqb_result *best) {
    const sqb_round *round = &search->round;
    if (search->attempt.solver->best.is_least_late && round->horizon.stint < SQB_HORIZON) {
        return round->finish_by + best->lateness;
    }
    return sqb_sooner(round->finish_by + 1, round->start_time + best->lower_bound);
}

/* The solver's bound is the plan's only if its problem is the whole plan, at the true costs. */
static void note_figures(sqb_replan *search, const sqb_result *best) {
    const uint32_t used = search->attempt.room.used + best->arena_used - SQB_ARENA_PADDING;
    *search->room.peak = sqb_max(*search->room.peak, used);
    if (!search->round.is_whole || search->round.first_move_extra != 0) {
        return;
    }
    if (search->round.finish_by == SQB_NEVER) {
        search->least_working = sqb_later(search->least_working, best->lower_bound);
    } else if (search->plan.lateness == 0) {
        search->finish.bound = sqb_later(search->finish.bound, finish_bound_of(search, best));
    }
}

static void end_round(sqb_replan *search, const sqb_aisle *aisle) {
    const sqb_round *round = &search->round;
    const bool has_found_all = round->is_whole && sqb_finished(search->attempt.solver);
    const bool had_aim = search->minimises_finish && search->plan.last_release > round->start_time;
    if (search->error != SQB_OK || (has_found_all && !had_aim)) {
        search->phase = SQB_REPLAN_REST;
        return;
    }
    if (has_found_all) {
        sqb_finish_note_end(&search->finish, &search->plan, round->finish_by);
    } else if (round->is_whole && !clock_has_left_round(search, aisle)) {
        search->doublings = (uint8_t)sqb_min(search->doublings + 1U, MOST_DOUBLINGS);
    }
    sqb_judge_go_on(search, aisle, SQB_REPLAN_CHOOSE);
}

/* Considers the solver's order if it is new, and else ends the round if that is due. */
SQB_NO_INLINE static sqb_effort review(sqb_replan *search, const sqb_aisle *aisle) {
    sqb_attempt *attempt = &search->attempt;
    const sqb_result best = sqb_best(attempt->solver);
    note_figures(search, &best);
    const sqb_merit merit = {.lateness = best.lateness, .cost = best.cost};
    const bool is_new = best.order != NULL && sqb_is_better(&merit, &attempt->last_candidate);
    const bool is_over = round_is_over(search, aisle);
    const bool may_price = is_over || search->spent >= attempt->next_pricing_at;
    if (is_over && !is_new) {
        end_round(search, aisle);
    } else if (may_price && (is_new || !sqb_judge_catch_up(search, aisle))) {
        attempt->next_pricing_at = search->spent + (uint64_t)UNITS_A_JOB * aisle->queue.waiting;
        if (is_new) {
            attempt->last_candidate = merit;
            sqb_round_expand(&search->round, best.order, search->candidate);
            sqb_judge_consider(search, aisle, SQB_REPLAN_SOLVE);
            return sqb_charge(TO_EXPAND_JOBS, aisle->queue.waiting);
        }
        sqb_judge_begin(search, aisle, SQB_REPLAN_PRICE_PLAN, SQB_REPLAN_SOLVE);
    }
    return SQB_EFFORT_CALL;
}

static sqb_effort solve(sqb_replan *search, const sqb_aisle *aisle) {
    search->error = sqb_step(search->attempt.solver, UNITS_A_PIECE);
    return sqb_charge(TO_STEP_THE_SOLVER, UNITS_A_PIECE) + review(search, aisle);
}

sqb_effort sqb_replan_advance(sqb_replan *search, sqb_aisle *aisle) {
    switch (search->phase) {
    case SQB_REPLAN_PRICE_PLAN:
    case SQB_REPLAN_REPRICE_PLAN:
        return sqb_judge_plan(search, aisle);
    case SQB_REPLAN_CHOOSE:
        return choose(search, aisle);
    case SQB_REPLAN_BUILD:
        return build(search, aisle);
    case SQB_REPLAN_FILL:
        return fill(search, aisle);
    case SQB_REPLAN_SOLVE:
        return solve(search, aisle);
    case SQB_REPLAN_PRICE_CANDIDATE:
        return sqb_judge_candidate(search, aisle);
    case SQB_REPLAN_REST:
        sqb_judge_go_on(search, aisle, SQB_REPLAN_CHOOSE);
        break;
    }
    return SQB_EFFORT_CALL;
}
