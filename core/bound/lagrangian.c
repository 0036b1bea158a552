/* Subgradient ascent in fixed point. Any multipliers give a true bound, so rounding can only weaken
 * it.
 *
 *     multipliers = the assignment duals                               COPY_DUALS
 *     list the usable arcs                                             LIST_ARCS
 *     for each iteration:                                              SWEEP
 *         find the shortest path by position, under the multipliers
 *         raise those of the nodes that it misses, lower those of the ones that it repeats
 *     sweep again under the best multipliers, to leave their tables    LAST_SWEEP */
#include "lagrangian.h"

#include "direction.h"
#include "duals.h"
#include "position_paths.h"

/* The pace has mostly run down before the most; fewer than the fewest gain little on the duals. */
#define MOST_ITERATIONS 400U
#define FEWEST_ITERATIONS 20U
#define MOST_ARC_VISITS (UINT32_C(1) << 30) /* over all iterations */
/* Costs are scaled by up to 2^8 for finer multipliers, as long as the cutoff stays well within
 * SQB_PATH_LIMIT. */
#define FINEST_SHIFT 8U
#define LARGEST_SCALED_CUTOFF (UINT32_C(1) << 26)
#define LARGEST_MULTIPLIER (SQB_PATH_LIMIT / 4)

/* Directions are in fixed point, with this for 1. */
#define ONE 64
/* A direction follows the mean of about this many subgradients. */
#define DIRECTION_MEMORY 4
/* More visits count as this many, which keeps the norm in 32 bits. */
#define MOST_VISITS_COUNTED 16U
/* The step is in fixed point too, with this for 1. */
#define STEP_ONE 16
/* The step aims at the cutoff, but no higher than this share of it above the bound. */
#define GAP_DIVISOR 4U
/* The pace multiplies the step. It falls to two thirds after so many iterations without a gain. */
#define FULL_PACE 1024
#define SLOWEST_PACE 8U
#define ITERATIONS_BEFORE_SLOWING 8U

/* In place of a scaled bound. */
#define NO_BOUND (-1)

static const sqb_tariff TO_SCALE_DUALS = {.each = 60};
static const sqb_tariff TO_MOVE_MULTIPLIERS = {.each = 100};

typedef enum lagrangian_phase {
    COPY_DUALS,
    LIST_ARCS,
    SWEEP,
    LAST_SWEEP,
    FILLED
} lagrangian_phase;

typedef struct lagrangian {
    sqb_directed directed;
    sqb_position_paths paths;
    sqb_guide *duals;
    int32_t *multipliers;
    int32_t *best_multipliers;
    int32_t *direction;
    uint16_t *visits;
    int32_t best_bound; /* scaled; NO_BOUND until a sweep succeeds */
    uint32_t shift;
    uint32_t cap; /* on an arc: the cutoff when the tables were begun */
    uint32_t pace;
    uint32_t iterations_left; /* 0 from the beginning if there are no tables */
    uint32_t iterations_without_gain;
    lagrangian_phase phase;
} lagrangian;
SQB_STATE_BYTES(lagrangian, 320);

static void lay_out_tables(lagrangian *bound, const sqb_model *model, sqb_arena *arena) {
    sqb_position_paths_lay_out(&bound->paths, model, arena);
    bound->multipliers = SQB_CARVE(arena, int32_t, model->size);
    bound->best_multipliers = SQB_CARVE(arena, int32_t, model->size);
    bound->direction = SQB_CARVE(arena, int32_t, model->size);
    bound->visits = SQB_CARVE(arena, uint16_t, model->size);
}

static uint32_t affordable_iterations(const sqb_model *model) {
    uint64_t visits = 1;
    for (uint32_t node = 0; node < model->size; node++) {
        const uint32_t positions = sqb_position_count(model, node);
        visits += positions * positions + model->size;
    }
    const bool is_affordable = visits < MOST_ARC_VISITS / FEWEST_ITERATIONS;
    return is_affordable ? sqb_min(MOST_ARC_VISITS / (uint32_t)visits, MOST_ITERATIONS) : 0;
}

