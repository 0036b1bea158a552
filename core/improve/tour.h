/* An order that local search changes in place, mainly by the SOP-3-exchange, which swaps two
 * adjacent segments without turning either round. Changes can be kept or taken back.
 *
 * Arcs are weighed by reduced cost: their cost less the duals of their ends. That changes every
 * order's total by the same amount, and shows which arcs are dear for the nodes that they join. */
#ifndef SQB_IMPROVE_TOUR_H
#define SQB_IMPROVE_TOUR_H

#include "../base/swap.h"
#include "../bound/duals.h"

/* Lateness counts first. */
typedef struct sqb_standing {
    int64_t lateness;
    int64_t slack; /* the sum of the reduced costs */
} sqb_standing;

typedef struct sqb_tour {
    const sqb_model *model;
    const sqb_guide *duals;
    sqb_node *order;
    uint16_t *position;
    int32_t *slack;  /* of the arc out of each node */
    uint32_t *times; /* of the start of work at each position; only with windows */
    sqb_standing standing;

    /* As last kept; it differs only within [changed_from, changed_to]. */
    sqb_node *kept_order;
    int32_t *kept_slack;
    sqb_standing kept_standing;
    uint32_t changed_from;
    uint32_t changed_to;

    sqb_node *spare; /* one a node; free for others between calls */
    uint32_t *mask;  /* all zero between calls */
    uint16_t *mask_words;
    sqb_effort effort; /* each call adds to it */
} sqb_tour;

/* `duals` is a guide in the model's own direction with one exit a node, filled before use. */
void sqb_tour_lay_out(sqb_tour *tour, const sqb_model *model, const sqb_guide *duals,
                      sqb_arena *arena);

/* Takes an order that obeys the precedences, and keeps it. With windows it must then be timed, and
 * kept again. O(n). */
void sqb_tour_load(sqb_tour *tour, const sqb_node *order);

/* How far the second segment of a swap may reach, up to `swap.last`, without breaking a precedence:
 * `swap.middle` if it cannot even begin. */
uint32_t sqb_tour_reach(sqb_tour *tour, sqb_swap swap);

/* What a swap would add to the lateness. The answer is only sure to be positive, not exact, once
 * an order that was on time is found to be late. If the piece is overdue it is a guess. */
int64_t sqb_tour_delay(sqb_tour *tour, sqb_swap swap);

/* The swap must obey the precedences. */
void sqb_tour_apply(sqb_tour *tour, sqb_swap swap);

/* Takes note of a new arc. */
void sqb_tour_weigh_arc_after(sqb_tour *tour, uint32_t position);

/* Works out all the times and the lateness, if there are windows. O(n). */
void sqb_tour_time_afresh(sqb_tour *tour);

void sqb_tour_keep(sqb_tour *tour);
void sqb_tour_take_back(sqb_tour *tour);

/* The search for a swap is given up here, which bounds a piece. */
SQB_INLINE bool sqb_tour_is_overdue(const sqb_tour *tour) {
    return tour->effort > 3 * SQB_EFFORT_PIECE + 16 * tour->model->size;
}

static inline bool sqb_stands_better(const sqb_standing *a, const sqb_standing *b) {
    return a->lateness != b->lateness ? a->lateness < b->lateness : a->slack < b->slack;
}

#endif
