/* What it is worth to pick a job now rather than later, in ms of empty travel. Every weight is a
 * share of the aisle's own times, so the same ones serve a pallet crane and a mini-load. */
#ifndef SQB_STOPS_WORTH_H
#define SQB_STOPS_WORTH_H

#include "../crane/motion.h"
#include "../crane/queue.h"

/* No worth is higher, and no time counts as longer: over nine hours. A score adds up some of
 * these. */
#define SQB_MOST_WORTH (UINT32_C(1) << 25)

/* Shares are in these parts. */
#define SQB_WHOLE 256U

SQB_INLINE uint32_t sqb_share_of(uint32_t value, uint32_t share) {
    const uint64_t part = (uint64_t)value * share / SQB_WHOLE;
    return part < SQB_MOST_WORTH ? (uint32_t)part : SQB_MOST_WORTH;
}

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

    int32_t columns_between_forks; /* 0 if the forks never face two slots at once */
    uint32_t of_a_join;
    uint32_t of_a_relocation;
    uint32_t of_a_free_lane;   /* that a drop takes rather than a front */
    uint32_t of_a_choice;      /* of slot, to a store that has one */
    uint32_t share_of_way_out; /* that such a store would have gone anyway */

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

/* Of moving the load that is in the way of a job of such a worth. */
uint32_t sqb_worth_of_relocating(const sqb_weights *weights, uint32_t worth);

#endif
