/* The search for a better plan: first by nearest neighbour, then in rounds that each hand the
 * solver a problem made from the plan. Every candidate is priced against the plan before it is
 * adopted.
 *
 * The solver is slow on a long plan, above all with time windows. So the rounds over all of it,
 * which give the bound and the proof, take turns with many quick rounds over two stretches. */
#include "planner.h"

#define JOBS_A_PIECE 16U
#define UNITS_A_PIECE 48U
#define EFFORT_A_COPY 12U
#define EFFORT_TO_START 4000U

/* A round is given this much, unless it holds the whole of a short plan and the clock stands still.
 */
#define UNITS_A_ROUND 2000U
#define UNITS_A_CELL 4U

/* A plan of more jobs than these is long. */
#define SHORT_TIMED_PLAN 40U
#define SHORT_PLAN 500U

#define MOST_QUICK_SEGMENTS 40U
#define STRETCH_TURNS_A_WHOLE 3U
#define MOST_DOUBLINGS 24U

/* The solver works this long for each job between candidates, or pricing would crowd it out. */
#define UNITS_A_JOB 8U

enum {
    PRICING_PLAN,
    CUTTING,
    BUILDING,
    FILLING,
    SEARCHING,
    REPRICING_PLAN,
    PRICING_CANDIDATE,
    RESTING
};

static void enter(sqb_replan *search, uint8_t phase) {
    search->phase = phase;
    search->cursor = 0;
}

void sqb_replan_restart(sqb_replan *search) {
    enter(search, PRICING_PLAN);
    search->plan_merit.lateness = 0;
    search->plan_cost = SQB_UNPRICED;
    search->lower_bound = 0;
    search->error = SQB_OK;
    search->builds = 0;
    search->is_first_round = true;
    search->has_times = false;
}

/* In a way that matters to some job. */
static bool clock_has_moved(const sqb_planner *planner, int64_t since) {
    const int64_t time = sqb_planner_origin(planner).time;
    return time < since || (time > since && planner->search.has_times);
}

static void conclude_pricing(sqb_planner *planner) {
    sqb_replan *search = &planner->search;
    const sqb_merit merit = {.lateness = search->walk.lateness,
                             .cost = search->walk.working +
                                     sqb_round_surcharge(&search->round, search->first_move)};
    const bool is_candidate = search->phase == PRICING_CANDIDATE;
    search->has_adopted = is_candidate && sqb_is_better(&merit, &search->plan_merit);
    if (!is_candidate || search->has_adopted) {
        search->plan_merit = merit;
        search->plan_cost = search->walk.working;
        memcpy(sqb_queue_plan(&planner->queue), search->candidate,
               is_candidate ? planner->queue.waiting * sizeof *search->candidate : 0);
    }
    enter(search, is_candidate                    ? search->after_candidate
                  : search->phase == PRICING_PLAN ? CUTTING
                                                  : PRICING_CANDIDATE);
}

/* One piece of walking through the plan or the candidate. */
SQB_NO_INLINE static sqb_effort price(sqb_planner *planner) {
    sqb_replan *search = &planner->search;
    const sqb_queue *queue = &planner->queue;
    const bool is_candidate = search->phase == PRICING_CANDIDATE;
    const sqb_node *order = is_candidate ? search->candidate : sqb_queue_plan(queue);
    const uint32_t first = search->cursor;
    if (first == 0) {
        search->walk = sqb_planner_origin(planner);
        search->priced_at = is_candidate ? search->priced_at : search->walk.time;
        search->walk.time = search->priced_at;
    }
    search->cursor = sqb_min(first + JOBS_A_PIECE, queue->waiting);
    const sqb_effort effort = (search->cursor - first + 1) * (SQB_EFFORT_MOVE + 100);
    for (uint32_t i = first; i < search->cursor; i++) {
        const sqb_entry *entry = &queue->entries[order[i]];
        sqb_motion_run(&planner->motion, &search->walk, &entry->job, entry->service);
        if (i == 0) {
            search->first_move = (uint32_t)(search->walk.arrival - search->priced_at);
        }
        search->has_times =
            search->has_times || entry->job.release > search->priced_at || entry->job.due != 0;
    }
    if (search->cursor == queue->waiting) {
        if (planner->motion.crane->park != NULL) {
            sqb_motion_go(&planner->motion, &search->walk, *planner->motion.crane->park);
        }
        conclude_pricing(planner);
    }
    return effort;
}

