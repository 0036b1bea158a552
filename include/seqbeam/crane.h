/* A stacker crane in one aisle, and a planner for its changing list of jobs. Lengths are in mm and
 * times in ms. As in seqbeam.h, nothing is allocated, zero is the default of every field, and the
 * same calls give the same plans on every target. */
#ifndef SEQBEAM_CRANE_H
#define SEQBEAM_CRANE_H

#include "seqbeam/seqbeam.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- The crane and its rack ---- */

#define SQB_MAX_COORDINATE 1000000 /* either side of zero */
#define SQB_MAX_RATE 100000        /* a speed or an acceleration */
#define SQB_MAX_SLOTS 10000        /* columns, levels or stations */
#define SQB_MAX_FORKS 2
#define SQB_MAX_ZONES 64

/* Of the fork and settling times. A longer move counts as this. */
#define SQB_MAX_DURATION (INT32_C(1) << 28)

/* Clocks run from 0 to this, over 4,000 years. */
#define SQB_MAX_TIME (INT64_C(1) << 47)

typedef struct sqb_point {
    int32_t x; /* along the aisle */
    int32_t y; /* up */
} sqb_point;

typedef struct sqb_axis {
    uint32_t speed;        /* mm/s */
    uint32_t acceleration; /* mm/s^2 */
    uint32_t deceleration; /* 0: the same as the acceleration */
} sqb_axis;

/* The whole time of a move, settling included, always the same for the same two points. */
typedef uint32_t (*sqb_move_fn)(const void *context, sqb_point from, sqb_point to);

/* A part of the rack, on both sides and at both depths. It includes its limits, counted from 1. */
typedef struct sqb_zone {
    uint16_t first_column;
    uint16_t last_column;
    uint16_t first_level;
    uint16_t last_level;
} sqb_zone;

/* May live in flash, and must stay unchanged while a planner uses it. Anything outside the limits
 * above is SQB_ERROR_CRANE_DATA. */
typedef struct sqb_crane {
    sqb_axis travel;
    sqb_axis hoist;
    uint32_t settle_time; /* added to every move of non-zero length */
    uint32_t fork_time;   /* one pick or one drop */
    sqb_move_fn move;     /* if set, replaces the axes and the settling time */
    const void *move_context;

    uint32_t columns;
    uint32_t levels;
    uint32_t depth;       /* 1 or 2; 0 is 1 */
    sqb_point first_slot; /* column 1, level 1 */
    sqb_point pitch;

    uint32_t station_count;
    const sqb_point *stations;
    const sqb_point *park; /* where every plan ends, or NULL for anywhere */

    uint32_t rear_fork_time; /* at depth 2; 0: the same as `fork_time` */
    const int32_t *level_y;  /* the height of each level, or NULL if `pitch` gives them */

    /* Only stops.h uses a second fork. A position of the carriage is that of fork 1, and fork 2
     * stands `fork_pitch` further along. At a twin station both work from its position. */
    uint32_t forks; /* 0 is 1 */
    int32_t fork_pitch;
    const bool *is_twin_station; /* for each station, or NULL if none is */

    uint32_t zone_count; /* only stock.h uses zones; they may overlap */
    const sqb_zone *zones;
} sqb_crane;

/* Values of sqb_location.side. */
#define SQB_STATION 0
#define SQB_LEFT 1
#define SQB_RIGHT 2
#define SQB_ZONE 3 /* only as a job's `to`, and only with stock.h */

/* A station, or a slot of the rack. One that the crane does not have is SQB_ERROR_NO_SUCH_PLACE. */
typedef struct sqb_location {
    uint8_t side;
    uint8_t depth;    /* 1 (or 0) is the front, 2 the rear */
    uint16_t column;  /* from 1 */
    uint16_t level;   /* from 1 */
    uint16_t station; /* an index of sqb_crane.stations; for a zone, see stock.h */
} sqb_location;

typedef struct sqb_crane_job {
    uint32_t id; /* the caller's own */
    sqb_location from;
    sqb_location to;
    uint8_t priority; /* higher goes first */
    int64_t release;  /* the earliest pick */
    int64_t due;      /* the latest finish, or 0 for none */
} sqb_crane_job;

/* A crane on its way through jobs. Set `position` and `time` to begin. */
typedef struct sqb_crane_state {
    sqb_point position;
    int64_t time;
    int64_t arrival;  /* when it reached the last job's load */
    int64_t pick;     /* when it began to pick that load */
    int64_t working;  /* the sum of moves and forks, without waiting: the cost of a plan */
    int64_t lateness; /* the sum of the times past `due` */
} sqb_crane_state;

