/* Iterated local search: disturb the tour, descend, and accept by annealing. */
#ifndef SQB_IMPROVE_LOCAL_H
#define SQB_IMPROVE_LOCAL_H

#include "../solver/method.h"
#include "descent.h"

typedef struct sqb_local sqb_local;

/* `duals` must be filled before the first piece; a workload has none. Returns NULL where sqb_carve
 * does. */
sqb_local *sqb_local_open(sqb_task *task, const sqb_guide *duals, sqb_arena *arena);

/* Never done, unless there is but one order. */
sqb_effort sqb_local_advance(sqb_local *local);

/* ---- For a search that has its own way of descending ---- */

sqb_descent *sqb_local_descent(sqb_local *local);

/* Begins a piece: runs the short phases up to the next descent. What is left of the piece is for
 * that descent, which is over when its queue is empty. */
void sqb_local_run_up(sqb_local *local);

#endif