static void offer_candidate(sqb_planner *planner, uint8_t then) {
    sqb_replan *search = &planner->search;
    search->after_candidate = then;
    enter(search, clock_has_moved(planner, search->priced_at) ? REPRICING_PLAN : PRICING_CANDIDATE);
}

static bool is_long(const sqb_planner *planner) {
    return planner->queue.waiting > (planner->search.has_times ? SHORT_TIMED_PLAN : SHORT_PLAN);
}

/* A late plan is built again with more haste, for as long as that helps. */
static bool should_build(const sqb_planner *planner) {
    const sqb_replan *search = &planner->search;
    return search->builds == 0 || (search->is_first_round && search->builds <= SQB_MOST_HASTE &&
                                   search->plan_merit.lateness != 0 && is_long(planner) &&
                                   (search->builds == 1 || search->has_adopted));
}

/* Borrows the round's map and the walk, which are both idle. */
SQB_NO_INLINE static sqb_effort begin_nearest(sqb_planner *planner) {
    sqb_replan *search = &planner->search;
    search->walk = sqb_planner_origin(planner);
    search->greedy = (sqb_nearest){
        .order = search->candidate,
        .is_placed = search->round.segment_of,
        .crane = &search->walk,
        .job_time = (uint32_t)((uint64_t)search->plan_cost / sqb_max(planner->queue.waiting, 1)),
        .haste = search->builds++};
    enter(search, BUILDING);
    return sqb_nearest_begin(&search->greedy, &planner->queue);
}

static uint64_t turn_of(uint32_t segments) {
    return UNITS_A_ROUND + (uint64_t)UNITS_A_CELL * segments * segments;
}

static uint32_t choose_segments(sqb_planner *planner) {
    sqb_replan *search = &planner->search;
    const bool fits_whole = planner->queue.waiting + 2 <= search->most_segments;
    if (!is_long(planner) || (fits_whole && search->spent >= search->stretches_end)) {
        return search->most_segments;
    }
    const uint32_t most = sqb_min(search->most_segments, MOST_QUICK_SEGMENTS);
    return SQB_LEAST_SEGMENTS + sqb_random_below(&search->random, most - SQB_LEAST_SEGMENTS + 1);
}

SQB_NO_INLINE static sqb_effort cut(sqb_planner *planner) {
    sqb_replan *search = &planner->search;
    sqb_crane_state origin = sqb_planner_origin(planner);
    origin.time = search->priced_at;
    if (search->is_first_round || origin.time != search->round.start_time) {
        search->lower_bound = 0;
        search->whole_rounds = 0;
    }
    search->round.start_time = origin.time;
    if (planner->queue.waiting < 2) {
        search->lower_bound = search->plan_cost;
        enter(search, RESTING);
        return SQB_EFFORT_CALL;
    }
    sqb_random *random = search->is_first_round ? NULL : &search->random;
    if (search->is_first_round) {
        search->stretches_end =
            search->spent + STRETCH_TURNS_A_WHOLE * turn_of(planner->queue.waiting);
    }
    search->is_first_round = false;
    search->solver_room = search->room;
    enter(search, FILLING);
    return sqb_round_cut(&search->round, &search->solver_room, &planner->queue,
                         choose_segments(planner), &origin, random);
}

SQB_NO_INLINE static sqb_effort start_solver(sqb_replan *search) {
    const sqb_arena *room = &search->solver_room;
    uint64_t turn = turn_of(search->round.problem.node_count);
    if (search->round.is_whole) {
        turn <<= search->whole_rounds;
        search->whole_rounds = (uint8_t)sqb_min(search->whole_rounds + 1U, MOST_DOUBLINGS);
        search->stretches_end = search->spent + (1 + STRETCH_TURNS_A_WHOLE) * turn;
    }
    search->options.initial_order = search->round.uncut_order;
    search->options.seed = sqb_random_next(&search->random);
    search->error = sqb_start(&search->solver, room->base + room->used, sqb_arena_left(room),
                              &search->round.problem, search->method, &search->options);
    search->seen = (sqb_merit){.forbidden_arcs = UINT32_MAX};
    search->round_ends = search->spent + turn;
    enter(search, search->error == SQB_OK ? SEARCHING : RESTING);
    return EFFORT_TO_START;
}

