/* An arc's appeal is its pheromone over its cost. Ants wear away the pheromone that they follow,
 * which sends the next ant elsewhere, and only the best order lays more.
 *
 *     give every arc the first pheromone                               SPREAD
 *     for ever, an iteration:
 *         for each of ten ants:                                        NEXT_ANT
 *             until its order is whole:                                WALK
 *                 take the arc of most appeal, or at times draw one
 *                 move its pheromone towards the first
 *             take back the visits, for the next ant's sake            WALK_BACK
 *             polish the order and offer it                            POLISH
 *         move the pheromone of the best order towards 1 / its cost    end_iteration */
#include "colony.h"

#include "frontier.h"
#include "polish.h"

/* By the node. */
static const sqb_tariff TO_SPREAD_A_ROW = {.once = 40, .each = 6};
static const sqb_tariff TO_CHOOSE_AN_ARC = {.once = 100, .each = 40, .arcs = 1};
static const sqb_tariff TO_BEGIN_POLISHING = {.once = 40, .each = 10};
static const sqb_tariff TO_END_AN_ITERATION = {.each = 30, .arcs = 1};

/* The paper's parameters. */
#define ANTS 10U
#define DRAWN_STEPS 10U       /* s: in each order, on average */
#define EVAPORATES_ONE_IN 10U /* 1 / rho and 1 / psi */

/* Pheromone is counted in 1/256 of the first, which stands for 1 / (n * the first cost). So it can
 * be spread before that cost is known. The cap keeps ten times any amount within 32 bits. */
#define FIRST_PHEROMONE 256U
#define MOST_PHEROMONE (UINT32_C(1) << 24)

/* For a draw, the favourite's pheromone and distance are scaled to have these highest bits. Its
 * appeal is then from 2^14 to 2^16 and no other is higher, so that a total fits 32 bits. */
#define TOP_BIT 31U
#define PHEROMONE_TOP_BIT 30U
#define DISTANCE_TOP_BIT 15U

typedef enum colony_phase {
    SPREAD,
    NEXT_ANT,
    WALK,
    WALK_BACK,
    POLISH
} colony_phase;

struct sqb_colony {
    sqb_frontier frontier;
    sqb_polish *polish;
    sqb_incumbent *best;
    sqb_random *random;
    uint32_t *pheromone; /* by arc */
    sqb_node *path;
    uint64_t first_cost; /* the least of the first iteration, before polishing */
    uint32_t length;     /* of the path */
    uint32_t ants_done;  /* in this iteration */
    colony_phase phase;
    uint16_t rows_spread;
    bool is_first_iteration;
};
SQB_STATE_BYTES(sqb_colony, 104);

sqb_colony *sqb_colony_open(const sqb_model *model, sqb_incumbent *best, sqb_random *random,
                            sqb_arena *arena) {
    sqb_colony draft = {
        .best = best,
        .random = random,
        .first_cost = UINT64_MAX,
        .phase = SPREAD,
        .is_first_iteration = true,
    };
    sqb_frontier_lay_out(&draft.frontier, model, arena);
    draft.pheromone = SQB_CARVE(arena, uint32_t, model->size * model->size);
    draft.path = SQB_CARVE(arena, sqb_node, model->size);
    sqb_colony *colony = SQB_PLACE(arena, sqb_colony, &draft);
    sqb_polish *polish = sqb_polish_open(model, best, arena);
    if (colony == NULL || polish == NULL) {
        return NULL;
    }
    colony->polish = polish;
    return colony;
}

uint64_t sqb_colony_cost(const sqb_model *model, const sqb_node *order) {
    SQB_ASSERT(sqb_has_both_ends(model, order));
    uint64_t cost = 0;
    for (uint32_t i = 1; i < model->size; i++) {
        cost += sqb_arc(model, order[i - 1], order[i]);
    }
    return cost != 0 ? cost : 1;
}

static const sqb_model *model_of(const sqb_colony *colony) {
    return colony->frontier.model;
}

static uint32_t *pheromone_on(const sqb_colony *colony, uint32_t from, uint32_t to) {
    return colony->pheromone + from * model_of(colony)->size + to;
}

