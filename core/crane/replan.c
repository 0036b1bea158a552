/* Candidates come first from nearest neighbour, and then from rounds that each hand the solver a
 * problem made from the plan.
 *
 *     price the plan                                                   PRICE_PLAN   pricing.c
 *     once, or while more haste helps a late plan:                     CHOOSE
 *         consider the order by nearest neighbour                      BUILD        nearest.c
 *     until a round over the whole plan has finished:
 *         cut the plan into segments, and table their costs            CHOOSE, FILL round.c
 *         while the round lasts: consider each new order of the solver SOLVE
 *     finished, until the clock moves; then begin again                REST
 *
 *     to consider a candidate:
 *         if the clock has moved, price the plan again                 REPRICE_PLAN
 *         price the candidate, and adopt it if it is better            PRICE_CANDIDATE
 *
 * The solver is slow on a long plan, above all with time windows. There the rounds over all of it,
 * which give the bound and the proof, take turns with many quick rounds over two stretches. */
#include "replan.h"

/* The solver is granted this much between two looks at its result. */
#define UNITS_A_PIECE 48U
/* The solver works this long for each job between candidates, or pricing would crowd it out. */
#define UNITS_A_JOB 8U

/* A round lasts this long, unless it holds the whole of a short plan and the clock stands still.
 * Each whole round lasts twice as long as the one before, so that a proof can come in the end. */
#define UNITS_A_ROUND 2000U
#define UNITS_AN_ARC 4U
#define MOST_DOUBLINGS 24U

/* A plan of more jobs than these is long. */
#define SHORT_TIMED_PLAN 40U
#define SHORT_PLAN 500U
/* Its quick rounds are as small as a short timed plan, and get three times the work of its whole
 * ones. */
#define MOST_QUICK_SEGMENTS 40U
#define QUICK_SHARE 3U

static const sqb_tariff TO_START_A_SOLVER = {.each = 4000};
static const sqb_tariff TO_STEP_THE_SOLVER = {.each = SQB_EFFORT_PER_UNIT};
static const sqb_tariff TO_EXPAND_JOBS = {.each = 24};

static void enter(sqb_replan *search, sqb_replan_phase phase) {
    search->phase = phase;
    search->pricing.jobs_done = 0;
}

void sqb_replan_restart(sqb_replan *search) {
    enter(search, SQB_REPLAN_PRICE_PLAN);
    search->plan_merit.lateness = 0;
    search->plan_cost = SQB_UNPRICED;
    search->lower_bound = 0;
    search->error = SQB_OK;
    search->builds = 0;
    search->is_first_round = true;
    search->pricing.has_met_times = false;
}

/* A clock that goes on changes nothing for jobs without due times or releases still to come. */
static bool clock_has_moved(const sqb_replan *search, const sqb_aisle *aisle, int64_t since) {
    const int64_t time = sqb_aisle_start_time(aisle);
    return time < since || (time > since && search->pricing.has_met_times);
}

bool sqb_replan_is_stale(const sqb_replan *search, const sqb_aisle *aisle) {
    return clock_has_moved(search, aisle, search->round.start_time);
}

static bool price_is_stale(const sqb_replan *search, const sqb_aisle *aisle) {
    return clock_has_moved(search, aisle, search->pricing.start_time);
}

static bool is_long(const sqb_replan *search, const sqb_aisle *aisle) {
    return aisle->queue.waiting > (search->pricing.has_met_times ? SHORT_TIMED_PLAN : SHORT_PLAN);
}

/* ---- Considering a candidate ---- */

static sqb_merit merit_priced(const sqb_replan *search) {
    const sqb_pricing *pricing = &search->pricing;
    const uint32_t surcharge = sqb_round_surcharge(&search->round, pricing->first_move);
    return (sqb_merit){.lateness = pricing->crane.lateness,
                       .cost = pricing->crane.working + surcharge};
}

static void note_price_of_plan(sqb_replan *search) {
    search->plan_merit = merit_priced(search);
    search->plan_cost = search->pricing.crane.working;
}

SQB_NO_INLINE static sqb_effort price_plan(sqb_replan *search, const sqb_aisle *aisle,
                                           sqb_replan_phase next) {
    if (search->pricing.jobs_done == 0) {
        search->pricing.start_time = sqb_aisle_start_time(aisle);
    }
    const sqb_effort effort =
        sqb_pricing_advance(&search->pricing, aisle, sqb_queue_plan(&aisle->queue));
    if (sqb_pricing_is_complete(&search->pricing, aisle)) {
        note_price_of_plan(search);
        search->has_adopted = false;
        enter(search, next);
    }
    return effort;
}

