/* Depth-first branch and bound, children by rising bound, with or without a limit on discrepancies.
 *
 * On leaving a state it records the path's cost and the least bound met below. A later path to that
 * state is cut if it is strictly dearer, or if that bound shows that it cannot beat the incumbent.
 * A path of equal cost is not cut for that alone: the earlier search may have been limited. */
#ifndef SQB_PUBLISHED_DEPTH_FIRST_H
#define SQB_PUBLISHED_DEPTH_FIRST_H

#include "../bound/guide.h"

typedef struct sqb_depth_first_plan {
    const sqb_bound *bound;
    bool keeps_history;
    /* Taking a state's k-th child spends k - 1 discrepancies. Passes allow 1, 2, 3 and more. */
    bool limits_discrepancies;
} sqb_depth_first_plan;

typedef struct sqb_depth_first sqb_depth_first;

/* Opens the bound too, and a history takes the rest of the arena.
 * Returns NULL where sqb_carve does. */
sqb_depth_first *sqb_depth_first_open(const sqb_model *model, sqb_incumbent *best,
                                      const sqb_depth_first_plan *plan, sqb_arena *arena);

/* SQB_DONE comes with a proof. */
sqb_effort sqb_depth_first_advance(sqb_depth_first *search);

#endif
