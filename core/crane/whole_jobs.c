/* The search over whole jobs, as a planner sees it: its setup and its share of the arena.
 * replan.c does the searching, and appraisal.c the reporting. */
#include "appraisal.h"
#include "planner.h"

typedef struct whole_job_planner {
    sqb_planner planner;
    sqb_replan search;
} whole_job_planner;
SQB_STATE_BYTES(whole_job_planner, 768);

static sqb_replan *search_of(sqb_planner *planner) {
    return &((whole_job_planner *)planner)->search;
}

static const sqb_replan *const_search_of(const sqb_planner *planner) {
    return &((const whole_job_planner *)planner)->search;
}

/* A solver's needs depend on whether these are there, not on what they hold. */
static const int32_t any_cost = 0;
static const sqb_window any_window = {0, 0};

typedef struct round_size {
    uint32_t tables;
    uint32_t total; /* 0 if the method refuses its options */
} round_size;

static round_size measure_round(const sqb_planner_setup *setup, uint32_t segments) {
    sqb_arena trial = {0};
    sqb_round round;
    sqb_round_lay_out_tables(&round, &trial, segments);
    round.problem.costs32 = &any_cost;
    const size_t plain = sqb_arena_minimum(&round.problem, setup->method, &setup->options);
    round.problem.windows = &any_window;
    const size_t timed = sqb_arena_minimum(&round.problem, setup->method, &setup->options);
    const uint32_t tables = trial.used;
    sqb_carve(&trial, 1, sqb_max((uint32_t)plain, (uint32_t)timed));
    return (round_size){tables, plain != 0 ? trial.used : 0};
}

static uint32_t least_segments(const sqb_planner_setup *setup) {
    return sqb_min(sqb_whole_segments(setup->capacity), SQB_LEAST_SEGMENTS);
}

/* The tables get half the room at most: the solver has better use for the rest than more nodes. */
static uint32_t most_segments(const sqb_planner_setup *setup, uint32_t room) {
    uint32_t fits = least_segments(setup);
    for (uint32_t too_many = sqb_whole_segments(setup->capacity) + 1; too_many - fits > 1;) {
        const uint32_t segments = (fits + too_many) / 2;
        const round_size size = measure_round(setup, segments);
        if (size.total <= room && size.tables <= room / 2) {
            fits = segments;
        } else {
            too_many = segments;
        }
    }
    return fits;
}

/* Carves all that lasts from round to round. Returns the room for a candidate plan. */
static sqb_node *lay_out(sqb_round *round, sqb_arena *arena, uint32_t capacity) {
    sqb_round_lay_out(round, arena, capacity);
    return SQB_CARVE(arena, sqb_node, capacity);
}

SQB_NO_INLINE static uint32_t measure_lasting(uint32_t capacity) {
    sqb_arena trial = {0};
    sqb_round round;
    lay_out(&round, &trial, capacity);
    return trial.used;
}

static sqb_error measure(const sqb_planner_setup *setup, uint32_t *least) {
    const uint32_t round = measure_round(setup, least_segments(setup)).total;
    if (round == 0) {
        return setup->options.bound != NULL ? SQB_ERROR_BOUND_UNSUPPORTED : SQB_ERROR_ARGUMENT;
    }
    *least = measure_lasting(setup->capacity) + round;
    return SQB_OK;
}

static void open(sqb_planner *planner, sqb_arena *room, const sqb_planner_setup *setup) {
    sqb_replan *search = search_of(planner);
    search->candidate = lay_out(&search->round, room, setup->capacity);
    search->room = *room;
    search->most_segments = most_segments(setup, sqb_arena_left(room));
    search->method = setup->method;
    search->bound = setup->options.bound;
    search->flags = setup->options.flags;
    search->random.state = setup->options.seed;
    search->minimises_finish = setup->minimises_finish;
    search->round.first_move_extra = setup->minimises_finish ? 0 : setup->first_move_extra;
}

static void restart(sqb_planner *planner) {
    sqb_appraise_change(search_of(planner), &planner->aisle);
    sqb_replan_restart(search_of(planner), &planner->aisle);
}

static sqb_effort advance(sqb_planner *planner) {
    sqb_replan *search = search_of(planner);
    search->spent = planner->spent;
    const sqb_effort effort = sqb_replan_advance(search, &planner->aisle);
    planner->error = search->error;
    return effort;
}

static bool is_finished(const sqb_planner *planner) {
    return sqb_appraisal_is_final(const_search_of(planner), &planner->aisle);
}

static void appraise(const sqb_planner *planner, sqb_result *best) {
    sqb_appraise(const_search_of(planner), &planner->aisle, best);
}

const sqb_search sqb_search_whole_jobs = {.state_bytes = whole_job_planner_bytes,
                                          .needs_method = true,
                                          .measure = measure,
                                          .open = open,
                                          .restart = restart,
                                          .advance = advance,
                                          .is_finished = is_finished,
                                          .appraise = appraise};

size_t sqb_planner_arena_minimum(const sqb_planner_setup *setup) {
    return sqb_planner_arena_minimum_with(setup, &sqb_search_whole_jobs);
}

sqb_error sqb_planner_start(sqb_planner **planner, void *arena, size_t arena_size,
                            const sqb_planner_setup *setup) {
    return sqb_planner_start_with(planner, arena, arena_size, setup, &sqb_search_whole_jobs);
}
