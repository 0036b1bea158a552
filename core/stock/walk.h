/* A walk over some of a zone's lanes that are in a set, roughly from the nearest to the farthest.
 *
 * It takes the columns outwards from a point, and in each the nearest such lane above that point
 * and the nearest below. So it finds one if the zone has any, in O(lanes / 32) at worst. */
#ifndef SQB_STOCK_WALK_H
#define SQB_STOCK_WALK_H

#include "../crane/places.h"

#define SQB_NO_LANE UINT32_MAX

/* Columns and levels count from 0. */
typedef struct sqb_walk {
    const sqb_crane *crane;
    const uint32_t *lanes;
    sqb_zone zone;
    bool has_all_levels;
    uint32_t levels; /* the zone's lanes in a word that begins with a column */
    uint32_t column; /* where it began */
    uint32_t level;
    uint32_t behind;  /* the columns from this ... */
    uint32_t ahead;   /* ... to just before this have been seen */
    uint32_t pending; /* the second lane of the last column, or SQB_NO_LANE */
    sqb_effort effort;
} sqb_walk;

/* The rack must have slots. */
void sqb_walk_begin(sqb_walk *walk, const sqb_crane *crane, const uint32_t *lanes, sqb_zone zone,
                    sqb_point from);

/* Sets the front slot of the next lane. Returns false at the end. */
bool sqb_walk_next(sqb_walk *walk, sqb_location *front);

#endif
