/* Three things make a job worth a detour:
 *
 *   Its age.        Each time that it was overtaken adds a little, so that none is left for ever.
 *   A conveyor.     A store pairs with a retrieval in a dual cycle. The longer the line of
 *                   stores, the less reason there is to save them for better partners.
 *   Its due time.   A pull that grows as it nears, and the lateness that is foreseen.
 *
 * A detour is cheap while the crane has time to spare, and dear once it has fallen behind, since
 * every job then waits for it. So age and lateness count far more at leisure, which is judged by
 * the crowd of jobs. The shares below were fitted on simulated aisles of five shapes. */
#include "worth.h"

#include "seqbeam/stops.h"

/* Of a trip. */
#define EACH_STORE_IN_LINE 10U
#define A_JOB_TIME_LATE_AT_LEISURE 768U

/* Of a detour: a trip, or so many moves between stations if those are longer. Some jobs are then so
 * much dearer than others that only more worth gets them done. */
#define OVERTAKE_AT_LEISURE 10U
#define DUE_NOW 176U
#define CROSSINGS_A_DETOUR 2U

/* Of a trip, under any load, times the cube of the mean empty move over a trip. The cube is about
 * a fiftieth where most jobs pair up, and throughput is at stake. */
#define OVERTAKE_ALWAYS 21U

/* Of a trip, for a store whose slot is the planner's to choose. It costs little wherever it goes,
 * and is best saved for the way out to a retrieval, the more so the shorter the line. */
#define SAVING_A_STORE 30U

/* Of its way out. The rest is waste, which keeps the stock near the stations. */
#define WAY_OUT 230U

/* With a stock or two forks, cheap jobs are never lacking, and the others need a steeper rise. Of a
 * trip, for a job that is overtaken so many times the capacity, and by the square of that. */
#define OLD_AGE 180U
#define PATIENCE 8U

/* Of a fork time. A shared stop saves a short move too. */
#define A_JOIN 320U
#define A_RELOCATION 40U

/* Of the worth of the job that a relocation is for. */
#define RELOCATING_SHARE 128U

/* More stores than these pull no harder, or they would go in single cycles. */
#define LONGEST_LINE 12U

/* In job times: when a due time begins to pull, and when a job that a path leaves out is taken to
 * finish. */
#define DUE_FORESIGHT 128U
#define LEFT_OUT_UNTIL 10U
#define LONGEST_JOB_TIME (SQB_MOST_WORTH / 2)

/* A planner that holds few jobs is busy at a third of them. */
#define BUSY_CROWD (9U * SQB_WHOLE / 2)
#define PICKS_REMEMBERED 128
#define SAMPLES_A_SIDE 4U

_Static_assert(DUE_FORESIGHT <= UINT32_MAX / LONGEST_JOB_TIME, "the foresight fits a word");

/* From the stations in turn to a grid over the rack, or without a rack to each other. */
static uint32_t mean_trip(const sqb_motion *motion) {
    const sqb_crane *crane = motion->crane;
    uint32_t mean = 0;
    for (uint32_t across = 0; across < SAMPLES_A_SIDE; across++) {
        for (uint32_t up = 0; up < SAMPLES_A_SIDE; up++) {
            const sqb_location slot = {
                .side = SQB_LEFT,
                .column = sqb_middle_of_part(crane->columns, across, SAMPLES_A_SIDE),
                .level = sqb_middle_of_part(crane->levels, up, SAMPLES_A_SIDE)};
            const sqb_point goal = sqb_location_check(crane, &slot) == SQB_OK
                                       ? sqb_location_point(crane, &slot)
                                       : sqb_some_station(crane, up);
            mean += sqb_motion_time(motion, sqb_some_station(crane, across + up), goal) /
                    (SAMPLES_A_SIDE * SAMPLES_A_SIDE);
        }
    }
    return mean;
}

/* From each of the first few stations to the next. */
static uint32_t mean_crossing(const sqb_motion *motion) {
    uint32_t mean = 0;
    for (uint32_t station = 0; station < SAMPLES_A_SIDE; station++) {
        mean += sqb_motion_time(motion, sqb_some_station(motion->crane, station),
                                sqb_some_station(motion->crane, station + 1)) /
                SAMPLES_A_SIDE;
    }
    return mean;
}

void sqb_weights_set_trip(sqb_weights *weights, const sqb_crane *crane, uint32_t trip) {
    weights->trip = sqb_min(sqb_max(trip, SQB_WHOLE), SQB_MOST_WORTH);
    weights->job_time =
        sqb_min(weights->trip / 4 + weights->trip + 2 * crane->fork_time, LONGEST_JOB_TIME);
}

void sqb_weights_begin(sqb_weights *weights, const sqb_motion *motion,
                       const sqb_planner_setup *setup, bool has_stock) {
    const sqb_crane *crane = motion->crane;
    const uint32_t haste = setup->haste != 0 ? setup->haste : SQB_DEFAULT_HASTE;
    const bool has_two_forks = crane->forks > 1;
    *weights =
        (sqb_weights){.crossing = mean_crossing(motion),
                      .busy = sqb_min(BUSY_CROWD, setup->capacity * SQB_WHOLE / 3),
                      .haste = haste != 1 ? SQB_WHOLE << haste >> SQB_DEFAULT_HASTE : 0,
                      .patience = has_stock || has_two_forks ? PATIENCE * setup->capacity : 0,
                      .of_a_join = has_two_forks ? sqb_share_of(crane->fork_time, A_JOIN) : 0,
                      .of_a_relocation = sqb_share_of(crane->fork_time, A_RELOCATION),
                      .share_of_way_out = WAY_OUT};
    sqb_weights_set_trip(weights, crane, mean_trip(motion));
    weights->traffic = (sqb_traffic){.crowd = weights->busy, .empty_travel = weights->trip / 4};
}

