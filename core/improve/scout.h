/* Finds a descent's swaps in a workload. Lists of neighbours would not do there: a job's nearest
 * are all of its own product, and a swap that adds changeovers may still pay in lateness. So cuts
 * are sought by position, and a swap may lose up to an allowance on its arcs before it is timed. */
#ifndef SQB_IMPROVE_SCOUT_H
#define SQB_IMPROVE_SCOUT_H

#include "../base/random.h"
#include "descent.h"

/* Carves a scout and makes it the descent's finder. `descent` is NULL if it could not be carved.
 * Returns whether both fit. */
bool sqb_scout_open(sqb_descent *descent, const sqb_model *model, sqb_random *random,
                    sqb_arena *arena);

#endif
