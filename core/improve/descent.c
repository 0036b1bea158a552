#include "descent.h"

#define MOST_NEIGHBOURS 24U

void sqb_descent_lay_out(sqb_descent *descent, const sqb_model *model, const sqb_guide *duals,
                         sqb_arena *arena, uint32_t spare) {
    const uint32_t size = model->size;
    sqb_tour_lay_out(&descent->tour, model, duals, arena);
    descent->queue = SQB_CARVE(arena, sqb_node, size);
    descent->queued = sqb_carve_cleared(arena, model->words * (uint32_t)sizeof(uint32_t));

    const uint32_t room = sqb_max(sqb_arena_left(arena), spare + 16) - (spare + 16);
    const uint32_t fitting = room / (size * (uint32_t)(sizeof(sqb_node) + sizeof(int32_t)));
    descent->degree = sqb_max(sqb_min(fitting, sqb_min(model->undecided, MOST_NEIGHBOURS)),
                              SQB_FEWEST_NEIGHBOURS);
    descent->neighbours = SQB_CARVE(arena, sqb_node, size * descent->degree);
    descent->neighbour_slack = SQB_CARVE(arena, int32_t, size * descent->degree);
}

/* The scan begins just after the node, so that ties do not send every node to the same few. */
sqb_effort sqb_descent_prepare(sqb_descent *descent) {
    const sqb_model *model = descent->tour.model;
    if (descent->listed == model->size) {
        return SQB_DONE;
    }
    const uint32_t from = descent->listed++;
    const uint32_t degree = descent->degree;
    const uint32_t *row = sqb_blocked_row(model, from);
    sqb_node *nodes = descent->neighbours + from * degree;
    int32_t *slacks = descent->neighbour_slack + from * degree;
    sqb_effort effort = 12 * model->size;
    for (uint32_t i = 0; i < degree; i++) {
        slacks[i] = INT32_MAX;
    }
    for (uint32_t step = 1; step < model->size; step++) {
        const uint32_t to = from + step - (from + step < model->size ? 0 : model->size);
        if (sqb_has(row, to)) {
            continue;
        }
        const int32_t slack = sqb_reduced_cost(descent->tour.duals, from, to);
        effort += 20 + model->arc_effort;
        if (slack < slacks[degree - 1]) {
            uint32_t place = degree - 1;
            for (; place > 0 && slack < slacks[place - 1]; place--, effort += 10) {
                slacks[place] = slacks[place - 1];
                nodes[place] = nodes[place - 1];
            }
            slacks[place] = slack;
            nodes[place] = (sqb_node)to;
        }
    }
    const uint32_t far = degree / 2;
    if (slacks[far] != INT32_MAX && !sqb_is_blocked(model, nodes[0], from)) {
        const bool is_near = sqb_reduced_cost(descent->tour.duals, nodes[0], from) < slacks[far];
        descent->symmetry += is_near ? 1 : -1;
    }
    descent->may_reverse = descent->symmetry > 0;
    return effort;
}

void sqb_descent_enqueue(sqb_descent *descent, uint32_t node) {
    const uint32_t size = descent->tour.model->size;
    if (!sqb_has(descent->queued, node)) {
        const uint32_t tail = descent->queue_head + descent->queue_length++;
        descent->queue[tail < size ? tail : tail - size] = (sqb_node)node;
        sqb_add(descent->queued, node);
    }
}

static uint32_t dequeue(sqb_descent *descent) {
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
    descent->tour.effort += 25 * descent->tour.model->size;
}