sqb_guide *sqb_lagrangian_open(const sqb_model *model, sqb_incumbent *best, sqb_guide *duals,
                               sqb_arena *arena) {
    lagrangian draft = {.duals = duals, .best_bound = NO_BOUND, .pace = FULL_PACE};
    sqb_guide_lay_out(&draft.directed.guide, model, best, arena);
    lagrangian *bound = SQB_PLACE(arena, lagrangian, &draft);
    if (bound == NULL) {
        return NULL;
    }
    sqb_arena trial = sqb_arena_trial(arena);
    lay_out_tables(bound, model, &trial);
    if (trial.used - arena->used <= sqb_arena_left(arena) / 2) {
        bound->iterations_left = affordable_iterations(model);
    }
    if (bound->iterations_left != 0) {
        lay_out_tables(bound, model, arena);
    }
    return &bound->directed.guide;
}

static int32_t within_limit(int64_t value) {
    const int32_t limit = LARGEST_MULTIPLIER;
    return value > limit ? limit : (int32_t)(value < -limit ? -limit : value);
}

static void scale_duals(lagrangian *bound) {
    const sqb_guide *guide = &bound->directed.guide;
    while (bound->shift < FINEST_SHIFT && bound->cap << bound->shift <= LARGEST_SCALED_CUTOFF / 2) {
        bound->shift++;
    }
    for (uint32_t node = 0; node < guide->model->size; node++) {
        bound->multipliers[node] =
            within_limit((int64_t)guide->potentials[node] * (INT32_C(1) << bound->shift));
        bound->direction[node] = 0;
    }
}

static sqb_effort copy_duals(lagrangian *bound) {
    const sqb_guide *guide = &bound->directed.guide;
    const sqb_effort effort = sqb_duals_advance(bound->duals);
    if (effort != SQB_DONE) {
        return effort;
    }
    sqb_direct(&bound->directed, bound->duals);
    bound->cap = sqb_cutoff(guide->best);
    if (bound->iterations_left != 0 && bound->cap <= LARGEST_SCALED_CUTOFF) {
        scale_duals(bound);
        bound->paths.model = guide->model;
        bound->phase = LIST_ARCS;
    } else {
        bound->phase = FILLED;
    }
    return sqb_charge(TO_SCALE_DUALS, guide->model->size);
}

static sqb_effort list_arcs(lagrangian *bound) {
    const sqb_effort effort = sqb_position_paths_list_arcs(&bound->paths, bound->cap, bound->shift);
    if (effort != SQB_DONE) {
        return effort;
    }
    bound->phase = bound->paths.has_failed ? FILLED : SWEEP;
    sqb_position_paths_begin_sweep(&bound->paths);
    return SQB_EFFORT_CALL;
}

/* The scaled bound of the sweep just made, or NO_BOUND if its numbers might not add up. */
static int32_t swept_bound(const lagrangian *bound) {
    const sqb_position_paths *paths = &bound->paths;
    int64_t sum = 0;
    int64_t magnitude = 0;
    for (uint32_t node = 0; node < paths->model->size; node++) {
        const int32_t multiplier = node == paths->model->start ? 0 : bound->multipliers[node];
        sum += multiplier;
        magnitude += multiplier < 0 ? -multiplier : multiplier;
    }
    if (paths->has_failed || magnitude > SQB_PATH_LIMIT) {
        return NO_BOUND;
    }
    sum += paths->lengths[paths->cell_rows[paths->model->start]];
    return sum < 0 ? NO_BOUND : (int32_t)sum;
}

