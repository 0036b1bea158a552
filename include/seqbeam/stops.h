/* The planner of crane.h for a running crane: it hands out one stop at a time, takes mishaps as
 * they come, and survives a loss of power.
 *
 * Start it with sqb_planner_start_with and &sqb_search_stops. Jobs come and go by the calls of
 * crane.h; sqb_planner_next_stop and sqb_planner_stop_done take the place of commit and done. The
 * rules are those of crane.h, but that two are looser:
 *
 *   - Priority ranks only the jobs that can go. One that is not released, or is held, holds up only
 *     what must follow it.
 *   - Links order deliveries. A second fork may pick the later job while the first holds the
 *     earlier, but never sooner, so the forks cannot block each other.
 *
 * A job is begun from when its pick is handed out until it ends or that stop is aborted. It cannot
 * then be cancelled or made to follow another: that is SQB_ERROR_JOB_COMMITTED. Its `to` can be
 * updated, except during the stop that drops it, or to a lane where another job must go first
 * (SQB_ERROR_OUT_OF_TURN).
 *
 * Each call here takes O(jobs + links) at most, and one that fails changes nothing. On a planner
 * with another search they fail with SQB_ERROR_WRONG_SEARCH. */
#ifndef SEQBEAM_STOPS_H
#define SEQBEAM_STOPS_H

#include "seqbeam/crane.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A beam search over the coming stops. Of the setup it does not use `method`, `options` and
 * `first_move_extra`. An `overtake_limit` of 0 stands for SQB_DEFAULT_OVERTAKES(capacity), or
 * 65,535 if that is less. */
extern const sqb_search sqb_search_stops;

#define SQB_DEFAULT_OVERTAKES(jobs) (8U * (jobs))

/* Of sqb_planner_setup.haste. 1 ignores due times, and from 2 each step doubles the detour that
 * sparing a job lateness is worth. 0 stands for the default. */
#define SQB_DEFAULT_HASTE 5
#define SQB_MAX_HASTE 9

/* A constant expression that is at least sqb_planner_arena_minimum_with for this search. `places`
 * counts the stations, and the slots of both sides and depths. */
#define SQB_STOPS_ARENA_MINIMUM(jobs, links, places)                                               \
    (3072U + 96U * (jobs) + 4U * (links) + (places) / 8U)

/* ---- Stops ---- */

/* Values of sqb_operation.action. */
#define SQB_ACTION_PICK 1
#define SQB_ACTION_DROP 2

typedef struct sqb_operation {
    uint32_t job;       /* its id; 0 in a relocation */
    sqb_location place; /* a station or a slot, never a zone */
    uint8_t action;
    uint8_t fork;        /* from 1 */
    bool is_relocation;  /* of stock.h: the load is only moved out of the way */
    sqb_location origin; /* where the load is or was picked */
} sqb_operation;

#define SQB_MAX_OPERATIONS SQB_MAX_FORKS

/* One position of the carriage, and what is done there, with at most one operation for each fork.
 * It takes the longer of their fork times. Two loads from one conveyor are listed in its order. */
typedef struct sqb_stop {
    sqb_point position; /* without operations, where to wait: at `park`, or where the crane is */
    uint8_t operation_count; /* 0 if nothing can go now */
    bool is_repeated;        /* it was handed out before, and has not been reported */
    sqb_operation operations[SQB_MAX_OPERATIONS];
} sqb_stop;

/* Hands out the next stop, which is then under way until it is reported. While one is, this gives
 * that one again. It does no search: it takes the search's advice if that still holds, and else the
 * best stop at first sight. A crane that drives off to wait reports it with set_position. */
sqb_error sqb_planner_next_stop(sqb_planner *planner, sqb_stop *stop);

/* The same for a job of the caller's choice, whatever the priorities: one operation that takes it
 * further, which may be a relocation.
 * Errors: NO_SUCH_JOB, NOT_READY, OUT_OF_TURN (a stop is under way, or no fork is free). */
sqb_error sqb_planner_stop_for(sqb_planner *planner, uint32_t id, sqb_stop *stop);

/* Hands out a stop of the caller's making, whatever the priorities, if every other rule allows it.
 * Set `operation_count` and the operations, but for `origin`; the rest is filled in. Errors:
 * ARGUMENT, NO_SUCH_JOB, NO_SUCH_PLACE, NOT_READY, OUT_OF_TURN (a stop is under way). */
sqb_error sqb_planner_dictate_stop(sqb_planner *planner, sqb_stop *stop);

/* Reads the stop under way, and hands none out. Errors: NO_STOP. */
sqb_error sqb_planner_stop_under_way(const sqb_planner *planner, sqb_stop *stop);

