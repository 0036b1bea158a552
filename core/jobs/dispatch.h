/* Builds orders by a dispatching rule, which gives local search a start of about the right shape:
 * on a long list, it could not get from batches that are far too long or too short to good ones.
 *
 * The rule takes next the ready job with the least
 *
 *     slack + batching * (changeover + waiting) + foresight * log2(duration / weight)
 *
 * That is the apparent tardiness cost with set-ups of Lee, Bhaskaran and Pinedo (1997), in
 * logarithms. The two factors suit each list differently, so they are searched for. */
#ifndef SQB_JOBS_DISPATCH_H
#define SQB_JOBS_DISPATCH_H

#include "../solver/method.h"

typedef struct sqb_dispatch sqb_dispatch;

/* The task's model has a workload and windows. Returns NULL where sqb_carve does. */
sqb_dispatch *sqb_dispatch_open(const sqb_task *task, sqb_arena *arena);

/* One piece, of O(n). An order takes n, and goes to the task's incumbent. */
sqb_effort sqb_dispatch_advance(sqb_dispatch *dispatch);

#endif