/* These four take O(1) and change nothing if they fail. */

sqb_error sqb_crane_locate(sqb_point *point, const sqb_crane *crane, sqb_location place);

/* Each axis follows a trapezoidal or triangular speed profile, and the slower one counts. The time
 * is within 1 ms of the real-valued formula. */
sqb_error sqb_crane_move_time(uint32_t *time, const sqb_crane *crane, sqb_point from, sqb_point to);

/* Takes the state through one job: move, wait for the release, pick, move, drop. */
sqb_error sqb_crane_run(sqb_crane_state *state, const sqb_crane *crane, const sqb_crane_job *job);

/* Takes the state to the park position, if there is one. */
sqb_error sqb_crane_park(sqb_crane_state *state, const sqb_crane *crane);

/* ---- The planner ----
 *
 * It holds the jobs that are waiting or committed, and at every moment a plan: an order of the
 * waiting jobs that obeys these rules, where "listed" means added.
 *
 *   - Jobs that pick from the same station keep their listed order; so do jobs that touch the same
 *     slot.
 *   - A job on the rear of a lane comes after one that empties the front, and before one that
 *     fills it. If the front is filled and then emptied again, a rear job listed after both waits
 *     for both, and one listed earlier goes before both.
 *   - A job comes after those that it is linked to.
 *   - A higher priority goes first, and whatever must precede a job inherits its priority.
 *   - The oldest job that has reached the overtaking limit outranks every priority.
 *
 * Stepping improves the plan: first its lateness, then its working time. It changes the plan only
 * for a strictly better one. Every other call takes O(jobs + links) at most, and one that fails
 * changes nothing. SQB_ERROR_CYCLE means that rules would contradict each other.
 *
 * That is the search over whole jobs, which suits a closed list. A running crane is better served
 * by the search over stops, of stops.h. */

typedef struct sqb_planner sqb_planner;

typedef struct sqb_planner_setup {
    const sqb_crane *crane;
    const sqb_method *method; /* usually &sqb_method_auto */
    sqb_options options;      /* its `initial_order` and `fault` are not used */
    sqb_point position;       /* of the crane, at time 0 */
    uint32_t capacity;        /* jobs at one time: 1 to SQB_MAX_NODES - 2 */
    uint32_t link_capacity;   /* links at one time, up to 65,535; 0: as many as jobs */
    /* How many later jobs may be committed while a released job waits; 0: any number. Past the
     * limit it yields only to older jobs, and to jobs that must precede it or them. */
    uint16_t overtake_limit;
    /* While jobs keep arriving, only a plan's first move is sure to be driven. This counts that
     * move so many per cent extra when working times are compared; it makes no job late. With
     * any, no bound is reported. */
    uint8_t first_move_extra;
    /* For stops: how far due times outweigh throughput, from 1 to SQB_MAX_HASTE. */
    uint8_t haste;
    /* For whole jobs: after lateness, seek the earliest end, and only then the least working time.
     * The two differ where releases make the crane wait. `first_move_extra` is then not used. */
    bool minimises_finish;
} sqb_planner_setup;

/* The smallest arena that sqb_planner_start accepts, or 0 if it would refuse the setup itself. */
size_t sqb_planner_arena_minimum(const sqb_planner_setup *setup);

/* A constant expression that is at least sqb_planner_arena_minimum for the methods of seqbeam.h. */
#define SQB_PLANNER_ARENA_MINIMUM(jobs, links)                                                     \
    (SQB_ARENA_MINIMUM(11) + 2560U + 88U * (jobs) + 4U * (links))

/* Lays an empty planner out in the arena. `setup` is copied. On failure *planner is NULL, which the
 * functions below refuse or take as an empty planner. */
sqb_error sqb_planner_start(sqb_planner **planner, void *arena, size_t arena_size,
                            const sqb_planner_setup *setup);

/* The two calls above name sqb_search_whole_jobs. With these, firmware links only the search that
 * it names itself. */
typedef struct sqb_search sqb_search;

extern const sqb_search sqb_search_whole_jobs;

size_t sqb_planner_arena_minimum_with(const sqb_planner_setup *setup, const sqb_search *search);
sqb_error sqb_planner_start_with(sqb_planner **planner, void *arena, size_t arena_size,
                                 const sqb_planner_setup *setup, const sqb_search *search);

