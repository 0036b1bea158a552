/* The state behind a planner's handle. */
#ifndef SQB_CRANE_PLANNER_H
#define SQB_CRANE_PLANNER_H

#include "../base/incumbent.h"
#include "nearest.h"
#include "round.h"

/* Keeps a function's locals off the stack while its caller goes on into the solver. */
#ifdef __GNUC__
#define SQB_NO_INLINE __attribute__((noinline))
#else
#define SQB_NO_INLINE
#endif

/* The search for a better plan. */
typedef struct sqb_replan {
    sqb_nearest greedy;
    sqb_round round;
    sqb_options options;
    sqb_arena room; /* for a round's tables and its solver */
    sqb_arena solver_room;
    const sqb_method *method;
    sqb_solver *solver;
    sqb_node *candidate;
    sqb_crane_state walk; /* through the order that is being priced */
    sqb_merit plan_merit;
    int64_t plan_cost;
    sqb_merit seen;    /* the solver's best when it was last looked at */
    int64_t priced_at; /* the start time that `plan_merit` and `walk` assume */
    int64_t lower_bound;
    uint64_t granted;
    uint64_t spent;
    uint64_t round_ends; /* in units spent */
    uint64_t next_look;
    uint64_t stretches_end; /* in units spent: until then a long plan is not solved whole */
    sqb_random random;
    sqb_error error;
    uint32_t most_segments;
    uint32_t arena_peak;
    uint32_t cursor;
    uint32_t first_move; /* of the walk */
    uint8_t phase;
    uint8_t after_candidate; /* the phase that follows its pricing */
    uint8_t builds;          /* by nearest neighbour, since the jobs changed */
    uint8_t whole_rounds;    /* since the jobs changed or the clock moved */
    bool has_adopted;        /* the last candidate */
    bool is_first_round;
    bool has_times; /* whether any waiting job has a due time, or a release still to come */
} sqb_replan;

struct sqb_planner {
    sqb_motion motion;
    sqb_queue queue;
    sqb_replan search;
    sqb_point position; /* after the committed jobs */
    int64_t busy_until; /* when those should be done */
    int64_t now;
};
SQB_STATE_BYTES(sqb_planner, 768);

/* Where and when the plan begins. */
static inline sqb_crane_state sqb_planner_origin(const sqb_planner *planner) {
    return (sqb_crane_state){.position = planner->position,
                             .time = planner->now > planner->busy_until ? planner->now
                                                                        : planner->busy_until};
}

/* Begins the search anew, from the plan as it stands. */
void sqb_replan_restart(sqb_replan *search);

#endif