static void move_pheromone(uint32_t *pheromone, uint32_t towards) {
    *pheromone = (*pheromone * (EVAPORATES_ONE_IN - 1) + towards) / EVAPORATES_ONE_IN;
    SQB_ASSERT(*pheromone >= FIRST_PHEROMONE && *pheromone <= MOST_PHEROMONE);
}

static sqb_effort spread_row(sqb_colony *colony) {
    const uint32_t size = model_of(colony)->size;
    const uint32_t from = colony->rows_spread++;
    for (uint32_t to = 0; to < size; to++) {
        *pheromone_on(colony, from, to) = FIRST_PHEROMONE;
    }
    if (colony->rows_spread == size) {
        colony->phase = NEXT_ANT;
    }
    return sqb_charge(TO_SPREAD_A_ROW, size);
}

/* An arc's cost in halves, so that a free arc can count as one. */
static uint32_t distance_of(const sqb_colony *colony, uint32_t from, uint32_t to) {
    return sqb_max(2 * sqb_arc(model_of(colony), from, to), 1);
}

static uint32_t next_ready(const sqb_colony *colony, uint32_t node) {
    return sqb_frontier_next(&colony->frontier, node, colony->length);
}

static uint32_t first_ready(const sqb_colony *colony) {
    return next_ready(colony, sqb_frontier_head(&colony->frontier));
}

/* Compares the fractions by multiplying across. Adds the nodes that it weighs to `weighed`. */
static uint32_t most_appealing(const sqb_colony *colony, uint32_t from, uint32_t *weighed) {
    uint32_t chosen = SQB_NO_NODE;
    uint64_t chosen_pheromone = 0;
    uint64_t chosen_distance = 1;
    for (uint32_t to = first_ready(colony); to != SQB_NO_NODE; to = next_ready(colony, to)) {
        const uint32_t pheromone = *pheromone_on(colony, from, to);
        const uint32_t distance = distance_of(colony, from, to);
        if (pheromone * chosen_distance > chosen_pheromone * distance) {
            chosen = to;
            chosen_pheromone = pheromone;
            chosen_distance = distance;
        }
        ++*weighed;
    }
    SQB_ASSERT(chosen != SQB_NO_NODE); /* the precedences have no cycle */
    return chosen;
}

/* A little under the quotient. Both lose the bits that the pheromone has beyond 32, because a
 * division of 64 bits is a slow library call on Cortex-M. */
static uint32_t appeal_of(uint64_t pheromone, uint64_t distance) {
    const uint32_t overhang = sqb_highest_bit(sqb_max((uint32_t)(pheromone >> TOP_BIT), 1));
    const uint64_t divisor = distance >> overhang;
    if (divisor >= UINT32_MAX) {
        return 0;
    }
    return (uint32_t)(pheromone >> overhang) / ((uint32_t)divisor + 1);
}

/* Draws in proportion to appeal, in one scan: each node takes over with the chance of its share of
 * the total so far. */
static uint32_t draw_by_appeal(const sqb_colony *colony, uint32_t from, uint32_t favourite) {
    const uint32_t pheromone_shift =
        PHEROMONE_TOP_BIT - sqb_highest_bit(*pheromone_on(colony, from, favourite));
    const uint32_t distance_shift = TOP_BIT - sqb_highest_bit(distance_of(colony, from, favourite));
    uint32_t chosen = favourite;
    uint32_t total = 0;
    for (uint32_t to = first_ready(colony); to != SQB_NO_NODE; to = next_ready(colony, to)) {
        const uint64_t pheromone = (uint64_t)*pheromone_on(colony, from, to) << pheromone_shift;
        const uint64_t distance = (uint64_t)distance_of(colony, from, to) << distance_shift;
        const uint32_t appeal = appeal_of(pheromone, distance >> (TOP_BIT - DISTANCE_TOP_BIT));
        total += appeal;
        if (sqb_random_below(colony->random, total) < appeal) {
            chosen = to;
        }
    }
    return chosen;
}

