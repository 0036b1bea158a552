/* The state behind a planner's handle, and what it asks of its search. Events change the aisle;
 * steps run the search. */
#ifndef SQB_CRANE_PLANNER_H
#define SQB_CRANE_PLANNER_H

#include "aisle.h"

/* A search's own state is a struct that begins with this one. */
struct sqb_planner {
    sqb_aisle aisle;
    const sqb_search *search;
    uint64_t granted; /* units, as is `spent` */
    uint64_t spent;
    sqb_error error; /* of the search; it rests until it is restarted */
    uint32_t arena_peak;
};

struct sqb_search {
    uint32_t state_bytes; /* the room of its struct */
    bool needs_method;
    bool plans_stops;

    /* Sets the least room that it needs behind the queue, or refuses its part of a setup. */
    sqb_error (*measure)(const sqb_planner_setup *setup, uint32_t *least);

    /* The planner is cleared, but for its aisle. The search may have all that is left of `room`. */
    void (*open)(sqb_planner *planner, sqb_arena *room, const sqb_planner_setup *setup);

    /* These two are NULL without a stock. The first checks a job in place of sqb_motion_admit;
     * `handle` is of the job that it updates, or SQB_NO_NODE. The second hears that a job is or was
     * in the queue under `handle`. */
    sqb_error (*admit)(const sqb_planner *planner, const sqb_crane_job *job, sqb_node handle,
                       uint32_t *service);
    void (*review)(sqb_planner *planner, const sqb_crane_job *job, sqb_node handle);

    /* Called when the jobs have changed, or the crane has been moved. */
    void (*restart)(sqb_planner *planner);

    /* One piece. Its effort may be 0, which here ends nothing. */
    sqb_effort (*advance)(sqb_planner *planner);

    bool (*is_finished)(const sqb_planner *planner);

    /* Fills in what it knows of the plan's price. NULL if it prices no plan. */
    void (*appraise)(const sqb_planner *planner, sqb_result *best);
};

static inline void sqb_planner_restart(sqb_planner *planner) {
    planner->error = SQB_OK;
    planner->search->restart(planner);
}

#endif
