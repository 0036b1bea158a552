/* A swap cuts the arcs after three positions a, b and c, and joins the ends anew. It is built one
 * new arc at a time, and given up as soon as the arcs cut weigh no more than the arcs joined.
 *
 *     while a node is queued, at position a:                           sqb_descent_advance
 *         for each of its neighbours, at b + 1, while that gains:      improve_from
 *             for each neighbour of b, at c + 1, while that gains:     close_swap
 *                 if joining c to a + 1 leaves a gain, and the swap
 *                 obeys the precedences and delays nothing: make it    try_cuts
 *             on symmetric costs, try reversing from a + 1 to b + 1    try_reversal */
#include "descent.h"

static const sqb_tariff TO_QUEUE_NODES = {.each = 25};
static const sqb_tariff TO_CHOOSE_A_SWAP = {.each = 80};
static const sqb_tariff TO_TAKE_A_NODE = {.each = 50};
static const sqb_tariff TO_PASS_NEIGHBOURS = {.once = 40, .each = 14};
static const sqb_tariff TO_TRY_A_THIRD_CUT = {.each = 20};
static const sqb_tariff TO_WEIGH_A_THIRD_ARC = {.each = 15, .arcs = 1};
static const sqb_tariff TO_CHECK_THE_ENDS = {.each = 60};
static const sqb_tariff TO_PRICE_A_REVERSAL = {.each = 60, .arcs = 4};
static const sqb_tariff TO_WEIGH_TURNED_ARCS = {.each = 40, .arcs = 1};

void sqb_descent_lay_out(sqb_descent *descent, const sqb_model *model, const sqb_guide *duals,
                         sqb_arena *arena, uint32_t spare) {
    sqb_tour_lay_out(&descent->tour, model, duals, arena);
    descent->queue = SQB_CARVE(arena, sqb_node, model->size);
    descent->queued = sqb_carve_cleared(arena, model->words * (uint32_t)sizeof(uint32_t));
    if (model->workload == NULL) {
        sqb_neighbours_lay_out(&descent->neighbours, model, arena, spare);
    }
}

void sqb_descent_enqueue(sqb_descent *descent, uint32_t node) {
    const uint32_t size = descent->tour.model->size;
    if (!sqb_has(descent->queued, node)) {
        SQB_ASSERT(descent->queue_length < size);
        const uint32_t tail = descent->queue_head + descent->queue_length++;
        descent->queue[tail < size ? tail : tail - size] = (sqb_node)node;
        sqb_add(descent->queued, node);
    }
}

uint32_t sqb_descent_dequeue(sqb_descent *descent) {
    const uint32_t node = descent->queue[descent->queue_head++];
    if (descent->queue_head == descent->tour.model->size) {
        descent->queue_head = 0;
    }
    descent->queue_length--;
    sqb_remove(descent->queued, node);
    return node;
}

void sqb_descent_load(sqb_descent *descent, const sqb_node *order) {
    sqb_tour_load(&descent->tour, order);
    for (uint32_t i = 0; i < descent->tour.model->size; i++) {
        sqb_descent_enqueue(descent, order[i]);
    }
    sqb_tour_charge(&descent->tour, TO_QUEUE_NODES, descent->tour.model->size);
}

void sqb_descent_choose(sqb_descent *descent, sqb_swap swap) {
    SQB_ASSERT(descent->pending.last == 0 && swap.last != 0);
    const sqb_node *order = descent->tour.order;
    sqb_descent_enqueue(descent, order[swap.first]);
    sqb_descent_enqueue(descent, order[swap.middle]);
    sqb_descent_enqueue(descent, order[swap.last]);
    if (sqb_is_reversal(swap)) {
        for (uint32_t i = swap.first + 1; i < swap.last; i++) {
            sqb_descent_enqueue(descent, order[i]);
        }
    }
    sqb_tour_charge(&descent->tour, TO_CHOOSE_A_SWAP, 1);
    descent->pending = swap;
}

bool sqb_descent_make_pending(sqb_descent *descent) {
    if (descent->pending.last == 0) {
        return false;
    }
    sqb_tour_apply(&descent->tour, descent->pending);
    descent->pending.last = 0;
    return true;
}

/* Returns whether the swap is allowed and chosen. */
static bool try_cuts(sqb_descent *descent, uint32_t a, uint32_t b, uint32_t c) {
    sqb_tour *tour = &descent->tour;
    const sqb_swap swap = sqb_swap_of_cuts(a, b, c);
    sqb_tour_charge(tour, TO_CHECK_THE_ENDS, 1);
    if (!sqb_tour_ends_may_pass(tour, swap) || sqb_tour_reach(tour, swap) != swap.last ||
        sqb_tour_delay(tour, swap) > 0) {
        return false;
    }
    sqb_descent_choose(descent, swap);
    return true;
}

/* Whether going round the tour from `first`, one meets `middle` strictly before `last`. A position
 * behind `first` wraps to a distance beyond all others. */
