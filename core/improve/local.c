#include "local.h"

#include "annealing.h"
#include "rebuild.h"

#define MOST_SWAPS_A_KICK 3U
#define KICK_SPREAD 8U /* positions on either side of the focus */
#define SWAPS_A_REVERSAL 16U
#define TRIES_A_SWAP 8U
#define LONGEST_SEGMENT_BITS 6U
/* Rebuilding is dear, and useless on some costs. It gets a small share of the effort, and more for
 * each time that it gains. */
#define REBUILD_SHARE 16U
#define REBUILD_REWARD 2500000
#define MOST_REBUILD_CREDIT (8 * REBUILD_REWARD)
#define REBUILD_LENIENCY 4U

/* Each phase after the first two does at most one thing that takes O(n). */
enum {
    TAKE_UP,
    DESCEND,
    TIME,
    RECORD,
    JUDGE,
    SPLICE,
    OFFER_SPLICE,
    PLAN,
    KICK,
    RECREATE
};

struct sqb_local {
    sqb_descent descent;
    sqb_task *task;
    sqb_standing record; /* the best since the incumbent was last taken up */
    sqb_annealing annealing;
    sqb_rebuild rebuild;
    int32_t rebuild_credit; /* in effort */
    uint32_t kicks_since_splice;
    uint32_t swaps_left;
    uint32_t tries_left;
    uint32_t focus; /* the position near which this kick strikes */
    uint8_t phase;
    bool is_rebuilding;
};
SQB_STATE_BYTES(sqb_local, 392);

sqb_local *sqb_local_open(sqb_task *task, const sqb_guide *duals, sqb_arena *arena) {
    sqb_descent descent = {0};
    sqb_descent_lay_out(&descent, task->model, duals, arena, sqb_local_bytes);
    sqb_local *local = SQB_CARVE_STATE(arena, sqb_local);
    if (local != NULL) {
        local->descent = descent;
        local->task = task;
    }
    return local;
}

static void time_tour(sqb_local *local) {
    sqb_tour *tour = &local->descent.tour;
    sqb_tour_time_afresh(tour);
    sqb_tour_keep(tour);
    local->record = tour->standing;
    local->phase = DESCEND;
}

/* Short lengths are the likeliest: each doubling is as likely as the next. */
static uint32_t draw_length(sqb_random *random, uint32_t most) {
    const uint32_t bits = sqb_random_below(random, LONGEST_SEGMENT_BITS + 1);
    return 1 + sqb_random_below(random, sqb_min(UINT32_C(1) << bits, most));
}

static void try_random_swap(sqb_local *local) {
    sqb_tour *tour = &local->descent.tour;
    sqb_random *random = &local->task->random;
    const uint32_t last_inner = tour->model->size - 2;
    const uint32_t nearby = local->focus + sqb_random_below(random, 2 * KICK_SPREAD + 1);
    sqb_swap swap;
    swap.middle = sqb_min(sqb_max(nearby, KICK_SPREAD + 1) - KICK_SPREAD, last_inner - 1);
    swap.first = swap.middle - draw_length(random, swap.middle);
    swap.last = swap.middle + draw_length(random, last_inner - swap.middle);
    tour->effort += 200;
    local->tries_left--;
    if (local->descent.may_reverse && sqb_random_below(random, SWAPS_A_REVERSAL) == 0) {
        swap.middle = swap.first;
    }
    swap.last = sqb_tour_reach(tour, swap);
    if (swap.last > swap.middle &&
        (tour->standing.lateness != 0 || sqb_tour_delay(tour, swap) == 0)) {
        sqb_descent_choose(&local->descent, swap);
        local->swaps_left--;
    }
}

static void kick(sqb_local *local) {
    if (sqb_descent_make_pending(&local->descent)) {
        return;
    }
    if (local->swaps_left != 0 && local->tries_left != 0) {
        try_random_swap(local);
    } else {
        local->phase = DESCEND;
    }
}

static void offer(sqb_local *local, sqb_node *order) {
    sqb_tour *tour = &local->descent.tour;
    sqb_model_offer(tour->model, local->task->best, order);
    tour->effort += sqb_offer_effort(tour->model);
}

/* Wherever the tour and the incumbent have visited the same nodes and stand at the same one, either
 * may go on as the other does. So the cheaper of each stretch between such places make an order. */