static sqb_effort visit(sqb_colony *colony, uint32_t node, uint32_t weighed) {
    const sqb_model *model = model_of(colony);
    colony->path[colony->length++] = (sqb_node)node;
    colony->phase = colony->length < model->size ? WALK : WALK_BACK;
    return sqb_model_charge(model, TO_CHOOSE_AN_ARC, weighed) +
           sqb_frontier_visit(&colony->frontier, node);
}

static sqb_effort walk(sqb_colony *colony) {
    SQB_ASSERT(colony->length > 0);
    const uint32_t from = colony->path[colony->length - 1];
    uint32_t weighed = 0;
    uint32_t to = most_appealing(colony, from, &weighed);
    if (sqb_random_below(colony->random, model_of(colony)->size) < DRAWN_STEPS) {
        to = draw_by_appeal(colony, from, to);
        weighed *= 2;
    }
    move_pheromone(pheromone_on(colony, from, to), FIRST_PHEROMONE);
    return visit(colony, to, weighed);
}

/* `path` still holds the whole order when its length is back at 0. */
static sqb_effort walk_back(sqb_colony *colony) {
    const sqb_model *model = model_of(colony);
    if (colony->length > 0) {
        return sqb_frontier_unvisit(&colony->frontier, colony->path[--colony->length]);
    }
    if (colony->is_first_iteration) {
        const uint64_t cost = sqb_colony_cost(model, colony->path);
        colony->first_cost = cost < colony->first_cost ? cost : colony->first_cost;
    }
    sqb_polish_load(colony->polish, colony->path);
    colony->phase = POLISH;
    return sqb_charge(TO_BEGIN_POLISHING, model->size);
}

static sqb_effort polish(sqb_colony *colony) {
    const sqb_effort effort = sqb_polish_advance(colony->polish);
    if (effort == SQB_DONE) {
        colony->ants_done++;
        colony->phase = NEXT_ANT;
    }
    return effort;
}

/* 1 / the best cost is the first pheromone times n * the first cost / the best cost. */
static sqb_effort end_iteration(sqb_colony *colony) {
    const sqb_model *model = model_of(colony);
    const sqb_node *order = colony->best->order;
    const uint64_t gain = colony->first_cost * FIRST_PHEROMONE / sqb_colony_cost(model, order);
    const uint32_t laid = gain < MOST_PHEROMONE / model->size
                              ? sqb_max((uint32_t)gain * model->size, FIRST_PHEROMONE)
                              : MOST_PHEROMONE;
    for (uint32_t i = 1; i < model->size; i++) {
        move_pheromone(pheromone_on(colony, order[i - 1], order[i]), laid);
    }
    colony->ants_done = 0;
    colony->is_first_iteration = false;
    return sqb_model_charge(model, TO_END_AN_ITERATION, model->size);
}

/* There is something to prepare only before the first ant, and after a refresh. */
static sqb_effort next_ant(sqb_colony *colony) {
    SQB_ASSERT(colony->length == 0);
    if (colony->ants_done == ANTS) {
        return end_iteration(colony);
    }
    sqb_effort effort = sqb_polish_advance(colony->polish);
    if (effort == SQB_DONE) {
        effort = sqb_frontier_prepare(&colony->frontier);
    }
    return effort != SQB_DONE ? effort : visit(colony, model_of(colony)->start, 0);
}

sqb_effort sqb_colony_advance(sqb_colony *colony) {
    switch (colony->phase) {
    case SPREAD:
        return spread_row(colony);
    case NEXT_ANT:
        return next_ant(colony);
    case WALK:
        return walk(colony);
    case WALK_BACK:
        return walk_back(colony);
    case POLISH:
        return polish(colony);
    }
    return SQB_DONE;
}

const sqb_node *sqb_colony_order(const sqb_colony *colony) {
    SQB_ASSERT(colony->phase == NEXT_ANT);
    return sqb_polish_order(colony->polish);
}

void sqb_colony_refresh(sqb_colony *colony) {
    SQB_ASSERT(colony->phase == NEXT_ANT);
    sqb_frontier_forget(&colony->frontier);
    sqb_polish_refresh(colony->polish);
}