static uint32_t running_mean(uint32_t mean, uint32_t value) {
    const int32_t change = (int32_t)sqb_min(value, SQB_MOST_WORTH) - (int32_t)mean;
    return (uint32_t)((int32_t)mean + change / PICKS_REMEMBERED);
}

void sqb_weights_learn(sqb_weights *weights, uint32_t crowd, uint32_t empty_travel) {
    weights->traffic.crowd = running_mean(weights->traffic.crowd, crowd * SQB_WHOLE);
    weights->traffic.empty_travel = running_mean(weights->traffic.empty_travel, empty_travel);
}

/* 1 / (1 + x^4), where x is the crowd over a busy one. */
static uint32_t leisure_of(const sqb_weights *weights) {
    const uint32_t sixteenths = sqb_min(16 * weights->traffic.crowd / weights->busy, 8 * 16);
    const uint32_t square = sixteenths * sixteenths;
    return SQB_WHOLE * SQB_WHOLE * SQB_WHOLE / (SQB_WHOLE * SQB_WHOLE + square * square);
}

void sqb_weights_adapt(sqb_weights *weights, uint32_t stores) {
    const uint32_t trip = weights->trip;
    const uint32_t empty = weights->traffic.empty_travel;
    const uint32_t leisure = leisure_of(weights);
    const uint32_t detour = sqb_max(trip, CROSSINGS_A_DETOUR * weights->crossing);
    const uint32_t empty_share = sqb_min(empty / (trip / SQB_WHOLE), 2 * SQB_WHOLE);
    const uint32_t trip_by_cube = sqb_share_of(sqb_share_of(empty, empty_share), empty_share);
    const uint32_t late_share =
        sqb_share_of(A_JOB_TIME_LATE_AT_LEISURE * weights->haste, leisure) / SQB_WHOLE;
    weights->of_an_overtake = sqb_share_of(trip_by_cube, OVERTAKE_ALWAYS) +
                              sqb_share_of(sqb_share_of(detour, leisure), OVERTAKE_AT_LEISURE);
    const uint32_t line = sqb_min(stores, LONGEST_LINE);
    weights->of_a_store = sqb_share_of(trip, EACH_STORE_IN_LINE * line);
    weights->of_a_store_without_slot =
        -(int32_t)sqb_share_of(trip, SAVING_A_STORE * (LONGEST_LINE - line) / LONGEST_LINE);
    weights->of_old_age = sqb_share_of(trip, OLD_AGE);
    /* A stronger pull would break dual cycles up under any load, and end in more lateness. */
    weights->of_a_due_time =
        sqb_share_of(sqb_share_of(detour, DUE_NOW), sqb_min(weights->haste, SQB_WHOLE));
    weights->of_lateness = sqb_share_of(trip, late_share) / (weights->job_time / SQB_WHOLE);
}

/* The time from `time` until a job is due, from 0 up to `most`. */
static uint32_t time_left(const sqb_crane_job *job, int64_t time, uint32_t most) {
    const int64_t left = job->due - time;
    return job->due == 0 || left > most ? most : left < 0 ? 0 : (uint32_t)left;
}

static uint32_t worth_of_age(const sqb_weights *weights, uint32_t overtaken) {
    const uint32_t age = weights->patience != 0 ? overtaken * SQB_WHOLE / weights->patience : 0;
    return sqb_share_of(weights->of_an_overtake, overtaken * SQB_WHOLE) +
           sqb_share_of(sqb_share_of(weights->of_old_age, age), age);
}

int32_t sqb_worth_of(const sqb_weights *weights, const sqb_queued *queued, int64_t time) {
    const uint32_t part = weights->job_time / (SQB_WHOLE / DUE_FORESIGHT);
    const uint32_t nearness =
        SQB_WHOLE - time_left(&queued->job, time + queued->service, part * SQB_WHOLE) / part;
    int32_t worth =
        (int32_t)(worth_of_age(weights, queued->overtaken) +
                  sqb_share_of(weights->of_a_due_time, nearness * nearness / SQB_WHOLE));
    if (sqb_is_store(&queued->job)) {
        worth += queued->job.to.side == SQB_ZONE ? weights->of_a_store_without_slot
                                                 : (int32_t)weights->of_a_store;
    }
    return worth < (int32_t)SQB_MOST_WORTH ? worth : (int32_t)SQB_MOST_WORTH;
}

uint32_t sqb_worth_of_finishing(const sqb_weights *weights, const sqb_queued *queued, int64_t time,
                                uint32_t until_pick) {
    const uint32_t later = LEFT_OUT_UNTIL * weights->job_time;
    const uint32_t late_from =
        sqb_max(time_left(&queued->job, time, later), until_pick + queued->service);
    return sqb_share_of(sqb_excess(later, late_from), weights->of_lateness);
}

int32_t sqb_worth_of_relocating(const sqb_weights *weights, int32_t worth) {
    return (int32_t)sqb_min(weights->of_a_relocation +
                                sqb_share_of(worth > 0 ? (uint32_t)worth : 0, RELOCATING_SHARE),
                            SQB_MOST_WORTH);
}