void sqb_descent_choose(sqb_descent *descent, sqb_swap swap) {
    const sqb_node *order = descent->tour.order;
    sqb_descent_enqueue(descent, order[swap.first]);
    sqb_descent_enqueue(descent, order[swap.middle]);
    sqb_descent_enqueue(descent, order[swap.last]);
    for (uint32_t i = swap.first + 1; swap.middle == swap.first && i < swap.last; i++) {
        sqb_descent_enqueue(descent, order[i]);
    }
    descent->tour.effort += 80;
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

/* Cuts after positions a, b and c make a swap if they come in that order round the tour. Returns
 * whether it is allowed and chosen. */
static bool try_cuts(sqb_descent *descent, uint32_t a, uint32_t b, uint32_t c) {
    sqb_tour *tour = &descent->tour;
    const sqb_node *order = tour->order;
    sqb_swap swap = {a, b, c};
    if (a > b) {
        swap = (sqb_swap){b, c, a};
    } else if (b > c) {
        swap = (sqb_swap){c, a, b};
    }
    /* Most swaps that break a precedence do so between the ends of their segments. */
    const uint32_t *head = sqb_blocked_row(tour->model, order[swap.middle + 1]);
    const uint32_t *tail = sqb_blocked_row(tour->model, order[swap.last]);
    tour->effort += 60;
    if (sqb_has(head, order[swap.first + 1]) || sqb_has(head, order[swap.middle]) ||
        sqb_has(tail, order[swap.middle]) || sqb_tour_reach(tour, swap) != swap.last ||
        sqb_tour_delay(tour, swap) > 0) {
        return false;
    }
    sqb_descent_choose(descent, swap);
    return true;
}

/* With the arcs after positions a and b cut and a joined to what followed b, looks for the third
 * cut c: b is joined to what followed c, and c to what followed a. */
SQB_INLINE bool close_swap(sqb_descent *descent, uint32_t a, uint32_t b, int32_t gain) {
    sqb_tour *tour = &descent->tour;
    const sqb_model *model = tour->model;
    const uint32_t after_a = tour->order[a + 1];
    const uint32_t first = tour->order[b] * descent->degree;
    const uint32_t end = first + descent->degree;
    uint32_t i = first;
    for (; i < end && descent->neighbour_slack[i] < gain; i++) {
        const uint32_t c = tour->position[descent->neighbours[i]] - 1U;
        if (c - b - 1 >= a - b - 1) { /* not strictly between b and a, going round */
            continue;
        }
        const uint32_t node = tour->order[c];
        const int32_t open_gain = gain - descent->neighbour_slack[i] + tour->slack[node];
        tour->effort += 20;
        if (sqb_has(sqb_blocked_row(model, node), after_a)) {
            continue;
        }
        tour->effort += 15 + model->arc_effort;
        if (sqb_reduced_cost(tour->duals, node, after_a) < open_gain &&
            (try_cuts(descent, a, b, c) || sqb_tour_is_overdue(tour))) {
            return true;
        }
    }
    tour->effort += 40 + 14 * (i - first);
    return false;
}

/* Swaps gain in reduced costs, which are capped. A reversal that lost in those could undo one. */
static bool lowers_slack(sqb_tour *tour, sqb_swap swap) {
    const sqb_node *order = tour->order;
    int64_t gain = 0;
    for (uint32_t i = swap.first; i <= swap.last; i++) {
        const uint32_t from = i == swap.first ? i : (i == swap.last ? swap.first : i) + 1;
        const uint32_t to = i == swap.first ? swap.last : i + (i == swap.last);
        gain += tour->slack[order[i]] - sqb_reduced_cost(tour->duals, order[from], order[to]);
    }
    tour->effort += (swap.last - swap.first) * (40 + tour->model->arc_effort);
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
    tour->effort += 60 + 4 * model->arc_effort;
    const int64_t gain = (int64_t)sqb_arc(model, order[swap.first], order[swap.first + 1]) +
                         sqb_arc(model, order[swap.last], order[swap.last + 1]) -
                         sqb_arc(model, order[swap.first], order[swap.last]) -
                         sqb_arc(model, order[swap.first + 1], order[swap.last + 1]);
    if (gain <= 0 || sqb_tour_reach(tour, swap) != swap.last || !lowers_slack(tour, swap) ||
        sqb_tour_delay(tour, swap) > 0) {
        return false;
    }
    sqb_descent_choose(descent, swap);
    return true;
}

/* Every gainful swap has a cut from which the gain is positive after each new arc. */
static void improve_from(sqb_descent *descent, uint32_t node) {
    sqb_tour *tour = &descent->tour;
    const uint32_t a = tour->position[node];
    const int32_t slack = tour->slack[node];
    const uint32_t end = (node + 1) * descent->degree;
    for (uint32_t i = node * descent->degree; i < end && descent->neighbour_slack[i] < slack; i++) {
        const uint32_t b = tour->position[descent->neighbours[i]] - 1U;
        const int32_t gain = slack - descent->neighbour_slack[i] + tour->slack[tour->order[b]];
        if (close_swap(descent, a, b, gain) ||
            (descent->may_reverse && try_reversal(descent, a, b + 1)) ||
            sqb_tour_is_overdue(tour)) {
            return;
        }
    }
}

sqb_effort sqb_descent_advance(sqb_descent *descent) {
    sqb_tour *tour = &descent->tour;
    while (descent->queue_length != 0 && tour->effort < SQB_EFFORT_PIECE) {
        tour->effort += 50;
        if (!sqb_descent_make_pending(descent)) {
            improve_from(descent, dequeue(descent));
        }
    }
    const sqb_effort effort = tour->effort;
    tour->effort = 0;
    return effort;
}
