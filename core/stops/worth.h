/* What it is worth to pick a job now rather than later, in ms of empty travel. Every weight is a
 * share of the aisle's own times, so the same ones serve a pallet crane and a mini-load. */
#ifndef SQB_STOPS_WORTH_H
#define SQB_STOPS_WORTH_H

#include "../crane/motion.h"
#include "../crane/queue.h"

/* No worth is higher, and no time counts as longer: over nine hours. A score adds up some of
 * these. */
#define SQB_MOST_WORTH (UINT32_C(1) << 25)

/* Running means over the last picks. */
typedef struct sqb_traffic {
    uint32_t crowd;        /* the jobs that no hold or release hindered, in 1/256 */
    uint32_t empty_travel; /* to a pick */
} sqb_traffic;

typedef struct sqb_weights {
    uint32_t trip;     /* the mean time from a station into the rack */
    uint32_t detour;   /* the same, or more if the stations lie far apart */
    uint32_t job_time; /* about what a job takes */
    uint32_t busy;     /* the crowd at which half of the crane's leisure is gone */
    uint32_t haste;    /* how far due times count, in 1/256 of the default */
    sqb_traffic traffic;

    /* Set by sqb_weights_adapt. */
    uint32_t of_an_overtake;
    uint32_t of_a_store;
    uint32_t of_a_due_time;
    uint32_t of_lateness; /* for each ms, in 1/256 */
} sqb_weights;

/* The crane's stations must be valid. */
void sqb_weights_begin(sqb_weights *weights, const sqb_motion *motion,
                       const sqb_planner_setup *setup);

/* Notes a pick that is handed out. */
void sqb_weights_learn(sqb_weights *weights, uint32_t crowd, uint32_t empty_travel);

/* To the traffic, and to the number of stores that wait. */
void sqb_weights_adapt(sqb_weights *weights, uint32_t stores);

/* Of a job at `time`, however soon after that it is done. */
uint32_t sqb_worth_of(const sqb_weights *weights, const sqb_queued *queued, int64_t time);

/* Of the lateness that is saved if a job is picked so long after `time`, rather than after all the
 * jobs that a path has room for. */
uint32_t sqb_worth_of_finishing(const sqb_weights *weights, const sqb_queued *queued, int64_t time,
                                uint32_t until_pick);

/* What the cost of an operation is made of. All are 0 for a drop. */
typedef struct sqb_terms {
    uint32_t empty_travel;
    uint32_t worth;
    uint32_t worth_of_finishing; /* is not discounted, as it has the time in it already */
} sqb_terms;

#define SQB_DISCOUNT_BITS 16U
#define SQB_NO_DISCOUNT (1U << SQB_DISCOUNT_BITS)

/* Every operation bears a constant too, so that no cost is negative or over this. */
#define SQB_DEAREST_OPERATION (3 * SQB_MOST_WORTH)

SQB_INLINE uint32_t sqb_cost_of(sqb_terms terms, uint32_t discount) {
    const uint32_t cost =
        SQB_MOST_WORTH + sqb_min(terms.empty_travel, SQB_MOST_WORTH) - terms.worth;
    return (uint32_t)((uint64_t)cost * discount >> SQB_DISCOUNT_BITS) + SQB_MOST_WORTH -
           terms.worth_of_finishing;
}

#endif
