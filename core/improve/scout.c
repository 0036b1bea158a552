/* The loop of descent.c, over positions instead of neighbours. A look from one node is
 *
 *     draw a range, a longest segment and an allowance                 begin_look
 *     for each second cut b in range, if the first new arc gains:      look
 *         for each third cut c that keeps a segment short,             close_swap
 *                 if the second and then the third new arc gain:
 *             if the swap improves the order and is allowed: make it   try_cuts
 *
 * where "gains" includes the allowance. Most looks are narrow and cheap. A few reach far, and one
 * from a forbidden arc reaches everywhere. */
#include "scout.h"

#include "../time/shifts.h"
#include "local.h"

#define LEAST_RANGE 32U
#define LEAST_SEGMENT 8U
/* A limit doubles again in one of so many draws. With more than two, its mean stays small. */
#define DRAWS_A_DOUBLING 3U
/* The allowance is exponential, with a mean of a quarter of a changeover: 256 shifted by this. */
#define ALLOWANCE_SHIFT 10U

static const sqb_tariff TO_BEGIN_A_LOOK = {.each = 250};
static const sqb_tariff TO_TRY_A_SECOND_CUT = {.each = 50};
static const sqb_tariff TO_TRY_THIRD_CUTS = {.once = 40, .each = 30};
static const sqb_tariff TO_WEIGH_A_THIRD_ARC = {.each = 50};
static const sqb_tariff TO_PRICE_A_SWAP = {.each = 170};

struct sqb_scout {
    sqb_task *task;
    sqb_local *local;
    sqb_tour *tour;    /* of local search */
    sqb_shifts shifts; /* without `sums` if time does not matter */

    /* The look under way, from the node at the head of the descent's queue. */
    const sqb_changeovers *table; /* in which gains are counted; NULL between looks */
    uint32_t allowance;
    uint32_t longest_segment;
    uint32_t second_cut;
    uint32_t last_second_cut;
};
SQB_STATE_BYTES(sqb_scout, 72);

static void retime(const sqb_scout *scout) {
    const sqb_shifts *shifts = &scout->shifts;
    sqb_tour *tour = scout->tour;
    tour->standing.lateness = 0;
    if (shifts->sums != NULL) {
        tour->effort += sqb_shifts_update(shifts, tour->timed_up_to);
        tour->standing.lateness = sqb_shifts_total(shifts)->lateness;
        if (tour->model->workload->counts_time) {
            tour->standing.weight = sqb_shifts_total(shifts)->time;
        }
    }
    tour->timed_up_to = tour->model->size - 1;
}

/* Whether an order with dearer arcs could be the better one. */
static bool loses_time(const sqb_scout *scout) {
    if (scout->shifts.sums == NULL) {
        return false;
    }
    const sqb_sums *total = sqb_shifts_total(&scout->shifts);
    return total->lateness != 0 ||
           (scout->shifts.model->workload->counts_time && total->waiting != 0);
}

static uint32_t draw_limit(sqb_random *random, uint32_t least, uint32_t size) {
    uint32_t limit = least;
    while (limit < size && sqb_random_one_in(random, DRAWS_A_DOUBLING)) {
        limit *= 2;
    }
    return limit;
}

/* Lateness follows the times and not the costs, and either table may forbid an arc. */
static void begin_look(sqb_scout *scout, uint32_t a) {
    const sqb_tour *tour = scout->tour;
    sqb_random *random = &scout->task->random;
    const sqb_workload *workload = tour->model->workload;
    const uint32_t size = tour->model->size;
    const bool may_lose = loses_time(scout) || tour->standing.forbidden_arcs != 0;
    scout->table = workload->counts_time ? workload->times : workload->costs;
    scout->allowance = 0;
    if (may_lose) {
        const bool is_by_time = sqb_random_one_in(random, 2);
        const uint64_t mean = is_by_time ? workload->mean_time : workload->mean_cost;
        const uint64_t allowance = mean * sqb_random_exponential(random) >> ALLOWANCE_SHIFT;
        scout->table = is_by_time ? workload->times : workload->costs;
        scout->allowance = 1 + (allowance < SQB_BEYOND ? (uint32_t)allowance : SQB_BEYOND);
    }
    const bool is_forbidden = tour->weights[tour->order[a]] == (int32_t)SQB_BEYOND;
    const uint32_t range = is_forbidden ? size : draw_limit(random, LEAST_RANGE, size);
    scout->longest_segment = draw_limit(random, LEAST_SEGMENT, size);
    scout->second_cut = sqb_excess(a, range);
    scout->last_second_cut = sqb_min(a + range, size - 2);
}

static bool improves(const sqb_scout *scout, sqb_swap swap) {
    sqb_tour *tour = scout->tour;
    const sqb_workload *workload = tour->model->workload;
    const uint32_t cuts[] = {swap.first, swap.middle, swap.last, swap.first};
    int64_t loss = 0;
    int32_t more_forbidden = 0;
    for (uint32_t i = 0; i + 1 < sizeof cuts / sizeof *cuts; i++) {
        const uint32_t from = tour->order[cuts[i]];
        const int32_t cost = sqb_chore_cost(workload, from, tour->order[cuts[i + 1] + 1]);
        const int64_t weight = sqb_min((uint32_t)cost, SQB_BEYOND);
        loss += weight - tour->weights[from];
        more_forbidden += (weight == SQB_BEYOND) - (tour->weights[from] == (int32_t)SQB_BEYOND);
    }
    sqb_tour_charge(tour, TO_PRICE_A_SWAP, 1);
    if (more_forbidden != 0) {
        return more_forbidden < 0;
    }
    if (scout->shifts.sums == NULL) {
        return loss < 0;
    }
    return sqb_shifts_gain(&scout->shifts, swap, loss < 0, &tour->effort);
}

