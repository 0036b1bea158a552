/* The calls that run a planner's search and read its plan. */
#include "planner.h"

bool sqb_planner_finished(const sqb_planner *planner) {
    return planner == NULL || planner->search->is_finished(planner);
}

sqb_error sqb_planner_step(sqb_planner *planner, uint64_t work) {
    if (planner == NULL) {
        return SQB_ERROR_ARGUMENT;
    }
    planner->granted = sqb_add_units(planner->granted, work);
    while (planner->spent < planner->granted && !sqb_planner_finished(planner)) {
        const sqb_effort effort = planner->search->advance(planner);
        planner->spent += sqb_units_for(effort);
    }
    /* Work that was not needed must not pile up into one long step later. */
    planner->granted = planner->granted < planner->spent ? planner->granted : planner->spent;
    return planner->error;
}

sqb_result sqb_planner_best(const sqb_planner *planner) {
    if (planner == NULL) {
        return sqb_best(NULL);
    }
    sqb_result best = {.status = SQB_UNKNOWN,
                       .length = planner->aisle.queue.waiting,
                       .order = sqb_queue_plan(&planner->aisle.queue),
                       .cost = SQB_UNPRICED,
                       .work = planner->spent,
                       .arena_used = planner->arena_peak + SQB_ARENA_PADDING};
    if (planner->search->appraise != NULL) {
        planner->search->appraise(planner, &best);
    }
    return best;
}
