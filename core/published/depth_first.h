/* Depth-first branch and bound, children by rising bound, with or without a limit on discrepancies.
 *
 * On leaving a state it records the path's cost and the least bound met below. A later path to that
 * state is cut if it is strictly dearer, or if that bound shows that it cannot beat the incumbent.
 * A path of equal cost is not cut for that alone: the earlier search may have been limited. */
#ifndef SQB_PUBLISHED_DEPTH_FIRST_H
#define SQB_PUBLISHED_DEPTH_FIRST_H

#include "../bound/guide.h"

/* A bit of the flags, beside SQB_NO_DOMINANCE: passes allow 1, 2, 3 and more discrepancies. */
#define SQB_LIMIT_DISCREPANCIES 0x100U

typedef struct sqb_depth_first sqb_depth_first;

/* Opens the bound too, and takes the rest of the arena. Returns NULL where sqb_carve does. */
sqb_depth_first *sqb_depth_first_open(const sqb_model *model, sqb_incumbent *best,
                                      const sqb_bound *bound, uint32_t flags, sqb_arena *arena);

/* SQB_DONE comes with a proof. */
sqb_effort sqb_depth_first_advance(sqb_depth_first *search);

#endif
