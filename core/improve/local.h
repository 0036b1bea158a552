/* Iterated local search: disturb the tour, descend, and accept by annealing. */
#ifndef SQB_IMPROVE_LOCAL_H
#define SQB_IMPROVE_LOCAL_H

#include "../solver/method.h"
#include "descent.h"

typedef struct sqb_local sqb_local;

/* `duals` must be filled before the first piece. A workload has none, and its descent must be given
 * a finder instead. Returns NULL where sqb_carve does. */
sqb_local *sqb_local_open(sqb_task *task, const sqb_guide *duals, sqb_arena *arena);

/* NULL for NULL. */
sqb_descent *sqb_local_descent(sqb_local *local);

/* Never done, unless there is but one order. */
sqb_effort sqb_local_advance(sqb_local *local);

#endif
