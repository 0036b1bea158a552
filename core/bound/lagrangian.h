/* The Lagrangian guide: shortest paths by position, with multipliers that push each node towards
 * being visited once. They begin as the assignment duals and follow the subgradient. */
#ifndef SQB_BOUND_LAGRANGIAN_H
#define SQB_BOUND_LAGRANGIAN_H

#include "guide.h"

/* The first pieces fill `duals` if need be. The guide stays a copy of them where the tables do not
 * fit in half of the arena or would take too long to fill, or the cutoff is too large to scale. */
sqb_guide *sqb_lagrangian_open(const sqb_model *model, sqb_incumbent *best, sqb_guide *duals,
                               sqb_arena *arena);

sqb_effort sqb_lagrangian_advance(sqb_guide *guide);

#endif