SQB_INLINE bool lies_between(uint32_t first, uint32_t middle, uint32_t last) {
    return middle - (first + 1) < last - (first + 1);
}

/* With the arcs after positions a and b cut and a joined to what followed b, looks for the third
 * cut c: b is joined to what followed c, and c to what followed a. Returns whether to stop. */
SQB_INLINE bool close_swap(sqb_descent *descent, uint32_t a, uint32_t b, int32_t gain) {
    sqb_tour *tour = &descent->tour;
    const sqb_model *model = tour->model;
    const sqb_neighbours *neighbours = &descent->neighbours;
    const uint32_t after_a = tour->order[a + 1];
    const uint32_t first = tour->order[b] * neighbours->degree;
    const uint32_t end = first + neighbours->degree;
    uint32_t i = first;
    for (; i < end && neighbours->weights[i] < gain; i++) {
        const uint32_t c = tour->position[neighbours->nodes[i]] - 1U;
        if (!lies_between(b, c, a)) {
            continue;
        }
        const uint32_t node = tour->order[c];
        const int32_t open_gain = gain - neighbours->weights[i] + tour->weights[node];
        sqb_tour_charge(tour, TO_TRY_A_THIRD_CUT, 1);
        if (sqb_has(sqb_blocked_row(model, node), after_a)) {
            continue;
        }
        sqb_tour_charge(tour, TO_WEIGH_A_THIRD_ARC, 1);
        if (sqb_reduced_cost(tour->duals, node, after_a) < open_gain &&
            (try_cuts(descent, a, b, c) || sqb_tour_is_overdue(tour))) {
            return true;
        }
    }
    sqb_tour_charge(tour, TO_PASS_NEIGHBOURS, i - first);
    return false;
}

/* Swaps gain in reduced costs, which are capped. A reversal that lost in those could undo one. */
static bool lowers_weight(sqb_tour *tour, sqb_swap swap) {
    const sqb_node *order = tour->order;
    int64_t gain = 0;
    for (uint32_t i = swap.first; i <= swap.last; i++) {
        const uint32_t from = order[sqb_swap_source(swap, i)];
        const uint32_t to = order[sqb_swap_source(swap, i + 1)];
        gain += tour->weights[order[i]] - sqb_reduced_cost(tour->duals, from, to);
    }
    sqb_tour_charge(tour, TO_WEIGH_TURNED_ARCS, swap.last - swap.first);
    return gain > 0;
}

/* Reverses the stretch after position a up to position `last`, if that gains. */
static bool try_reversal(sqb_descent *descent, uint32_t a, uint32_t last) {
    sqb_tour *tour = &descent->tour;
    const sqb_model *model = tour->model;
    const sqb_node *order = tour->order;
    const sqb_swap swap = {sqb_min(a, last), sqb_min(a, last), sqb_max(a, last)};
    if (swap.last + 1 == model->size || swap.last < swap.first + 2) {
        return false;
    }
    sqb_tour_charge(tour, TO_PRICE_A_REVERSAL, 1);
    const int64_t gain = (int64_t)sqb_arc(model, order[swap.first], order[swap.first + 1]) +
                         sqb_arc(model, order[swap.last], order[swap.last + 1]) -
                         sqb_arc(model, order[swap.first], order[swap.last]) -
                         sqb_arc(model, order[swap.first + 1], order[swap.last + 1]);
    if (gain <= 0 || sqb_tour_reach(tour, swap) != swap.last || !lowers_weight(tour, swap) ||
        sqb_tour_delay(tour, swap) > 0) {
        return false;
    }
    sqb_descent_choose(descent, swap);
    return true;
}

/* Every gainful swap has a cut from which the gain is positive after each new arc. */
static void improve_from(sqb_descent *descent, uint32_t node) {
    sqb_tour *tour = &descent->tour;
    const sqb_neighbours *neighbours = &descent->neighbours;
    const uint32_t a = tour->position[node];
    const int32_t weight = tour->weights[node];
    const uint32_t end = (node + 1) * neighbours->degree;
    for (uint32_t i = node * neighbours->degree; i < end && neighbours->weights[i] < weight; i++) {
        const uint32_t b = tour->position[neighbours->nodes[i]] - 1U;
        const int32_t gain = weight - neighbours->weights[i] + tour->weights[tour->order[b]];
        if (close_swap(descent, a, b, gain) ||
            (sqb_looks_symmetric(neighbours) && try_reversal(descent, a, b + 1)) ||
            sqb_tour_is_overdue(tour)) {
            return;
        }
    }
}

sqb_effort sqb_descent_advance(sqb_descent *descent) {
    sqb_tour *tour = &descent->tour;
    while (descent->queue_length != 0 && tour->effort < SQB_EFFORT_PIECE) {
        sqb_tour_charge(tour, TO_TAKE_A_NODE, 1);
        if (!sqb_descent_make_pending(descent)) {
            improve_from(descent, sqb_descent_dequeue(descent));
        }
    }
    return sqb_tour_collect_effort(tour);
}
