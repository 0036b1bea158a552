/* The state of a planner that was started with sqb_search_stops or sqb_search_stock. */
#ifndef SQB_STOPS_STOP_PLANNER_H
#define SQB_STOPS_STOP_PLANNER_H

#include "../crane/planner.h"
#include "rolling.h"

struct sqb_stop_planner {
    sqb_planner planner;
    uint32_t *holds;          /* a bit for each place that no new stop may touch */
    const sqb_keeper *keeper; /* NULL without a stock, as is the next */
    sqb_stock *stock;
    sqb_forks forks;
    sqb_rolling search;
    uint32_t image_number; /* of the last one saved or restored */
};
SQB_STATE_BYTES(sqb_stop_planner, 768);

/* Whether a handle may be taken for an sqb_stop_planner, and if not why. */
static inline sqb_error sqb_stop_planner_check(const sqb_planner *planner) {
    if (planner == NULL) {
        return SQB_ERROR_ARGUMENT;
    }
    return planner->search->plans_stops ? SQB_OK : SQB_ERROR_WRONG_SEARCH;
}

/* The same, and whether a stop is under way. */
static inline sqb_error sqb_check_has_stop(const sqb_planner *planner) {
    const sqb_error error = sqb_stop_planner_check(planner);
    return error != SQB_OK || planner->aisle.operations != 0 ? error : SQB_ERROR_NO_STOP;
}

/* Of the stop under way. */
static inline sqb_point sqb_stop_point(const sqb_stop_planner *stops) {
    const sqb_choice *first = &stops->forks.stop[0];
    return sqb_carriage_point(stops->planner.aisle.motion.crane, &first->place, first->fork);
}

/* Makes a scene the present. Its `done` stays, and may be NULL if nothing is to be done in it. */
static inline void sqb_show_present(const sqb_stop_planner *stops, sqb_scene *scene) {
    scene->aisle = &stops->planner.aisle;
    scene->holds = stops->holds;
    scene->keeper = stops->keeper;
    scene->stock = stops->stock;
    sqb_scene_reset(scene, &stops->forks);
}

#endif
