#include "colony.h"

#include "frontier.h"
#include "polish.h"

/* The paper's parameters. */
#define ANTS 10U
#define CHANCE_STEPS 10U      /* s: in each order, on average */
#define EVAPORATION_PARTS 10U /* 1 / rho and 1 / psi */

/* Trails are multiples of the first one, 1 / (n * the first length), in 1/256. */
#define FIRST_TRAIL 256U
#define STRONGEST_TRAIL (UINT32_C(1) << 24)

enum {
    LAY_TRAILS,
    PREPARE,
    WALK,
    RETURN,
    POLISH
};

struct sqb_colony {
    sqb_frontier frontier;
    sqb_polish *polish;
    sqb_incumbent *best;
    sqb_random *random;
    uint32_t *trails;
    sqb_node *path;
    uint64_t first_length; /* the shortest of the first round, before polishing */
    uint32_t length;
    uint32_t ants_done; /* in this round */
    bool is_first_round;
    uint8_t phase;
};
SQB_STATE_BYTES(sqb_colony, 104);

sqb_colony *sqb_colony_open(const sqb_model *model, sqb_incumbent *best, sqb_random *random,
                            sqb_arena *arena) {
    sqb_colony draft = {
        .best = best, .random = random, .first_length = UINT64_MAX, .is_first_round = true};
    sqb_frontier_lay_out(&draft.frontier, model, arena);
    draft.trails = SQB_CARVE(arena, uint32_t, model->size * model->size);
    draft.path = SQB_CARVE(arena, sqb_node, model->size);
    sqb_colony *colony = SQB_PLACE(arena, sqb_colony, &draft);
    sqb_polish *polish = sqb_polish_open(model, best, arena);
    if (colony == NULL || polish == NULL) {
        return NULL;
    }
    colony->polish = polish;
    return colony;
}

uint64_t sqb_colony_length(const sqb_model *model, const sqb_node *order) {
    uint64_t length = 0;
    for (uint32_t i = 1; i < model->size; i++) {
        length += sqb_arc(model, order[i - 1], order[i]);
    }
    return length != 0 ? length : 1;
}

static uint32_t *trail_of(const sqb_colony *colony, uint32_t from, uint32_t to) {
    return colony->trails + from * colony->frontier.model->size + to;
}

static void move_trail(uint32_t *trail, uint32_t towards) {
    *trail = (*trail * (EVAPORATION_PARTS - 1) + towards) / EVAPORATION_PARTS;
}

static sqb_effort lay_trails(sqb_colony *colony) {
    const uint32_t size = colony->frontier.model->size;
    for (uint32_t to = 0; to < size; to++) {
        *trail_of(colony, colony->length, to) = FIRST_TRAIL;
    }
    if (++colony->length == size) {
        colony->length = 0;
        colony->phase = PREPARE;
    }
    return SQB_EFFORT_CALL + 6 * size;
}

/* An arc's appeal is its trail over this. A free arc counts as costing a half. */
static uint32_t distance_of(const sqb_colony *colony, uint32_t from, uint32_t to) {
    return sqb_max(2 * sqb_arc(colony->frontier.model, from, to), 1);
}

static uint32_t next_ready(const sqb_colony *colony, uint32_t node) {
    return sqb_frontier_next(&colony->frontier, node, colony->length);
}

static uint32_t most_appealing(const sqb_colony *colony, uint32_t from, uint32_t *ready_count) {
    uint32_t chosen = SQB_NO_NODE;
    uint64_t chosen_trail = 0;
    uint64_t chosen_distance = 1;
    for (uint32_t to = next_ready(colony, colony->frontier.model->size); to != SQB_NO_NODE;
         to = next_ready(colony, to), ++*ready_count) {
        const uint32_t trail = *trail_of(colony, from, to);
        const uint32_t distance = distance_of(colony, from, to);
        if (trail * chosen_distance > chosen_trail * distance) {
            chosen = to;
            chosen_trail = trail;
            chosen_distance = distance;
        }
    }
    return chosen;
}

/* Draws in proportion to appeal, in one pass: each node takes over with the chance of its share of
 * the total so far. Appeals are scaled to make the favourite's at least 2^8 and all under 2^16. */