/* Polyak's step along a running mean of subgradients, which damps their zigzag. */
static void move_multipliers(lagrangian *bound, int32_t reached) {
    const uint32_t size = bound->paths.model->size;
    memset(bound->visits, 0, size * sizeof *bound->visits);
    sqb_position_paths_trace(&bound->paths, bound->visits);
    uint32_t norm = 0;
    for (uint32_t node = 0; node < size; node++) {
        const int32_t missing = 1 - (int32_t)sqb_min(bound->visits[node], MOST_VISITS_COUNTED);
        int32_t *direction = &bound->direction[node];
        *direction += (missing * ONE - *direction) / DIRECTION_MEMORY;
        norm += (uint32_t)(*direction * *direction) / ONE;
    }
    const uint32_t cutoff = sqb_cutoff(bound->directed.guide.best) << bound->shift;
    const uint32_t gap = sqb_excess(cutoff, reached == NO_BOUND ? 0 : (uint32_t)reached);
    const uint32_t step = sqb_min(gap, cutoff / GAP_DIVISOR) * STEP_ONE / sqb_max(norm, ONE);
    for (uint32_t node = 0; node < size; node++) {
        const int64_t move = (int64_t)step * bound->pace * bound->direction[node];
        bound->multipliers[node] =
            within_limit(bound->multipliers[node] + move / (STEP_ONE * FULL_PACE));
    }
}

static sqb_effort sweep(lagrangian *bound) {
    const sqb_effort effort = sqb_position_paths_sweep(&bound->paths, bound->multipliers);
    if (effort != SQB_DONE) {
        return effort;
    }
    const sqb_guide *guide = &bound->directed.guide;
    const size_t bytes = guide->model->size * sizeof *bound->multipliers;
    const int32_t reached = swept_bound(bound);
    if (reached > bound->best_bound) {
        bound->best_bound = reached;
        bound->iterations_without_gain = 0;
        memcpy(bound->best_multipliers, bound->multipliers, bytes);
        sqb_incumbent_raise_bound(guide->best, sqb_unscale((uint32_t)reached, bound->shift));
    } else if (++bound->iterations_without_gain == ITERATIONS_BEFORE_SLOWING) {
        bound->iterations_without_gain = 0;
        bound->pace = bound->pace * 2 / 3;
    }
    if (bound->best_bound == NO_BOUND) {
        bound->phase = FILLED;
    } else if (--bound->iterations_left == 0 || bound->pace < SLOWEST_PACE ||
               bound->paths.has_failed) {
        memcpy(bound->multipliers, bound->best_multipliers, bytes);
        bound->phase = LAST_SWEEP;
    } else {
        move_multipliers(bound, reached);
    }
    sqb_position_paths_begin_sweep(&bound->paths);
    return sqb_charge(TO_MOVE_MULTIPLIERS, guide->model->size);
}

static sqb_effort last_sweep(lagrangian *bound) {
    const sqb_effort effort = sqb_position_paths_sweep(&bound->paths, bound->multipliers);
    if (effort != SQB_DONE) {
        return effort;
    }
    SQB_ASSERT(!bound->paths.has_failed); /* the same sweep has succeeded before */
    sqb_guide *guide = &bound->directed.guide;
    guide->potentials = bound->multipliers;
    guide->exits = bound->paths.lengths;
    guide->exit_rows = bound->paths.cell_rows;
    guide->shift = bound->shift;
    bound->phase = FILLED;
    return SQB_EFFORT_CALL;
}

sqb_effort sqb_lagrangian_advance(sqb_guide *guide) {
    lagrangian *bound = (lagrangian *)guide;
    switch (bound->phase) {
    case COPY_DUALS:
        return copy_duals(bound);
    case LIST_ARCS:
        return list_arcs(bound);
    case SWEEP:
        return sweep(bound);
    case LAST_SWEEP:
        return last_sweep(bound);
    case FILLED:
        break;
    }
    return SQB_DONE;
}

static sqb_guide *open_with_duals(const sqb_model *model, sqb_incumbent *best, sqb_arena *arena) {
    sqb_guide *duals = sqb_duals_open(model, best, arena);
    return sqb_lagrangian_open(model, best, duals, arena);
}

const sqb_bound sqb_bound_lagrangian = {.open = open_with_duals, .advance = sqb_lagrangian_advance};
