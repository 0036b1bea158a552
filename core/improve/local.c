/* The loop, of which no phase does more than one thing that takes O(n):
 *
 *     tour = the incumbent                                             TAKE_UP, TIME
 *     for ever:
 *         descend to a local optimum                                   DESCEND       descent.c
 *         offer the tour, if it is the best since it was taken up      RECORD
 *         keep it or take the changes back                             JUDGE         annealing.c
 *         now and then, offer the best of both it and the incumbent    SPLICE, OFFER_SPLICE
 *         cool; perhaps take the incumbent up again                    PLAN
 *         make a few random swaps                                      KICK          kick.c
 *             or take some nodes out and put them back                 RECREATE      rebuild.c */
#include "local.h"

#include "annealing.h"
#include "kick.h"
#include "rebuild.h"

/* Rebuilding is dear, and useless on some costs. So it pays for its effort out of a credit, which
 * earns a small share of the effort of swaps, and a reward each time that a rebuild gains. */
#define REBUILD_SHARE 16U
#define REBUILD_REWARD 2500000
#define MOST_REBUILD_CREDIT (8 * REBUILD_REWARD)
#define LEAST_REBUILD_CREDIT (INT32_MIN / 2)
/* A rebuild changes more than a kick does, so larger losses are accepted of it. */
#define REBUILD_LENIENCY 4U
/* Even with credit to spare, one iteration in so many is a kick, whose descent tidies up. */
#define ITERATIONS_A_KICK 4U
/* One cooling in so many begins from the incumbent. The others go on from where the tour is. */
#define COOLINGS_A_TAKE_UP 2U
/* Splicing takes O(n), so it waits for a number of iterations that grows with the nodes. */
#define FEWEST_ITERATIONS_A_SPLICE 16U
#define NODES_A_FURTHER_ITERATION 8U

static const sqb_tariff TO_JUDGE_A_TOUR = {.each = 250};

typedef enum local_phase {
    TAKE_UP,
    TIME,
    DESCEND,
    RECORD,
    JUDGE,
    SPLICE,
    OFFER_SPLICE,
    PLAN,
    KICK,
    RECREATE
} local_phase;

