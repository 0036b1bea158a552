/* The planner of stops.h with a stock: it knows which slots are full, so it can choose the slot of
 * a store, and move a load that is in the way.
 *
 * Start it with sqb_planner_start_with and &sqb_search_stock, and report the full slots. Every stop
 * that is done keeps the stock up, and so does a bin error. What differs from stops.h:
 *
 *   - A job's `to` may be a zone. Its slot is chosen with the stop that drops it, and chosen again
 *     if that bin is occupied. In a double-deep rack such jobs leave one slot free for relocations.
 *   - sqb_planner_add and sqb_planner_update refuse a job that could not be done after the jobs
 *     before it: SQB_ERROR_SLOT_EMPTY, SQB_ERROR_SLOT_FULL. One that becomes so later waits.
 *     The last slot for a load that is on its way to a zone counts as full.
 *   - Jobs that touch the same slot keep their order, but those of one lane need not. A load in
 *     front of a job's slot is relocated: picked, and dropped in a free slot. If a job wants that
 *     load, its `from` then changes to the new slot.
 *   - Relocations end: each clears the way for a job that nothing else hinders, and no
 *     relocated load is put in the way of such a job, or of one that is begun.
 *   - A relocated load leaves its zone if that has no room.
 *   - A job is not picked while the other fork's load is bound for the same lane.
 *
 * Calls take O(zones + places / 32) more than those of stops.h. */
#ifndef SEQBEAM_STOCK_H
#define SEQBEAM_STOCK_H

#include "seqbeam/stops.h"

#ifdef __cplusplus
extern "C" {
#endif

extern const sqb_search sqb_search_stock;

/* As SQB_STOPS_ARENA_MINIMUM and SQB_IMAGE_BYTES, for this search. */
#define SQB_STOCK_ARENA_MINIMUM(jobs, links, places, zones)                                        \
    (SQB_STOPS_ARENA_MINIMUM(jobs, links, places) + 2048U + 5U * (places) / 8U + 8U * (zones))
#define SQB_STOCK_IMAGE_BYTES(jobs, links, places)                                                 \
    (SQB_IMAGE_BYTES(jobs, links, places) + 4U + (places) / 8U)

/* Zones are numbered from 1, in the order of sqb_crane.zones. This one is all of the rack. */
#define SQB_WHOLE_RACK 0

/* A job's `to` that leaves the slot to the planner. */
static inline sqb_location sqb_in_zone(uint16_t zone) {
    const sqb_location place = {SQB_ZONE, 0, 0, 0, zone};
    return place;
}

/* On a planner with another search, these fail with SQB_ERROR_WRONG_SEARCH. */

/* Corrects the stock, which begins empty. The stop under way goes on, and its report has the last
 * word on its slots. O(zones). Errors: NO_SUCH_PLACE (a station too). */
sqb_error sqb_planner_set_stock(sqb_planner *planner, sqb_location slot, bool is_full);

/* As it was before the stop under way. O(1). Errors: NO_SUCH_PLACE. */
sqb_error sqb_planner_stock(const sqb_planner *planner, sqb_location slot, bool *is_full);

/* How many loads a zone could still take: its empty slots, but for those that are held, named by a
 * job, behind a load, or in front of a slot that a job names. O(1). Errors: NO_SUCH_PLACE. */
sqb_error sqb_planner_room(const sqb_planner *planner, uint16_t zone, uint32_t *slots);

#ifdef __cplusplus
}
#endif

#endif
