/* The calls that run a planner's search and read its plan. */
#include "planner.h"

bool sqb_planner_finished(const sqb_planner *planner) {
    return planner == NULL || sqb_replan_is_finished(&planner->search, &planner->aisle);
}

sqb_error sqb_planner_step(sqb_planner *planner, uint64_t work) {
    if (planner == NULL) {
        return SQB_ERROR_ARGUMENT;
    }
    sqb_replan *search = &planner->search;
    search->granted = sqb_add_units(search->granted, work);
    while (search->spent < search->granted && !sqb_planner_finished(planner)) {
        const sqb_effort effort = sqb_replan_advance(search, &planner->aisle);
        search->spent += sqb_units_for(effort);
    }
    /* Work that was not needed must not pile up into one long step later. */
    search->granted = search->granted < search->spent ? search->granted : search->spent;
    return search->error;
}

sqb_result sqb_planner_best(const sqb_planner *planner) {
    if (planner == NULL) {
        return sqb_best(NULL);
    }
    const sqb_replan *search = &planner->search;
    sqb_result best = {.status = SQB_FEASIBLE,
                       .length = planner->aisle.queue.waiting,
                       .order = sqb_queue_plan(&planner->aisle.queue),
                       .cost = search->plan_cost,
                       .lateness = search->plan_merit.lateness,
                       .work = search->spent,
                       .arena_used = search->arena_peak + SQB_ARENA_PADDING};
    /* A bound holds for orders that miss no window, at the time for which it was found. */
    if (best.lateness != 0) {
        best.status = SQB_LATE;
    } else if (best.cost != SQB_UNPRICED && !sqb_replan_is_stale(search, &planner->aisle)) {
        best.lower_bound = search->lower_bound < best.cost ? search->lower_bound : best.cost;
        best.status = best.lower_bound == best.cost ? SQB_OPTIMAL : SQB_FEASIBLE;
    }
    return best;
}