struct sqb_local {
    sqb_descent descent;
    sqb_task *task;
    sqb_standing record; /* the best since the incumbent was last taken up */
    sqb_rebuild rebuild;
    sqb_kick kick;
    sqb_annealing annealing;
    int32_t rebuild_credit; /* in effort */
    uint32_t iterations_since_splice;
    local_phase phase;
    bool is_rebuilding; /* this iteration began with a rebuild */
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

sqb_descent *sqb_local_descent(sqb_local *local) {
    return &local->descent;
}

/* The functions up to `advance_phase` return the phase that comes next. */

static local_phase time_tour(sqb_local *local) {
    sqb_tour *tour = &local->descent.tour;
    sqb_tour_time_afresh(tour);
    sqb_tour_keep(tour);
    local->record = tour->standing;
    return DESCEND;
}

static local_phase offer(sqb_local *local, sqb_node *order, local_phase next) {
    sqb_tour *tour = &local->descent.tour;
    sqb_model_offer(tour->model, local->task->best, order);
    tour->effort += sqb_offer_effort(tour->model);
    return next;
}

static local_phase record(sqb_local *local) {
    sqb_tour *tour = &local->descent.tour;
    if (sqb_standing_loss(tour->model, &tour->standing, &local->record) >= 0) {
        return JUDGE;
    }
    local->record = tour->standing;
    return offer(local, tour->order, JUDGE);
}

static local_phase judge(sqb_local *local) {
    sqb_tour *tour = &local->descent.tour;
    const int64_t loss = sqb_standing_loss(tour->model, &tour->standing, &tour->kept_standing);
    const uint32_t leniency = local->is_rebuilding ? REBUILD_LENIENCY : 1;
    if (sqb_annealing_accepts(&local->annealing, &local->task->random, loss, leniency)) {
        sqb_tour_keep(tour);
    } else {
        sqb_tour_take_back(tour);
    }
    if (local->is_rebuilding && loss < 0 && local->rebuild_credit < MOST_REBUILD_CREDIT) {
        local->rebuild_credit += REBUILD_REWARD;
    }
    sqb_tour_charge(tour, TO_JUDGE_A_TOUR, 1);
    const uint32_t due = FEWEST_ITERATIONS_A_SPLICE + tour->model->size / NODES_A_FURTHER_ITERATION;
    return ++local->iterations_since_splice > due ? SPLICE : PLAN;
}

static local_phase splice(sqb_local *local) {
    local->iterations_since_splice = 0;
    return sqb_tour_splice(&local->descent.tour, local->task->best->order) ? OFFER_SPLICE : PLAN;
}

static local_phase plan(sqb_local *local) {
    sqb_random *random = &local->task->random;
    const sqb_model *model = local->task->model;
    const bool takes_up = sqb_annealing_cool(&local->annealing, random, model->size) &&
                          sqb_random_one_in(random, COOLINGS_A_TAKE_UP);
    local->is_rebuilding = !takes_up && model->workload == NULL && local->rebuild_credit > 0 &&
                           !sqb_random_one_in(random, ITERATIONS_A_KICK);
    if (local->is_rebuilding) {
        sqb_rebuild_ruin(&local->rebuild, &local->descent, random);
        return RECREATE;
    }
    sqb_kick_begin(&local->kick, model, random);
    return takes_up ? TAKE_UP : KICK;
}

/* Returns whether the piece may go on to another phase. Taking up and descending end it. */
static bool advance_phase(sqb_local *local) {
    sqb_descent *descent = &local->descent;
    sqb_random *random = &local->task->random;
    switch (local->phase) {
    case TAKE_UP:
    case DESCEND:
        return false;
    case TIME:
        local->phase = time_tour(local);
        break;
    case RECORD:
        local->phase = record(local);
        break;
    case JUDGE:
        local->phase = judge(local);
        break;
    case SPLICE:
        local->phase = splice(local);
        break;
    case OFFER_SPLICE:
        local->phase = offer(local, descent->tour.spare, PLAN);
        break;
    case PLAN:
        local->phase = plan(local);
        break;
    case KICK:
        local->phase = sqb_kick_strike(&local->kick, descent, random) ? DESCEND : KICK;
        break;
    case RECREATE:
        local->phase = sqb_rebuild_recreate(&local->rebuild, descent, random) ? DESCEND : RECREATE;
        break;
    }
    return true;
}

static void book(sqb_local *local, sqb_effort effort) {
    if (local->is_rebuilding && local->rebuild_credit > LEAST_REBUILD_CREDIT) {
        local->rebuild_credit -= (int32_t)effort;
    } else if (!local->is_rebuilding && local->rebuild_credit < MOST_REBUILD_CREDIT) {
        local->rebuild_credit += (int32_t)(effort / REBUILD_SHARE);
    }
}

void sqb_local_run_up(sqb_local *local) {
    sqb_descent *descent = &local->descent;
    if (local->phase == TAKE_UP) {
        sqb_descent_load(descent, local->task->best->order);
        local->phase = TIME;
    } else if (local->phase == DESCEND && descent->queue_length == 0) {
        local->phase = RECORD;
    }
    descent->tour.effort += SQB_EFFORT_CALL; /* no piece may look like SQB_DONE */
    while (descent->tour.effort < SQB_EFFORT_PIECE && advance_phase(local)) {
    }
}

sqb_effort sqb_local_advance(sqb_local *local) {
    sqb_descent *descent = &local->descent;
    if (local->task->model->size < SQB_FEWEST_TO_REORDER) {
        return SQB_DONE;
    }
    const sqb_effort listing = local->phase == TAKE_UP ? sqb_descent_prepare(descent) : SQB_DONE;
    if (listing != SQB_DONE) {
        return listing;
    }
    sqb_local_run_up(local);
    /* Amid a kick or a rebuild the piece is used up, so this only collects its effort. */
    SQB_ASSERT(local->phase != RECREATE || descent->tour.effort >= SQB_EFFORT_PIECE);
    const sqb_effort effort = sqb_descent_advance(descent);
    book(local, effort);
    return effort;
}
