/* The choice of slot. A rack may have thousands that are open, so only three kinds are tried: those
 * near the crane, those that the path itself has opened, and a shortlist of those that lie best for
 * the picks to come. */
#ifndef SQB_STOCK_SLOTTING_H
#define SQB_STOCK_SLOTTING_H

#include "../stops/scoring.h"
#include "foresight.h"

/* Shortlists the open slots near a job's pick that are good enough. Its worth must be known. */
sqb_effort sqb_shortlist_slots_for(sqb_scoring *scoring, sqb_node handle);

/* Offers drops for a fork's load, which must be ready for one and bound for a zone. */
sqb_effort sqb_offer_slots(sqb_scoring *scoring, uint32_t fork);

/* Whether such a drop is in a slot that could be offered. */
bool sqb_would_offer(const sqb_scene *scene, const sqb_choice *drop);

/* Whether the lanes that the other fork faces during an operation in a slot seem to have work for
 * it. That fork must be free, or have a load for a zone. */
bool sqb_has_work_beside(const sqb_scene *scene, const sqb_choice *choice);

#endif