/* From the same start time as the plan, even if the clock moves meanwhile. */
SQB_NO_INLINE static sqb_effort price_candidate(sqb_replan *search, sqb_aisle *aisle) {
    SQB_ASSERT(search->plan_cost != SQB_UNPRICED);
    const sqb_effort effort = sqb_pricing_advance(&search->pricing, aisle, search->candidate);
    if (sqb_pricing_is_complete(&search->pricing, aisle)) {
        const sqb_merit merit = merit_priced(search);
        search->has_adopted = sqb_is_better(&merit, &search->plan_merit);
        if (search->has_adopted) {
            memcpy(sqb_queue_plan(&aisle->queue), search->candidate,
                   aisle->queue.waiting * sizeof *search->candidate);
            note_price_of_plan(search);
        }
        enter(search, search->after_candidate);
    }
    return effort;
}

static void consider_candidate(sqb_replan *search, const sqb_aisle *aisle, sqb_replan_phase then) {
    search->after_candidate = then;
    enter(search,
          price_is_stale(search, aisle) ? SQB_REPLAN_REPRICE_PLAN : SQB_REPLAN_PRICE_CANDIDATE);
}

/* ---- Nearest neighbour ---- */

/* A long plan that is late is built again with more haste, for as long as that helps. */
static bool building_is_due(const sqb_replan *search, const sqb_aisle *aisle) {
    if (search->builds == 0) {
        return true;
    }
    const bool haste_may_help =
        search->builds <= SQB_MOST_HASTE && (search->builds == 1 || search->has_adopted);
    return haste_may_help && search->is_first_round && search->plan_merit.lateness != 0 &&
           is_long(search, aisle);
}

SQB_NO_INLINE static sqb_effort begin_building(sqb_replan *search, const sqb_aisle *aisle) {
    search->greedy = (sqb_nearest){
        .order = search->candidate,
        .is_placed = search->round.segment_of, /* idle between rounds */
        .crane = sqb_aisle_crane_at(aisle, sqb_aisle_start_time(aisle)),
        .job_time = (uint32_t)((uint64_t)search->plan_cost / sqb_max(aisle->queue.waiting, 1)),
        .haste = search->builds++};
    enter(search, SQB_REPLAN_BUILD);
    return sqb_nearest_begin(&search->greedy, &aisle->queue);
}

static sqb_effort build(sqb_replan *search, const sqb_aisle *aisle) {
    const sqb_effort effort = sqb_nearest_advance(&search->greedy, &aisle->queue, &aisle->motion);
    if (effort == SQB_DONE) {
        consider_candidate(search, aisle, SQB_REPLAN_CHOOSE);
    }
    return effort;
}

/* ---- Rounds ---- */

static uint64_t units_for_round(uint32_t segments) {
    return UNITS_A_ROUND + (uint64_t)UNITS_AN_ARC * segments * segments;
}

static uint32_t choose_segments(sqb_replan *search, const sqb_aisle *aisle) {
    const bool fits_whole = sqb_whole_segments(aisle->queue.waiting) <= search->most_segments;
    if (!is_long(search, aisle) || (fits_whole && search->spent >= search->next_whole_at)) {
        return search->most_segments;
    }
    const uint32_t most = sqb_min(search->most_segments, MOST_QUICK_SEGMENTS);
    SQB_ASSERT(most >= SQB_LEAST_SEGMENTS);
    return SQB_LEAST_SEGMENTS + sqb_random_below(&search->random, most - SQB_LEAST_SEGMENTS + 1);
}

SQB_NO_INLINE static sqb_effort begin_round(sqb_replan *search, const sqb_aisle *aisle) {
    const sqb_crane_state origin = sqb_aisle_crane_at(aisle, search->pricing.start_time);
    if (search->is_first_round || origin.time != search->round.start_time) {
        search->lower_bound = 0;
        search->whole_rounds = 0;
    }
    search->round.start_time = origin.time;
    if (aisle->queue.waiting <= 1) {
        search->lower_bound = search->plan_cost;
        enter(search, SQB_REPLAN_REST);
        return SQB_EFFORT_CALL;
    }
    /* The first round works on the front of the plan, which the crane will want first. */
    sqb_random *random = search->is_first_round ? NULL : &search->random;
    if (search->is_first_round) {
        search->next_whole_at = search->spent + QUICK_SHARE * units_for_round(aisle->queue.waiting);
        search->is_first_round = false;
    }
    search->solver_room = search->room;
    enter(search, SQB_REPLAN_FILL);
    return sqb_round_cut(&search->round, &search->solver_room, &aisle->queue,
                         choose_segments(search, aisle), &origin, random);
}

