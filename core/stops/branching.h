/* The operations that may follow a scene: a drop for each load, and a pick for each contender. */
#ifndef SQB_STOPS_BRANCHING_H
#define SQB_STOPS_BRANCHING_H

#include "scoring.h"

/* The operation that takes a job which can go further: its pick, or that of its obstacle. */
sqb_choice sqb_pick_for(const sqb_scene *scene, sqb_node handle, uint32_t fork);

/* Adapts the weights to the jobs as they were ranked, and to any stock. */
sqb_effort sqb_adapt_weights(sqb_scoring *scoring);

/* Offers the drops of a fork, if it has any. */
sqb_effort sqb_offer_drops(sqb_scoring *scoring, uint32_t fork);

/* Offers the picks for a contender, whose worth must be known. */
sqb_effort sqb_offer_picks(sqb_scoring *scoring, sqb_node handle);

#endif
