/* The search for a better order of the waiting jobs. It changes the plan only for one that is
 * strictly better, so the queue holds a valid plan at every moment. */
#ifndef SQB_CRANE_REPLAN_H
#define SQB_CRANE_REPLAN_H

#include "../base/incumbent.h"
#include "nearest.h"
#include "pricing.h"
#include "round.h"

typedef enum sqb_replan_phase {
    SQB_REPLAN_PRICE_PLAN,
    SQB_REPLAN_CHOOSE,
    SQB_REPLAN_BUILD,
    SQB_REPLAN_FILL,
    SQB_REPLAN_SOLVE,
    SQB_REPLAN_REPRICE_PLAN,
    SQB_REPLAN_PRICE_CANDIDATE,
    SQB_REPLAN_REST
} sqb_replan_phase;

/* Fields that end in `_at` are readings of `spent`, not times. */
typedef struct sqb_replan {
    /* From the setup. */
    const sqb_method *method;
    sqb_options options;
    sqb_arena room; /* for a round's tables and its solver */
    uint32_t most_segments;
    sqb_random random;

    /* What is known of the plan, if it starts at `pricing.start_time`. */
    sqb_merit plan_merit;
    int64_t plan_cost;   /* without the first move's surcharge */
    int64_t lower_bound; /* if it starts at `round.start_time` */
    sqb_error error;

    uint64_t spent; /* units, as the planner has counted them */
    sqb_replan_phase phase;

    /* An order that may replace the plan. */
    sqb_node *candidate;
    sqb_pricing pricing;
    sqb_replan_phase after_candidate;
    bool has_adopted; /* the last one */

    sqb_nearest greedy;
    uint8_t builds; /* by nearest neighbour, since the jobs changed */

    sqb_round round;
    sqb_arena solver_room;
    sqb_solver *solver;
    sqb_merit last_candidate; /* as the solver priced it */
    uint64_t round_ends_at;
    uint64_t next_candidate_at;
    uint64_t next_whole_at; /* until then, a long plan is solved only in stretches */
    uint8_t whole_rounds;   /* since the jobs changed or the clock moved */
    bool is_first_round;
} sqb_replan;

/* Begins the search anew, from the plan as it stands. */
void sqb_replan_restart(sqb_replan *search);

/* One piece. Its effort may be 0, which here ends nothing. */
sqb_effort sqb_replan_advance(sqb_replan *search, sqb_aisle *aisle);

/* Whether the clock has moved since the last round began, in a way that matters to some job. Its
 * bound and its proof then hold no more. */
bool sqb_replan_is_stale(const sqb_replan *search, const sqb_aisle *aisle);

static inline bool sqb_replan_is_finished(const sqb_replan *search, const sqb_aisle *aisle) {
    return search->phase == SQB_REPLAN_REST &&
           (search->error != SQB_OK || !sqb_replan_is_stale(search, aisle));
}

#endif
