/* An order that local search changes in place, by the swaps of base/swap.h. Changes can be kept or
 * taken back, at a price that follows their extent. An arc's weight is its reduced cost, or
 * without duals its cost. */
#ifndef SQB_IMPROVE_TOUR_H
#define SQB_IMPROVE_TOUR_H

#include "../bound/duals.h"
#include "../time/timetable.h"

/* Fewer nodes than this, with the start and the end, have but one order. */
#define SQB_FEWEST_TO_REORDER 4U

/* Fields count in this order. */
typedef struct sqb_standing {
    int32_t forbidden_arcs; /* 0 under duals, where they only weigh the most */
    int64_t lateness;
    int64_t weight; /* of all the arcs */
} sqb_standing;

typedef struct sqb_tour {
    const sqb_model *model;
    const sqb_guide *duals;
    sqb_node *order;
    uint16_t *position;
    int32_t *weights; /* of the arc out of each node */
    sqb_timetable timetable;
    sqb_standing standing;

    /* As last kept, by position; it differs only within [changed_from, changed_to]. */
    sqb_node *kept_order;
    int32_t *kept_weights;
    sqb_standing kept_standing;
    uint32_t changed_from;
    uint32_t changed_to;

    sqb_node *spare;      /* one a node; free for others between calls */
    uint32_t *mask;       /* a set of nodes; empty between calls */
    uint16_t *mask_words; /* lists the words of `mask` that are in use */
    sqb_effort effort;    /* of the piece so far; each call adds to it */
    uint32_t timed_up_to; /* for the scout, which has times of its own: each change lowers it */
} sqb_tour;

/* `duals` is a guide in the model's own direction with one exit a node, filled before use; or
 * NULL for a workload. */
void sqb_tour_lay_out(sqb_tour *tour, const sqb_model *model, const sqb_guide *duals,
                      sqb_arena *arena);

/* Takes an order that obeys the precedences, and keeps it. With windows it must then be timed, and
 * kept again. In a workload it stands worst of all until the scout has timed it. O(n). */
void sqb_tour_load(sqb_tour *tour, const sqb_node *order);

/* How far the second segment of a swap may reach, up to `swap.last`, without breaking a precedence:
 * `swap.middle` if it cannot even begin. */
uint32_t sqb_tour_reach(sqb_tour *tour, sqb_swap swap);

/* Most swaps that break a precedence do so between the ends of their segments. O(1). */
SQB_INLINE bool sqb_tour_ends_may_pass(const sqb_tour *tour, sqb_swap swap) {
    const sqb_node *order = tour->order;
    const uint32_t *head = sqb_blocked_row(tour->model, order[swap.middle + 1]);
    const uint32_t *tail = sqb_blocked_row(tour->model, order[swap.last]);
    return !sqb_has(head, order[swap.first + 1]) && !sqb_has(head, order[swap.middle]) &&
           !sqb_has(tail, order[swap.middle]);
}

/* As sqb_timetable_delay; 0 without windows. If the piece is overdue it is a guess. */
int64_t sqb_tour_delay(sqb_tour *tour, sqb_swap swap);

/* The swap must obey the precedences. */
void sqb_tour_apply(sqb_tour *tour, sqb_swap swap);

/* Takes note of a new arc. */
void sqb_tour_weigh_arc_after(sqb_tour *tour, uint32_t position);

/* Works out all the times and the lateness, if there are windows. O(n). */
void sqb_tour_time_afresh(sqb_tour *tour);

/* Builds in `spare` an order that takes the lighter of each stretch in which the tour and another
 * order differ. Returns whether that is lighter than the other. It may be later. O(n). */
bool sqb_tour_splice(sqb_tour *tour, const sqb_node *other);

void sqb_tour_keep(sqb_tour *tour);
void sqb_tour_take_back(sqb_tour *tour);

SQB_INLINE void sqb_tour_charge(sqb_tour *tour, sqb_tariff tariff, uint32_t items) {
    tour->effort += sqb_model_charge(tour->model, tariff, items);
}

/* Ends the piece. */
SQB_INLINE sqb_effort sqb_tour_collect_effort(sqb_tour *tour) {
    const sqb_effort effort = tour->effort;
    tour->effort = 0;
    return effort;
}

/* The search for a swap is given up past this effort, which bounds a piece: a few ordinary pieces,
 * and a sweep along the tour. */
SQB_INLINE sqb_effort sqb_tour_most_effort(const sqb_tour *tour) {
    const sqb_tariff to_search_at_most = {.once = 3 * SQB_EFFORT_PIECE, .each = 16};
    return sqb_charge(to_search_at_most, tour->model->size);
}

SQB_INLINE bool sqb_tour_is_overdue(const sqb_tour *tour) {
    return tour->effort > sqb_tour_most_effort(tour);
}

/* How much worse one standing is than another, in the first field in which they differ. */
int64_t sqb_standing_loss(const sqb_model *model, const sqb_standing *a, const sqb_standing *b);

#endif
