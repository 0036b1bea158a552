/* Re-solves a stretch of the incumbent: cuts it into segments, contracts each to a node, and finds
 * their best order with the beam. Orders that tie are taken too, so it drifts across plateaus. */
#ifndef SQB_IMPROVE_RESOLVER_H
#define SQB_IMPROVE_RESOLVER_H

#include "../solver/method.h"

typedef struct sqb_resolver sqb_resolver;

/* `duals` must be filled before the first piece. The number of segments and the beam's width
 * follow the arena. Returns NULL where sqb_carve does. */
sqb_resolver *sqb_resolver_open(sqb_task *task, const sqb_guide *duals, sqb_arena *arena);

/* Never done, unless there is but one order. */
sqb_effort sqb_resolver_advance(sqb_resolver *resolver);

#endif