/* How an operation ended. After an occupied bin the load waits on the fork until sqb_planner_update
 * gives it another `to`, or for sqb_planner_try_again. */
#define SQB_AS_PLANNED 0
#define SQB_BIN_EMPTY 1    /* of a pick: there was no load, and the job ends */
#define SQB_BIN_OCCUPIED 2 /* of a drop */

/* Reports the stop over. `outcomes` has one for each operation, or is NULL if all went as planned.
 * Errors: NO_STOP, ARGUMENT (an outcome that the action cannot have). */
sqb_error sqb_planner_stop_done(sqb_planner *planner, const uint8_t *outcomes);

/* Reports that nothing of the stop was done. Follow it with sqb_planner_set_position, which has no
 * effect while a stop is under way. Errors: NO_STOP. */
sqb_error sqb_planner_abort_stop(sqb_planner *planner);

/* Declares the bin of a job that is SQB_NEEDS_A_PLACE empty, so that its load goes there after all.
 * For any other job it does nothing. Errors: NO_SUCH_JOB. */
sqb_error sqb_planner_try_again(sqb_planner *planner, uint32_t id);

/* No new stop touches a held place, and no load bound for one is picked. Holding or freeing twice
 * is the same as once. The two slots of a lane are held apart from each other. Errors:
 * NO_SUCH_PLACE. */
sqb_error sqb_planner_hold(sqb_planner *planner, sqb_location place);
sqb_error sqb_planner_free(sqb_planner *planner, sqb_location place);

/* ---- For an operator's screen ---- */

/* Values of sqb_standing.reason. If several apply, it is the first of them here. */
#define SQB_UNDER_WAY 1     /* the stop under way is this job's */
#define SQB_NEEDS_A_PLACE 2 /* its bin was occupied; see SQB_BIN_OCCUPIED */
#define SQB_HELD 3          /* `place` is held */
#define SQB_NOT_RELEASED 4
#define SQB_BEHIND 5  /* the job `other` must go first, or its load is stuck on the fork */
#define SQB_NO_LOAD 6 /* of stock.h: the slot `place` is empty */
/* Of stock.h: the slot or zone `place` is full, or else a load that stands or stood there must be
 * relocated first, and has nowhere to go. */
#define SQB_NO_ROOM 7
#define SQB_READY 0 /* it waits only for its turn */

typedef struct sqb_standing {
    sqb_crane_job job;
    uint8_t reason;
    bool is_on_fork;
    bool is_being_relocated; /* its load is on a fork for that, and `job.from` is where it was */
    sqb_location place;
    uint32_t other;
} sqb_standing;

/* Why a job cannot go, if it cannot. sqb_planner_best lists the jobs, those that are begun too.
 * Errors: NO_SUCH_JOB. */
sqb_error sqb_planner_standing(const sqb_planner *planner, uint32_t id, sqb_standing *standing);

/* ---- Loss of power ----
 *
 * An image holds the jobs, links, holds, clock, position and the stop under way, in the same bytes
 * on every target. It needs no alignment, and may be followed by anything. */

/* At least the size of any image of a planner with these capacities and so many places. */
#define SQB_IMAGE_BYTES(jobs, links, places) (96U + 32U * (jobs) + 4U * (links) + (places) / 8U)

/* Writes an image, and sets *size. Each is numbered one higher than the last that this planner
 * saved or restored. Also O(places / 32). Errors: BUFFER_TOO_SMALL, with *size set all the same. */
sqb_error sqb_planner_save(sqb_planner *planner, void *buffer, size_t buffer_size, size_t *size);

/* Whether an image is whole and for this planner's rack. Sets *number, by which to choose the newer
 * of two copies. O(size). Errors: IMAGE_DAMAGED, IMAGE_VERSION, IMAGE_RACK,
 * WRONG_SEARCH (only one of the image and the planner has a stock). */
sqb_error sqb_planner_check_image(const sqb_planner *planner, const void *image, size_t size,
                                  uint32_t *number);

/* An image on its way into a planner. Set `image` and `size`, and leave the rest zero. */
typedef struct sqb_restoring {
    const void *image;
    size_t size;
    bool is_complete;
    uint32_t cursor;
} sqb_restoring;

/* One step of restoring into a planner that has no jobs. Call it until `is_complete` or an error,
 * with no other call on the planner between. The capacities, arena and drive data may differ from
 * those at the time of saving. After an error the planner has no jobs again.
 * Errors: those of sqb_planner_check_image, PLANNER_FULL, ARGUMENT (it had jobs, and keeps them).
 */
sqb_error sqb_planner_restore(sqb_planner *planner, sqb_restoring *restoring);

#ifdef __cplusplus
}
#endif

#endif
