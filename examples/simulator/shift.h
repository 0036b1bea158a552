/* Runs a crane through a stream of orders under one policy, without mishaps.
 *
 *   traffic    random orders, by the dice
 *   placing    finds an order's load, and its slot if the host chooses that
 *   policies   choose each stop
 *   carriage   times it
 *   objections check it
 *   ledger     books it, with the stock on the `shelves`, and keeps the figures
 *
 * The controller example has a main loop of its own, and takes all but this file and the policies.
 */
#ifndef SIMULATOR_SHIFT_H
#define SIMULATOR_SHIFT_H

#include "simulator/dice.h"
#include "simulator/policies.h"

/* A shift ends here at the latest, since a crane may be described that takes no time at all. */
#define MOST_DELIVERIES 100000U

typedef struct order_source {
    void *self;
    /* The next order by arrival, or false after the last. It is asked once there is room. */
    bool (*next)(void *self, int64_t now, order *next);
    /* May be NULL. Adds the links of an order that the planner has just taken. */
    sqb_error (*link)(void *self, sqb_planner *planner);
} order_source;

typedef struct shift {
    /* Set these, and leave the rest zero. */
    policy chooser;
    sqb_planner *planner; /* with no jobs, and with the ledger's capacity and stock */
    ledger jobs;          /* any `job_times` needs room for MOST_DELIVERIES + SQB_MAX_FORKS */
    carriage crane;
    order_source orders;
    uint32_t work_rate; /* units that the planner may spend in a second */
    int64_t now;
    int64_t end; /* no stop begins from then on. NEVER: go on to the last order */

    int64_t busy;      /* ms of moves and forks */
    const char *fault; /* why the shift could not go on */
    bool is_jammed;    /* it ended early, for want of a free slot */
    dice luck;         /* of the host's choice of slots */
    order offer;       /* drawn, and not yet admitted */
    bool has_offer;
} shift;

/* Afterwards `now` is when it ended, and the ledger has the figures. False with a `fault`. */
bool shift_run(shift *self);

#endif
