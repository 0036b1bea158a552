/* Ruin and recreate: takes out a few stretches that lie near each other, and puts each node back
 * where it costs least. Unlike a swap, this can move nodes together with their predecessors, which
 * pays where costs are like distances. */
#ifndef SQB_IMPROVE_REBUILD_H
#define SQB_IMPROVE_REBUILD_H

#include "../base/random.h"
#include "descent.h"

typedef struct sqb_rebuild {
    int64_t least; /* that the next node would add, among the places seen */
    int64_t time;  /* of the start of work at the node before `place` */
    uint32_t first_place;
    uint32_t best_place;
    uint32_t place;   /* the next to look at; 0 before the first */
    uint32_t removed; /* the nodes still out, which the tour's `spare` lists */
    bool is_small;
} sqb_rebuild;

/* The tour must be as last kept. It is good for nothing else until it has been recreated. */
void sqb_rebuild_ruin(sqb_rebuild *rebuild, sqb_descent *descent, sqb_random *random);

/* One piece of recreating. Returns whether the tour is whole again. */
bool sqb_rebuild_recreate(sqb_rebuild *rebuild, sqb_descent *descent, sqb_random *random);

#endif
