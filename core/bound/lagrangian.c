#include "lagrangian.h"

#include "position_paths.h"

#define MOST_ROUNDS 400U
#define FEWEST_ROUNDS 20U
#define MOST_ARC_VISITS (UINT64_C(1) << 30) /* over all rounds */
#define ROUNDS_BEFORE_SLOWING 8U
#define FINEST_SHIFT 8U
#define LARGEST_SCALED_CUTOFF (UINT32_C(1) << 26)
/* Directions and the pace are in fixed point, with this for 1. */
#define ONE 64
#define FIRST_PACE (16 * ONE)
#define SLOWEST_PACE 8U
#define DIRECTION_MEMORY 4 /* rounds */

enum {
    COPY_DUALS,
    LIST_ARCS,
    SWEEP,
    LAST_SWEEP,
    FILLED
};

typedef struct lagrangian {
    sqb_directed directed;
    sqb_position_paths paths;
    sqb_guide *duals;
    int32_t *multipliers;
    int32_t *best_multipliers;
    int32_t *direction;
    uint16_t *visits;
    int32_t best_bound; /* scaled; negative until a sweep succeeds */
    uint32_t shift;
    uint32_t cap;
    uint32_t pace;
    uint32_t rounds_left; /* 0 from the beginning if there are no tables */
    uint32_t rounds_without_gain;
    uint8_t phase;
} lagrangian;
SQB_STATE_BYTES(lagrangian, 320);

static void lay_out_tables(lagrangian *bound, const sqb_model *model, sqb_arena *arena) {
    sqb_position_paths_lay_out(&bound->paths, model, arena);
    bound->multipliers = SQB_CARVE(arena, int32_t, model->size);
    bound->best_multipliers = SQB_CARVE(arena, int32_t, model->size);
    bound->direction = SQB_CARVE(arena, int32_t, model->size);
    bound->visits = SQB_CARVE(arena, uint16_t, model->size);
}

static uint32_t affordable_rounds(const sqb_model *model) {
    uint64_t visits = 1;
    for (uint32_t node = 0; node < model->size; node++) {
        const uint32_t positions = sqb_position_count(model, node);
        visits += positions * positions + model->size;
    }
    const bool is_affordable = visits < MOST_ARC_VISITS / FEWEST_ROUNDS;
    return is_affordable ? sqb_min((uint32_t)MOST_ARC_VISITS / (uint32_t)visits, MOST_ROUNDS) : 0;
}

sqb_guide *sqb_lagrangian_open(const sqb_model *model, sqb_incumbent *best, sqb_guide *duals,
                               sqb_arena *arena) {
    lagrangian draft = {.duals = duals, .best_bound = -1, .pace = FIRST_PACE};
    sqb_guide_lay_out(&draft.directed.guide, model, best, arena);
    lagrangian *bound = SQB_PLACE(arena, lagrangian, &draft);
    if (bound == NULL) {
        return NULL;
    }
    sqb_arena trial = sqb_arena_trial(arena);
    lay_out_tables(bound, model, &trial);
    if (trial.used - arena->used <= sqb_arena_left(arena) / 2) {
        bound->rounds_left = affordable_rounds(model);
    }
    if (bound->rounds_left != 0) {
        lay_out_tables(bound, model, arena);
    }
    return &bound->directed.guide;
}

static int32_t within_limit(int64_t value) {
    const int32_t limit = SQB_PATH_LIMIT / 4;
    return value > limit ? limit : (int32_t)(value < -limit ? -limit : value);
}

static sqb_effort copy_duals(lagrangian *bound) {
    const sqb_guide *guide = &bound->directed.guide;
    const sqb_effort effort = sqb_duals_advance(bound->duals);
    if (effort != SQB_DONE) {
        return effort;
    }
    sqb_direct(&bound->directed, bound->duals, sqb_is_narrower_reversed(guide->model));
    bound->cap = sqb_cutoff(guide->best);
    bound->phase = FILLED;
    if (bound->rounds_left != 0 && bound->cap <= LARGEST_SCALED_CUTOFF) {
        while (bound->shift < FINEST_SHIFT &&
               bound->cap << bound->shift <= LARGEST_SCALED_CUTOFF / 2) {
            bound->shift++;
        }
        for (uint32_t node = 0; node < guide->model->size; node++) {
            bound->multipliers[node] =
                within_limit((int64_t)guide->potentials[node] * (INT32_C(1) << bound->shift));
            bound->direction[node] = 0;
        }
        bound->paths.model = guide->model;
        bound->phase = LIST_ARCS;
    }
    return 60 * guide->model->size;
}