/* Takes up the solver's order if it is new, and else decides whether the round is over. */
SQB_NO_INLINE static sqb_effort review(sqb_planner *planner) {
    sqb_replan *search = &planner->search;
    const sqb_round *round = &search->round;
    const sqb_result best = sqb_best(search->solver);
    const sqb_merit merit = {.lateness = best.lateness, .cost = best.cost};
    search->arena_peak =
        sqb_max(search->arena_peak, search->solver_room.used + best.arena_used - SQB_ARENA_PADDING);
    if (round->is_whole && round->first_move_extra == 0 && best.lower_bound > search->lower_bound) {
        search->lower_bound = best.lower_bound;
    }
    const bool has_finished = sqb_finished(search->solver);
    const bool is_over =
        has_finished ||
        (search->spent >= search->round_ends &&
         (!round->is_whole || is_long(planner) || clock_has_moved(planner, round->start_time)));
    if (best.order != NULL && sqb_is_better(&merit, &search->seen) &&
        (is_over || search->spent >= search->next_look)) {
        search->seen = merit;
        search->next_look = search->spent + (uint64_t)UNITS_A_JOB * planner->queue.waiting;
        sqb_round_expand(round, best.order, search->candidate);
        offer_candidate(planner, SEARCHING);
        return 2 * EFFORT_A_COPY * planner->queue.waiting;
    }
    if (search->error != SQB_OK || (has_finished && round->is_whole)) {
        enter(search, RESTING);
    } else if (is_over) {
        enter(search, clock_has_moved(planner, search->priced_at) ? PRICING_PLAN : CUTTING);
    }
    return SQB_EFFORT_CALL;
}

static sqb_effort advance(sqb_planner *planner) {
    sqb_replan *search = &planner->search;
    sqb_effort effort = SQB_EFFORT_CALL;
    switch (search->phase) {
    case CUTTING:
        return should_build(planner) ? begin_nearest(planner) : cut(planner);
    case BUILDING:
        effort = sqb_nearest_advance(&search->greedy, &planner->queue, &planner->motion);
        if (effort == SQB_DONE) {
            offer_candidate(planner, CUTTING);
        }
        return effort;
    case FILLING:
        effort = sqb_round_fill(&search->round, &planner->queue, &planner->motion);
        return effort != SQB_DONE ? effort : start_solver(search);
    case SEARCHING:
        search->error = sqb_step(search->solver, UNITS_A_PIECE);
        return UNITS_A_PIECE * SQB_EFFORT_PER_UNIT + review(planner);
    case RESTING:
        enter(search, PRICING_PLAN);
        return effort;
    default:
        return price(planner);
    }
}

bool sqb_planner_finished(const sqb_planner *planner) {
    return planner == NULL || (planner->search.phase == RESTING &&
                               (planner->search.error != SQB_OK ||
                                !clock_has_moved(planner, planner->search.round.start_time)));
}

sqb_error sqb_planner_step(sqb_planner *planner, uint64_t work) {
    if (planner == NULL) {
        return SQB_ERROR_ARGUMENT;
    }
    sqb_replan *search = &planner->search;
    search->granted = work < UINT64_MAX - search->granted ? search->granted + work : UINT64_MAX;
    while (search->spent < search->granted && !sqb_planner_finished(planner)) {
        const sqb_effort effort = advance(planner);
        search->spent += effort / SQB_EFFORT_PER_UNIT + 1;
    }
    /* Work that was not needed must not pile up into one long step later. */
    search->granted = search->granted < search->spent ? search->granted : search->spent;
    return search->error;
}

sqb_result sqb_planner_best(const sqb_planner *planner) {
    if (planner == NULL) {
        return sqb_best(NULL);
    }
    const sqb_replan *search = &planner->search;
    sqb_result best = {.status = SQB_FEASIBLE,
                       .length = planner->queue.waiting,
                       .order = sqb_queue_plan(&planner->queue),
                       .cost = search->plan_cost,
                       .lateness = search->plan_merit.lateness,
                       .work = search->spent,
                       .arena_used = search->arena_peak + SQB_ARENA_PADDING};
    /* A bound holds for orders that miss no window, at the time for which it was found. */
    if (best.lateness != 0) {
        best.status = SQB_LATE;
    } else if (best.cost != SQB_UNPRICED && !clock_has_moved(planner, search->round.start_time)) {
        best.lower_bound = search->lower_bound < best.cost ? search->lower_bound : best.cost;
        best.status = best.lower_bound == best.cost ? SQB_OPTIMAL : SQB_FEASIBLE;
    }
    return best;
}