/* The most ids that one sqb_planner_add takes; sqb_planner_link adds more. */
#define SQB_MAX_AFTER 4

/* Copies a job in, linked to follow the ids in `after`. An id that is not waiting counts as done.
 * Errors: PLANNER_FULL, DUPLICATE_JOB, NO_SUCH_PLACE, BAD_WINDOW (a time out of range), CYCLE. */
sqb_error sqb_planner_add(sqb_planner *planner, const sqb_crane_job *job, const uint32_t *after,
                          uint32_t after_count);

/* Makes one waiting job precede another.
 * Errors: NO_SUCH_JOB, JOB_COMMITTED (`after` is), PLANNER_FULL, CYCLE. */
sqb_error sqb_planner_link(sqb_planner *planner, uint32_t before, uint32_t after);

/* Gives the job of that id a new `to`, `priority`, `release` and `due`; `from` must stay. It keeps
 * its place in the list and its links. Errors: NO_SUCH_JOB, ARGUMENT (another `from`),
 * JOB_COMMITTED, NO_SUCH_PLACE, BAD_WINDOW, CYCLE, OUT_OF_TURN (a job that was added later already
 * uses the new slot). */
sqb_error sqb_planner_update(sqb_planner *planner, const sqb_crane_job *job);

/* Drops a waiting job. The jobs that it was linked to follow stay before those that were linked to
 * follow it, unless a lane's new order contradicts that. If links run short, the last of the former
 * in the plan must follow the others too. Errors: NO_SUCH_JOB, JOB_COMMITTED, CYCLE (it was to
 * clear a lane for a job that can go no earlier). */
sqb_error sqb_planner_cancel(sqb_planner *planner, uint32_t id);

/* Hands a job to the crane: that of sqb_planner_next, or any other that is ready. It never moves
 * again, and the plan now starts where and when it will end. Several may be committed at once.
 * Errors: NO_SUCH_JOB, JOB_COMMITTED, OUT_OF_TURN. */
sqb_error sqb_planner_commit(sqb_planner *planner, uint32_t id);

/* Reports the oldest committed job done. Errors: NO_SUCH_JOB, OUT_OF_TURN. */
sqb_error sqb_planner_done(sqb_planner *planner, uint32_t id);

/* Where the crane stands. While a job is committed this has no effect. O(1). */
sqb_error sqb_planner_set_position(sqb_planner *planner, sqb_point position);

/* Cheap enough for every control tick: the search goes on, and loses little by it. O(1). */
sqb_error sqb_planner_set_time(sqb_planner *planner, int64_t now);

/* As sqb_step. An error of the method stops the search until the jobs change; the plan stays. */
sqb_error sqb_planner_step(sqb_planner *planner, uint64_t work);

/* True while stepping can change nothing. O(1), as are the next three. */
bool sqb_planner_finished(const sqb_planner *planner);

/* The `cost` of a plan from a change of the jobs until O(jobs) work has priced it again. */
#define SQB_UNPRICED (-1)

/* The plan, good until the next call that changes the planner. `order` holds handles for
 * sqb_planner_job. `cost` counts from the end of the committed jobs: the working time, or under
 * `minimises_finish` all the time until the plan ends. A change of the jobs makes it SQB_UNPRICED.
 *
 * Status and lateness are true directly after a change, unless there are over 128 jobs and some
 * are due: until it is priced the plan is then SQB_UNKNOWN, and its order valid all the same. A
 * plan that the clock makes late says so at once; by how much, or that an earlier start has ended
 * its lateness, it may say only once it is stepped. */
sqb_result sqb_planner_best(const sqb_planner *planner);

/* The waiting job of a handle, or NULL. */
const sqb_crane_job *sqb_planner_job(const sqb_planner *planner, sqb_node handle);

/* The first job of the plan, or NULL if none is waiting. */
const sqb_crane_job *sqb_planner_next(const sqb_planner *planner);

/* Whether the rules let the job of a handle go next. O(1). */
bool sqb_planner_is_ready(const sqb_planner *planner, sqb_node handle);

/* Directly after SQB_ERROR_CYCLE: sets *ids and returns their number. Each job would have to
 * precede the next, and the last the first. */
uint32_t sqb_planner_conflict(const sqb_planner *planner, const uint32_t **ids);

#ifdef __cplusplus
}
#endif

#endif
