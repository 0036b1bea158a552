/* Tells whether a swap would improve an order of a workload, mostly in O(1).
 *
 * A swap moves three stretches of the order in time, and changes nothing within them. A job's
 * lateness is convex in its end, so a stretch that shifts by d gains no more than, or loses no less
 * than, d times the weight of its late jobs. Running sums give that weight at once. Only the few
 * swaps that still look good are timed job by job. */
#ifndef SQB_TIME_SHIFTS_H
#define SQB_TIME_SHIFTS_H

#include "../base/swap.h"
#include "../model/model.h"

/* Of an order up to and including one position. */
typedef struct sqb_sums {
    int64_t lateness;
    uint32_t late_weight; /* of the jobs that are late */
    uint32_t time;
    uint32_t waiting;
    uint32_t travel; /* of the last arc alone */
} sqb_sums;

typedef struct sqb_shifts {
    const sqb_model *model;
    const sqb_node *order;
    sqb_sums *sums;
} sqb_shifts;

void sqb_shifts_lay_out(sqb_shifts *shifts, const sqb_model *model, sqb_arena *arena);

/* Follows any change of the order after position `first`; 0 to begin. O(n). */
sqb_effort sqb_shifts_update(const sqb_shifts *shifts, uint32_t first);

SQB_INLINE const sqb_sums *sqb_shifts_total(const sqb_shifts *shifts) {
    return &shifts->sums[shifts->model->size - 1];
}

/* Whether the swap, which is no reversal, lowers the lateness; or at the same lateness the finish,
 * where that counts; or changes neither and `is_cheaper`. It adds what it took to `*effort`. */
bool sqb_shifts_gain(const sqb_shifts *shifts, sqb_swap swap, bool is_cheaper, sqb_effort *effort);

#endif
