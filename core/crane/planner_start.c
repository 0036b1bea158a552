/* Checks a planner's setup and lays it out. */
#include "planner.h"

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

SQB_NO_INLINE static sqb_error check(const sqb_planner_setup *setup) {
    if (setup == NULL || setup->method == NULL || setup->link_capacity > SQB_NO_LINK) {
        return SQB_ERROR_ARGUMENT;
    }
    if (setup->capacity == 0 || setup->capacity > SQB_MAX_NODES - 2) {
        return SQB_ERROR_NODE_COUNT;
    }
    sqb_motion motion;
    return sqb_point_is_valid(setup->position) ? sqb_motion_prepare(&motion, setup->crane)
                                               : SQB_ERROR_CRANE_DATA;
}

/* Carves all that lasts from round to round. Returns the room for a candidate plan. */
static sqb_node *lay_out(sqb_queue *queue, sqb_round *round, sqb_arena *arena,
                         const sqb_planner_setup *setup) {
    const uint32_t links = setup->link_capacity != 0 ? setup->link_capacity : setup->capacity;
    sqb_queue_lay_out(queue, arena, setup->capacity, links);
    sqb_round_lay_out(round, arena, setup->capacity);
    return SQB_CARVE(arena, sqb_node, setup->capacity);
}

SQB_NO_INLINE static uint32_t measure_lasting(const sqb_planner_setup *setup) {
    sqb_arena trial = {.used = sqb_planner_bytes};
    sqb_queue queue;
    sqb_round round;
    lay_out(&queue, &round, &trial, setup);
    return trial.used;
}

/* Of a checked setup; 0 if the method refuses its options. */
SQB_INLINE uint32_t least_arena(const sqb_planner_setup *setup) {
    const uint32_t round = measure_round(setup, least_segments(setup)).total;
    return round != 0 ? measure_lasting(setup) + round + SQB_ARENA_PADDING : 0;
}

size_t sqb_planner_arena_minimum(const sqb_planner_setup *setup) {
    return check(setup) == SQB_OK ? least_arena(setup) : 0;
}

sqb_error sqb_planner_start(sqb_planner **planner, void *arena, size_t arena_size,
                            const sqb_planner_setup *setup) {
    if (planner == NULL) {
        return SQB_ERROR_ARGUMENT;
    }
    *planner = NULL;
    const sqb_error error = arena != NULL || arena_size == 0 ? check(setup) : SQB_ERROR_ARGUMENT;
    if (error != SQB_OK) {
        return error;
    }
    const uint32_t least = least_arena(setup);
    if (least == 0) {
        return setup->options.bound != NULL ? SQB_ERROR_BOUND_UNSUPPORTED : SQB_ERROR_ARGUMENT;
    }
    if (arena_size < least) {
        return SQB_ERROR_ARENA_TOO_SMALL;
    }
    sqb_arena room = sqb_arena_over(arena, arena_size);
    sqb_planner *made = SQB_CARVE_STATE(&room, sqb_planner);
    SQB_ASSERT(made != NULL);
    sqb_replan *search = &made->search;
    room.peak = &search->arena_peak;
    search->candidate = lay_out(&made->aisle.queue, &search->round, &room, setup);
    search->room = room;
    search->most_segments = most_segments(setup, sqb_arena_left(&room));
    search->method = setup->method;
    search->options = setup->options;
    search->options.fault = NULL;
    search->random.state = setup->options.seed;
    search->round.first_move_extra = setup->first_move_extra;
    made->aisle.position = setup->position;
    made->aisle.queue.overtake_limit = setup->overtake_limit;
    sqb_replan_restart(search);
    *planner = made;
    return sqb_motion_prepare(&made->aisle.motion, setup->crane);
}
