/* Which slots are tried for a load that has none. A rack may have thousands that are open, so only
 * three kinds are: those near the crane, those that the path itself has opened, and a shortlist of
 * those that lie best for the picks to come. */
#ifndef SQB_STOPS_SLOTTING_H
#define SQB_STOPS_SLOTTING_H

#include "scoring.h"

#define SQB_SHORTLIST_LENGTH 32U // T

/* Adds the open slots near a job's pick to a shortlist, if they are good enough. The job's worth
 * must be known. */
sqb_effort sqb_shortlist_slots_for(sqb_ranking *shortlist, const sqb_scoring *scoring,
                                   sqb_node handle);

/* Offers drops of a fork's load, which must be ready. At the present there is at least one. */
sqb_effort sqb_offer_slots(sqb_scoring *scoring, const sqb_ranking *shortlist, uint32_t fork);

#endif