SQB_NO_INLINE static sqb_effort start_solver(sqb_replan *search) {
    const sqb_arena *room = &search->solver_room;
    uint64_t units = units_for_round(search->round.problem.node_count);
    if (search->round.is_whole) {
        units <<= search->whole_rounds;
        search->whole_rounds = (uint8_t)sqb_min(search->whole_rounds + 1U, MOST_DOUBLINGS);
        search->next_whole_at = search->spent + (1 + QUICK_SHARE) * units;
    }
    search->options.initial_order = search->round.uncut_order;
    search->options.seed = sqb_random_next(&search->random);
    search->error = sqb_start(&search->solver, room->base + room->used, sqb_arena_left(room),
                              &search->round.problem, search->method, &search->options);
    search->last_candidate = (sqb_merit){.forbidden_arcs = UINT32_MAX};
    search->round_ends_at = search->spent + units;
    enter(search, search->error == SQB_OK ? SQB_REPLAN_SOLVE : SQB_REPLAN_REST);
    return sqb_charge(TO_START_A_SOLVER, 1);
}

static sqb_effort fill(sqb_replan *search, const sqb_aisle *aisle) {
    const sqb_effort effort = sqb_round_fill(&search->round, &aisle->queue, &aisle->motion);
    return effort != SQB_DONE ? effort : start_solver(search);
}

static bool round_is_over(const sqb_replan *search, const sqb_aisle *aisle) {
    const bool has_no_limit =
        search->round.is_whole && !is_long(search, aisle) && !sqb_replan_is_stale(search, aisle);
    return sqb_finished(search->solver) ||
           (!has_no_limit && search->spent >= search->round_ends_at);
}

/* The solver's bound is the plan's only if its problem is the whole plan, at the true costs. */
static void note_figures(sqb_replan *search, const sqb_result *best) {
    const uint32_t used = search->solver_room.used + best->arena_used - SQB_ARENA_PADDING;
    *search->room.peak = sqb_max(*search->room.peak, used);
    if (search->round.is_whole && search->round.first_move_extra == 0 &&
        best->lower_bound > search->lower_bound) {
        search->lower_bound = best->lower_bound;
    }
}

/* Considers the solver's order if it is new, and else ends the round if that is due. */
SQB_NO_INLINE static sqb_effort review(sqb_replan *search, const sqb_aisle *aisle) {
    const sqb_result best = sqb_best(search->solver);
    note_figures(search, &best);
    const sqb_merit merit = {.lateness = best.lateness, .cost = best.cost};
    const bool is_new = best.order != NULL && sqb_is_better(&merit, &search->last_candidate);
    const bool is_over = round_is_over(search, aisle);
    if (is_new && (is_over || search->spent >= search->next_candidate_at)) {
        search->last_candidate = merit;
        search->next_candidate_at = search->spent + (uint64_t)UNITS_A_JOB * aisle->queue.waiting;
        sqb_round_expand(&search->round, best.order, search->candidate);
        consider_candidate(search, aisle, SQB_REPLAN_SOLVE);
        return sqb_charge(TO_EXPAND_JOBS, aisle->queue.waiting);
    }
    if (search->error != SQB_OK || (search->round.is_whole && sqb_finished(search->solver))) {
        enter(search, SQB_REPLAN_REST);
    } else if (is_over) {
        enter(search, price_is_stale(search, aisle) ? SQB_REPLAN_PRICE_PLAN : SQB_REPLAN_CHOOSE);
    }
    return SQB_EFFORT_CALL;
}

static sqb_effort solve(sqb_replan *search, const sqb_aisle *aisle) {
    search->error = sqb_step(search->solver, UNITS_A_PIECE);
    return sqb_charge(TO_STEP_THE_SOLVER, UNITS_A_PIECE) + review(search, aisle);
}

sqb_effort sqb_replan_advance(sqb_replan *search, sqb_aisle *aisle) {
    switch (search->phase) {
    case SQB_REPLAN_PRICE_PLAN:
        return price_plan(search, aisle, SQB_REPLAN_CHOOSE);
    case SQB_REPLAN_CHOOSE:
        return building_is_due(search, aisle) ? begin_building(search, aisle)
                                              : begin_round(search, aisle);
    case SQB_REPLAN_BUILD:
        return build(search, aisle);
    case SQB_REPLAN_FILL:
        return fill(search, aisle);
    case SQB_REPLAN_SOLVE:
        return solve(search, aisle);
    case SQB_REPLAN_REPRICE_PLAN:
        return price_plan(search, aisle, SQB_REPLAN_PRICE_CANDIDATE);
    case SQB_REPLAN_PRICE_CANDIDATE:
        return price_candidate(search, aisle);
    case SQB_REPLAN_REST:
        SQB_ASSERT(!sqb_replan_is_finished(search, aisle));
        enter(search, SQB_REPLAN_PRICE_PLAN);
        break;
    }
    return SQB_EFFORT_CALL;
}