/* Returns whether the swap is chosen. */
static bool try_cuts(const sqb_scout *scout, uint32_t a, uint32_t b, uint32_t c) {
    sqb_tour *tour = scout->tour;
    const sqb_swap swap = sqb_swap_of_cuts(a, b, c);
    if (sqb_is_coupled_on(tour->model->workload, tour->order[c]) ||
        !sqb_tour_ends_may_pass(tour, swap) || !improves(scout, swap) ||
        sqb_tour_reach(tour, swap) != swap.last) {
        return false;
    }
    sqb_descent *descent = sqb_local_descent(scout->local);
    sqb_descent_dequeue(descent);
    sqb_descent_choose(descent, swap);
    return true;
}

/* The entry for an arc from the job at one position to the job after another. */
SQB_INLINE int64_t entry_at(const sqb_tour *tour, const sqb_changeovers *table, uint32_t cut,
                            uint32_t other) {
    return sqb_changeover(tour->model->workload, table, tour->order[cut], tour->order[other + 1]);
}

/* Tries the third cuts from `first` to before `end`. Returns whether a swap is chosen. */
static bool close_swap(const sqb_scout *scout, uint32_t a, uint32_t b, int64_t gain, uint32_t first,
                       uint32_t end) {
    sqb_tour *tour = scout->tour;
    const sqb_changeovers *table = scout->table;
    sqb_tour_charge(tour, TO_TRY_THIRD_CUTS, sqb_excess(end, first));
    for (uint32_t c = first; c < end; c++) {
        const int64_t open_gain = gain - entry_at(tour, table, b, c);
        if (open_gain <= 0) {
            continue;
        }
        sqb_tour_charge(tour, TO_WEIGH_A_THIRD_ARC, 1);
        if (open_gain + entry_at(tour, table, c, c) > entry_at(tour, table, c, a)) {
            if (try_cuts(scout, a, b, c)) {
                return true;
            }
            if (sqb_tour_is_overdue(tour)) {
                break;
            }
        }
    }
    return false;
}

/* Going round the tour from b to a, the third cut lies soon after b or shortly before a. */
static bool try_second_cut(const sqb_scout *scout, uint32_t a, uint32_t b) {
    const sqb_tour *tour = scout->tour;
    if (b == a || b + 1 == a) {
        return false;
    }
    int64_t gain =
        scout->allowance + entry_at(tour, scout->table, a, a) - entry_at(tour, scout->table, a, b);
    if (gain <= 0 || sqb_is_coupled_on(tour->model->workload, tour->order[b])) {
        return false;
    }
    gain += entry_at(tour, scout->table, b, b);
    const uint32_t after_b =
        sqb_min(b + 1 + scout->longest_segment, b < a ? a : tour->model->size - 1);
    const uint32_t before_a = sqb_max(sqb_excess(a, scout->longest_segment), b < a ? after_b : 0);
    return close_swap(scout, a, b, gain, b + 1, after_b) ||
           close_swap(scout, a, b, gain, before_a, a);
}

/* Works on the node at the head of the queue, until the piece is used up or the look is over. */
static void look(sqb_scout *scout, sqb_descent *descent) {
    sqb_tour *tour = scout->tour;
    if (tour->timed_up_to + 1 != tour->model->size) {
        retime(scout);
        return;
    }
    const uint32_t node = descent->queue[descent->queue_head];
    const uint32_t a = tour->position[node];
    if (node == tour->model->end || sqb_is_coupled_on(tour->model->workload, node)) {
        sqb_descent_dequeue(descent);
        return;
    }
    if (scout->table == NULL) {
        begin_look(scout, a);
        sqb_tour_charge(tour, TO_BEGIN_A_LOOK, 1);
    }
    while (tour->effort < SQB_EFFORT_PIECE) {
        if (scout->second_cut > scout->last_second_cut) {
            sqb_descent_dequeue(descent);
        } else if (!try_second_cut(scout, a, scout->second_cut++)) {
            sqb_tour_charge(tour, TO_TRY_A_SECOND_CUT, 1);
            continue;
        }
        scout->table = NULL;
        return;
    }
}

sqb_scout *sqb_scout_open(sqb_task *task, sqb_arena *arena) {
    sqb_scout draft = {.task = task, .local = sqb_local_open(task, NULL, arena)};
    if (task->model->windows != NULL) {
        sqb_shifts_lay_out(&draft.shifts, task->model, arena);
    }
    sqb_scout *scout = SQB_PLACE(arena, sqb_scout, &draft);
    if (scout != NULL) {
        scout->tour = &sqb_local_descent(scout->local)->tour;
        scout->shifts.order = scout->tour->order;
    }
    return scout;
}

sqb_effort sqb_scout_advance(sqb_scout *scout) {
    sqb_descent *descent = sqb_local_descent(scout->local);
    if (scout->task->model->size < SQB_FEWEST_TO_REORDER) {
        return SQB_DONE;
    }
    sqb_local_run_up(scout->local);
    while (descent->queue_length != 0 && scout->tour->effort < SQB_EFFORT_PIECE) {
        if (!sqb_descent_make_pending(descent)) {
            look(scout, descent);
        }
    }
    return sqb_tour_collect_effort(scout->tour);
}

sqb_effort sqb_scout_offer(const sqb_scout *scout) {
    const sqb_task *task = scout->task;
    if (sqb_local_descent(scout->local)->queue_length == 0) {
        return SQB_EFFORT_CALL;
    }
    sqb_model_offer(task->model, task->best, scout->tour->order);
    return sqb_offer_effort(task->model);
}
