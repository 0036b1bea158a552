/* Iterated local search: disturb the tour, descend, and accept by annealing. */
#ifndef SQB_IMPROVE_LOCAL_H
#define SQB_IMPROVE_LOCAL_H

#include "../solver/method.h"

typedef struct sqb_local sqb_local;

/* `duals` must be filled before the first piece. Returns NULL where sqb_carve does. */
sqb_local *sqb_local_open(sqb_task *task, const sqb_guide *duals, sqb_arena *arena);

/* Never done, unless there is but one order. */
sqb_effort sqb_local_advance(sqb_local *local);

#endif