/* The scaled bound of the sweep just made, or -1 if its numbers cannot be trusted to add up. */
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
        return -1;
    }
    sum += paths->lengths[paths->cell_rows[paths->model->start]];
    return sum < 0 ? -1 : (int32_t)sum;
}

/* Polyak's step along a running mean of subgradients, which damps their zigzag. */
static void move_multipliers(lagrangian *bound, int32_t reached) {
    const uint32_t size = bound->paths.model->size;
    memset(bound->visits, 0, size * sizeof *bound->visits);
    sqb_position_paths_trace(&bound->paths, bound->visits);
    uint32_t norm = 0;
    for (uint32_t node = 0; node < size; node++) {
        const int32_t missing = 1 - (int32_t)sqb_min(bound->visits[node], ONE / 4);
        int32_t *direction = &bound->direction[node];
        *direction += (missing * ONE - *direction) / DIRECTION_MEMORY;
        norm += (uint32_t)(*direction * *direction) / ONE;
    }
    const uint32_t cutoff = sqb_cutoff(bound->directed.guide.best) << bound->shift;
    const uint32_t gap = cutoff - sqb_min(cutoff, reached < 0 ? 0 : (uint32_t)reached);
    const uint32_t step = sqb_min(gap, cutoff / 4) * 16 / sqb_max(norm, ONE);
    for (uint32_t node = 0; node < size; node++) {
        const int64_t move = (int64_t)step * bound->pace * bound->direction[node];
        bound->multipliers[node] =
            within_limit(bound->multipliers[node] + move / (16 * FIRST_PACE));
    }
}

static sqb_effort end_round(lagrangian *bound) {
    const sqb_guide *guide = &bound->directed.guide;
    const size_t bytes = guide->model->size * sizeof *bound->multipliers;
    const int32_t reached = swept_bound(bound);
    if (reached > bound->best_bound) {
        bound->best_bound = reached;
        bound->rounds_without_gain = 0;
        memcpy(bound->best_multipliers, bound->multipliers, bytes);
        const uint32_t scaled = reached > 0 ? (uint32_t)reached : 0;
        sqb_incumbent_raise_bound(guide->best, (scaled + (1U << bound->shift) - 1) >> bound->shift);
    } else if (++bound->rounds_without_gain == ROUNDS_BEFORE_SLOWING) {
        bound->rounds_without_gain = 0;
        bound->pace = bound->pace * 2 / 3;
    }
    if (bound->best_bound < 0) {
        bound->phase = FILLED;
    } else if (--bound->rounds_left == 0 || bound->pace < SLOWEST_PACE || bound->paths.has_failed) {
        memcpy(bound->multipliers, bound->best_multipliers, bytes);
        bound->phase = LAST_SWEEP;
    } else {
        move_multipliers(bound, reached);
    }
    sqb_position_paths_begin_sweep(&bound->paths);
    return 100 * guide->model->size;
}

static void publish(lagrangian *bound) {
    sqb_guide *guide = &bound->directed.guide;
    guide->potentials = bound->multipliers;
    guide->exits = bound->paths.lengths;
    guide->exit_rows = bound->paths.cell_rows;
    guide->shift = bound->shift;
    bound->phase = FILLED;
}

sqb_effort sqb_lagrangian_advance(sqb_guide *guide) {
    lagrangian *bound = (lagrangian *)guide;
    if (bound->phase == FILLED) {
        return SQB_DONE;
    }
    if (bound->phase == COPY_DUALS) {
        return copy_duals(bound);
    }
    const sqb_effort effort =
        bound->phase == LIST_ARCS
            ? sqb_position_paths_list_arcs(&bound->paths, bound->cap, bound->shift)
            : sqb_position_paths_sweep(&bound->paths, bound->multipliers);
    if (effort != SQB_DONE) {
        return effort;
    }
    if (bound->phase == SWEEP) {
        return end_round(bound);
    }
    if (bound->phase == LAST_SWEEP) {
        publish(bound);
    } else {
        bound->phase = bound->paths.has_failed ? FILLED : SWEEP;
        sqb_position_paths_begin_sweep(&bound->paths);
    }
    return SQB_EFFORT_CALL;
}

static sqb_guide *open_with_duals(const sqb_model *model, sqb_incumbent *best, sqb_arena *arena) {
    uint32_t lasting_end = 0;
    sqb_guide *duals = sqb_duals_open(model, best, arena, &lasting_end);
    return sqb_lagrangian_open(model, best, duals, arena);
}

const sqb_bound sqb_bound_lagrangian = {.open = open_with_duals, .advance = sqb_lagrangian_advance};