static uint32_t draw_by_appeal(const sqb_colony *colony, uint32_t from, uint32_t favourite) {
    const uint32_t trail_shift = 30 - sqb_highest_bit(*trail_of(colony, from, favourite));
    const uint32_t distance_shift = 31 - sqb_highest_bit(distance_of(colony, from, favourite));
    uint32_t chosen = favourite;
    uint32_t total = 0;
    for (uint32_t to = next_ready(colony, colony->frontier.model->size); to != SQB_NO_NODE;
         to = next_ready(colony, to)) {
        const uint64_t trail = (uint64_t)*trail_of(colony, from, to) << trail_shift;
        const uint64_t distance = (uint64_t)distance_of(colony, from, to) << distance_shift >> 16;
        const uint32_t excess = sqb_highest_bit((uint32_t)(trail >> 31) | 1U);
        const uint64_t divisor = distance >> excess;
        const uint32_t appeal =
            divisor > UINT32_MAX ? 0 : (uint32_t)(trail >> excess) / ((uint32_t)divisor + 1);
        total += appeal;
        chosen = sqb_random_below(colony->random, total) < appeal ? to : chosen;
    }
    return chosen;
}

static sqb_effort walk(sqb_colony *colony) {
    const sqb_model *model = colony->frontier.model;
    uint32_t to = model->start;
    uint32_t ready_count = 0;
    if (colony->length > 0) {
        const uint32_t from = colony->path[colony->length - 1];
        to = most_appealing(colony, from, &ready_count);
        if (sqb_random_below(colony->random, model->size) < CHANCE_STEPS) {
            to = draw_by_appeal(colony, from, to);
            ready_count *= 2;
        }
        move_trail(trail_of(colony, from, to), FIRST_TRAIL);
    }
    colony->path[colony->length++] = (sqb_node)to;
    colony->phase = colony->length < model->size ? WALK : RETURN;
    return 100 + ready_count * (40 + model->arc_effort) + sqb_frontier_visit(&colony->frontier, to);
}

static sqb_effort walk_back(sqb_colony *colony) {
    const sqb_model *model = colony->frontier.model;
    if (colony->length > 0) {
        return sqb_frontier_unvisit(&colony->frontier, colony->path[--colony->length]);
    }
    if (colony->is_first_round) {
        const uint64_t length = sqb_colony_length(model, colony->path);
        colony->first_length = length < colony->first_length ? length : colony->first_length;
    }
    sqb_polish_load(colony->polish, colony->path);
    colony->phase = POLISH;
    return SQB_EFFORT_CALL + 10 * model->size;
}

/* Only the best order so far lays a trail, of 1 / its length. */
static sqb_effort end_round(sqb_colony *colony) {
    const sqb_model *model = colony->frontier.model;
    const sqb_node *order = colony->best->order;
    const uint64_t gain = colony->first_length * FIRST_TRAIL / sqb_colony_length(model, order);
    const uint32_t trail = gain < STRONGEST_TRAIL / model->size
                               ? sqb_max((uint32_t)gain * model->size, FIRST_TRAIL)
                               : STRONGEST_TRAIL;
    for (uint32_t i = 1; i < model->size; i++) {
        move_trail(trail_of(colony, order[i - 1], order[i]), trail);
    }
    colony->ants_done = 0;
    colony->is_first_round = false;
    return model->size * (30 + model->arc_effort);
}

static sqb_effort prepare(sqb_colony *colony) {
    if (colony->ants_done == ANTS) {
        return end_round(colony);
    }
    sqb_effort effort = sqb_polish_advance(colony->polish);
    if (effort == SQB_DONE) {
        effort = sqb_frontier_prepare(&colony->frontier);
    }
    return effort != SQB_DONE ? effort : walk(colony);
}

static sqb_effort polish(sqb_colony *colony) {
    const sqb_effort effort = sqb_polish_advance(colony->polish);
    if (effort == SQB_DONE) {
        colony->ants_done++;
        colony->phase = PREPARE;
    }
    return effort;
}

sqb_effort sqb_colony_advance(sqb_colony *colony) {
    switch (colony->phase) {
    case LAY_TRAILS:
        return lay_trails(colony);
    case PREPARE:
        return prepare(colony);
    case WALK:
        return walk(colony);
    case RETURN:
        return walk_back(colony);
    default:
        return polish(colony);
    }
}

const sqb_node *sqb_colony_order(const sqb_colony *colony) {
    return sqb_polish_order(colony->polish);
}

void sqb_colony_refresh(sqb_colony *colony) {
    colony->frontier.listed = 0;
    sqb_polish_refresh(colony->polish);
}