static void splice(sqb_local *local) {
    sqb_tour *tour = &local->descent.tour;
    const sqb_node *best = local->task->best->order;
    sqb_node *spliced = tour->spare;
    uint32_t begin = 0;
    uint32_t furthest = 0;
    int64_t gain = 0;
    local->kicks_since_splice = 0;
    local->phase = PLAN;
    for (uint32_t i = 1; i < tour->model->size; i++) {
        gain +=
            sqb_reduced_cost(tour->duals, best[i - 1], best[i]) - tour->slack[tour->order[i - 1]];
        furthest = sqb_max(furthest, tour->position[best[i]]);
        if (furthest == i && best[i] == tour->order[i]) {
            for (const sqb_node *source = gain > 0 ? tour->order : best; begin <= i; begin++) {
                spliced[begin] = source[begin];
            }
            local->phase = gain > 0 ? OFFER_SPLICE : local->phase;
            gain = 0;
        }
    }
    tour->effort += sqb_offer_effort(tour->model);
}

/* Even with credit to spare, one kick in four is of swaps, whose descents tidy up. */
static void plan_kick(sqb_local *local) {
    sqb_random *random = &local->task->random;
    const sqb_model *model = local->task->model;
    local->phase = KICK;
    /* Half the cycles go on from where the last has wandered to. */
    if (sqb_annealing_cool(&local->annealing, random, model->size) &&
        sqb_random_below(random, 2) == 0) {
        local->phase = TAKE_UP;
    }
    local->is_rebuilding =
        local->phase == KICK && local->rebuild_credit > 0 && sqb_random_below(random, 4) != 0;
    if (local->is_rebuilding) {
        sqb_rebuild_ruin(&local->rebuild, &local->descent, random);
        local->phase = RECREATE;
        return;
    }
    local->focus = sqb_random_below(random, model->size);
    local->swaps_left = 1 + sqb_random_below(random, MOST_SWAPS_A_KICK);
    local->tries_left = local->swaps_left * TRIES_A_SWAP;
}

static void record(sqb_local *local) {
    sqb_tour *tour = &local->descent.tour;
    if (sqb_stands_better(&tour->standing, &local->record)) {
        local->record = tour->standing;
        offer(local, tour->order);
    }
    local->phase = JUDGE;
}

static void judge(sqb_local *local) {
    sqb_tour *tour = &local->descent.tour;
    sqb_random *random = &local->task->random;
    const int64_t delay = tour->standing.lateness - tour->kept_standing.lateness;
    const int64_t loss = delay != 0 ? delay : tour->standing.slack - tour->kept_standing.slack;
    if (sqb_annealing_accepts(&local->annealing, random, loss,
                              local->is_rebuilding ? REBUILD_LENIENCY : 1)) {
        sqb_tour_keep(tour);
    } else {
        sqb_tour_take_back(tour);
    }
    if (local->is_rebuilding && loss < 0 && local->rebuild_credit < MOST_REBUILD_CREDIT) {
        local->rebuild_credit += REBUILD_REWARD;
    }
    local->phase = ++local->kicks_since_splice > tour->model->size / 8U + 16 ? SPLICE : PLAN;
    tour->effort += 250;
}

static void take_step(sqb_local *local) {
    switch (local->phase) {
    case TIME:
        time_tour(local);
        break;
    case RECORD:
        record(local);
        break;
    case JUDGE:
        judge(local);
        break;
    case SPLICE:
        splice(local);
        break;
    case OFFER_SPLICE:
        offer(local, local->descent.tour.spare);
        local->phase = PLAN;
        break;
    case PLAN:
        plan_kick(local);
        break;
    case KICK:
        kick(local);
        break;
    default:
        if (sqb_rebuild_recreate(&local->rebuild, &local->descent, &local->task->random)) {
            local->phase = DESCEND;
        }
        break;
    }
}

static void book(sqb_local *local, sqb_effort effort) {
    if (local->is_rebuilding) {
        local->rebuild_credit -= local->rebuild_credit > INT32_MIN / 2 ? (int32_t)effort : 0;
    } else if (local->rebuild_credit < MOST_REBUILD_CREDIT) {
        local->rebuild_credit += (int32_t)(effort / REBUILD_SHARE);
    }
}

sqb_effort sqb_local_advance(sqb_local *local) {
    if (local->task->model->size < 4) {
        return SQB_DONE;
    }
    if (local->phase == TAKE_UP) {
        const sqb_effort effort = sqb_descent_prepare(&local->descent);
        if (effort != SQB_DONE) {
            return effort;
        }
        sqb_descent_load(&local->descent, local->task->best->order);
        local->phase = TIME;
    } else if (local->phase == DESCEND && local->descent.queue_length == 0) {
        local->phase = RECORD;
    }
    local->descent.tour.effort += SQB_EFFORT_CALL; /* no piece may look like SQB_DONE */
    while (local->phase > DESCEND && local->descent.tour.effort < SQB_EFFORT_PIECE) {
        take_step(local);
    }
    const sqb_effort effort = sqb_descent_advance(&local->descent);
    book(local, effort);
    return effort;
}
