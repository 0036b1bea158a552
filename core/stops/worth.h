/* What it is worth to pick a job now rather than later, in ms of empty travel. Every weight is a
 * share of the aisle's own times, so the same ones serve a pallet crane and a mini-load. */
#ifndef SQB_STOPS_WORTH_H
#define SQB_STOPS_WORTH_H

#include "../crane/motion.h"
#include "../crane/queue.h"

/* No worth is higher, and no time counts as longer: over four hours. A score adds up some of
 * these. */
#define SQB_MOST_WORTH (UINT32_C(1) << 24)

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
    uint32_t crossing; /* the mean time between stations */
    uint32_t job_time; /* about what a job takes */
    uint32_t busy;     /* the crowd at which half of the crane's leisure is gone */
    uint32_t haste;    /* how far due times count, in 1/256 of the default */
    sqb_traffic traffic;

    uint32_t patience; /* the overtakes at which a job is worth `of_old_age`; 0 if it never is */
    uint32_t of_a_join;
    uint32_t of_a_relocation;
    uint32_t share_of_way_out; /* that a store without a slot would have gone anyway */

    /* Set by sqb_weights_adapt. */
    uint32_t of_an_overtake;
    uint32_t of_old_age;
    uint32_t of_a_store;
    int32_t of_a_store_without_slot;
    uint32_t of_a_due_time;
    uint32_t of_lateness; /* for each ms, in 1/256 */
} sqb_weights;

/* For samples of trips: the middle column or level of one of so many parts, from 1. */
static inline uint16_t sqb_middle_of_part(uint32_t count, uint32_t part, uint32_t parts) {
    return (uint16_t)(1 + count * (2 * part + 1) / (2 * parts));
}

/* Likewise: the stations in turn, or the first slot if there are none. */
static inline sqb_point sqb_some_station(const sqb_crane *crane, uint32_t index) {
    return crane->station_count != 0 ? crane->stations[index % crane->station_count]
                                     : crane->first_slot;
}

/* The crane's stations must be valid. */
void sqb_weights_begin(sqb_weights *weights, const sqb_motion *motion,
                       const sqb_planner_setup *setup, bool has_stock);

/* Scales the weights to another mean trip, as when only a part of the rack is in use. */
void sqb_weights_set_trip(sqb_weights *weights, const sqb_crane *crane, uint32_t trip);

/* Notes a pick that is handed out. */
void sqb_weights_learn(sqb_weights *weights, uint32_t crowd, uint32_t empty_travel);

/* To the traffic, and to the number of stores that wait. */
void sqb_weights_adapt(sqb_weights *weights, uint32_t stores);

/* Of a job at `time`, however soon after that it is done. */
int32_t sqb_worth_of(const sqb_weights *weights, const sqb_queued *queued, int64_t time);

/* Of the lateness that is saved if a job is picked so long after `time`, rather than after all the
 * jobs that a path has room for. */
uint32_t sqb_worth_of_finishing(const sqb_weights *weights, const sqb_queued *queued, int64_t time,
                                uint32_t until_pick);

/* Of moving the load that is in the way of a job of such a worth. */
int32_t sqb_worth_of_relocating(const sqb_weights *weights, int32_t worth);

#endif
