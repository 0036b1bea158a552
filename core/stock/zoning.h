/* Which part of the rack a load should go to. Its zone binds it, and within that there is a
 * preference that gives way if it leaves no slot. */
#ifndef SQB_STOCK_ZONING_H
#define SQB_STOCK_ZONING_H

#include "foresight.h"

#define SQB_MOST_SPARED 8U

typedef struct sqb_preference {
    sqb_zone area;
    uint8_t spared[SQB_MOST_SPARED]; /* indexes of sqb_crane.zones: those to keep out of */
    uint32_t spared_count;
} sqb_preference;

/* The number of the zone for a fork's load. A relocated one may have been stored for a zone, so it
 * gets the smallest that it came from and that has room. */
uint32_t sqb_zone_for(const sqb_scene *scene, uint32_t fork);

/* A relocated load stays in all the zones that it came from. Any load leaves the last few slots of
 * other zones to the loads that need them. Returns whether that is narrower than its zone. */
bool sqb_find_preference(const sqb_scene *scene, uint32_t fork, uint32_t zone,
                         sqb_preference *preference);

bool sqb_is_spared(const sqb_crane *crane, const sqb_preference *preference,
                   const sqb_location *slot);

#endif
