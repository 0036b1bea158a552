/* The state of the search over whole jobs. replan.c has its loop. */
#ifndef SQB_CRANE_REPLAN_STATE_H
#define SQB_CRANE_REPLAN_STATE_H

#include "../base/incumbent.h"
#include "finish.h"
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

/* What is known of the plan's price. */
typedef enum sqb_knowledge {
    SQB_KNOWS_NOTHING,
    SQB_KNOWS_LATENESS,
    SQB_KNOWS_ALL
} sqb_knowledge;

/* The solver of a round. Here and below, fields that end in `_at` are readings of `spent`. */
typedef struct sqb_attempt {
    sqb_arena room; /* behind the round's tables */
    sqb_solver *solver;
    sqb_merit last_candidate; /* as the solver priced it */
    uint64_t began_at;
    uint64_t next_pricing_at;
} sqb_attempt;

typedef struct sqb_replan {
    /* From the setup. */
    const sqb_method *method;
    const sqb_bound *bound;
    uint32_t flags;
    sqb_random random;
    sqb_arena room; /* for a round's tables and its solver */
    uint32_t most_segments;
    bool minimises_finish;

    uint16_t jobs_appraised; /* after the last change */
    sqb_knowledge knowledge;
    sqb_plan_price plan;
    /* The two bounds hold from `round.start_time` on: a later start makes no order less late. */
    int64_t least_working; /* of an order that is on time */
    sqb_finish finish;

    uint64_t spent; /* units, as the planner has counted them */
    sqb_error error;
    sqb_replan_phase phase;

    /* An order that may replace the plan. */
    sqb_node *candidate;
    sqb_pricing pricing;
    sqb_replan_phase after_pricing;
    bool has_adopted; /* the last one */

    uint8_t builds;    /* by nearest neighbour, since the jobs changed */
    uint8_t doublings; /* of the length of a whole round, since then */
    bool is_first_round;
    uint64_t next_whole_at; /* until then, a long plan is solved only in stretches */
    uint64_t less_late_at;  /* when the lateness last fell, or the rounds began */
    sqb_round round;
    union {
        sqb_nearest greedy;
        sqb_attempt attempt;
    };
} sqb_replan;

#endif
