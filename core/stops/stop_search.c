/* The search over stops, as a planner sees it: its setup and its share of the arena. */
#include "stop_search.h"

static bool is_drivable(const sqb_crane *crane, sqb_location place) {
    return sqb_location_check(crane, &place) == SQB_OK &&
           sqb_point_is_valid(sqb_carriage_point(crane, &place, sqb_fork_count(crane) - 1));
}

/* Whether every fork can get to every place. Afterwards no point needs a check. */
static bool is_all_drivable(const sqb_crane *crane) {
    bool can_drive =
        crane->forks <= SQB_MAX_FORKS && sqb_point_is_valid((sqb_point){crane->fork_pitch, 0});
    for (uint16_t station = 0; can_drive && station < crane->station_count; station++) {
        can_drive = is_drivable(crane, (sqb_location){.station = station});
    }
    if (!can_drive || sqb_lane_count(crane) == 0) {
        return can_drive;
    }
    for (uint16_t level = 1; can_drive && crane->level_y != NULL && level <= crane->levels;
         level++) {
        can_drive = sqb_point_is_valid((sqb_point){0, crane->level_y[level - 1]});
    }
    return can_drive && is_drivable(crane, sqb_slot_of_lane(crane, 0, SQB_FRONT)) &&
           is_drivable(crane, sqb_slot_of_lane(crane, sqb_lane_count(crane) - 1, SQB_FRONT));
}

static uint32_t *carve_holds(sqb_arena *arena, const sqb_crane *crane) {
    return sqb_carve_cleared(arena,
                             sqb_words_for(sqb_place_count(crane)) * (uint32_t)sizeof(uint32_t));
}

SQB_NO_INLINE static uint32_t measure_width(uint32_t capacity, uint32_t width, bool has_stock) {
    sqb_arena trial = {0};
    sqb_rolling search;
    sqb_rolling_lay_out(&search, &trial, capacity, width, has_stock);
    return trial.used;
}

sqb_error sqb_stops_measure(const sqb_planner_setup *setup, const sqb_keeper *keeper,
                            uint32_t *least) {
    if (setup->haste > SQB_MAX_HASTE) {
        return SQB_ERROR_ARGUMENT;
    }
    if (!is_all_drivable(setup->crane)) {
        return SQB_ERROR_CRANE_DATA;
    }
    sqb_arena trial = {0};
    carve_holds(&trial, setup->crane);
    if (keeper != NULL) {
        keeper->lay_out(&trial, setup->crane, NULL);
    }
    *least = trial.used + measure_width(setup->capacity, SQB_LEAST_ROLLING_WIDTH, keeper != NULL);
    return SQB_OK;
}

void sqb_stops_open(sqb_planner *planner, sqb_arena *room, const sqb_planner_setup *setup,
                    const sqb_keeper *keeper) {
    sqb_stop_planner *stops = (sqb_stop_planner *)planner;
    sqb_rolling *search = &stops->search;
    const bool has_stock = keeper != NULL;
    stops->holds = carve_holds(room, setup->crane);
    stops->keeper = keeper;
    stops->stock = has_stock ? keeper->lay_out(room, setup->crane, stops->holds) : NULL;
    stops->forks.loads[0].job = stops->forks.loads[1].job = SQB_NO_NODE;
    uint32_t width = SQB_MOST_ROLLING_WIDTH;
    while (measure_width(setup->capacity, width, has_stock) > sqb_arena_left(room)) {
        width /= 2;
    }
    sqb_rolling_lay_out(search, room, setup->capacity, width, has_stock);
    sqb_show_present(stops, &search->scoring.parent.scene);
    sqb_weights_begin(&search->scoring.weights, &planner->aisle.motion, setup, has_stock);
    sqb_rolling_begin(search, &stops->forks);
    planner->aisle.queue.orders_by_slot = has_stock;
    if (setup->overtake_limit == 0) {
        planner->aisle.queue.overtake_limit =
            (uint16_t)sqb_min(SQB_DEFAULT_OVERTAKES(setup->capacity), UINT16_MAX);
    }
}

void sqb_stops_restart(sqb_planner *planner) {
    sqb_rolling_restart(&((sqb_stop_planner *)planner)->search);
}

sqb_effort sqb_stops_advance(sqb_planner *planner) {
    return sqb_rolling_advance(&((sqb_stop_planner *)planner)->search);
}

bool sqb_stops_is_finished(const sqb_planner *planner) {
    return sqb_rolling_is_finished(&((const sqb_stop_planner *)planner)->search);
}

static sqb_error measure(const sqb_planner_setup *setup, uint32_t *least) {
    return sqb_stops_measure(setup, NULL, least);
}

static void open(sqb_planner *planner, sqb_arena *room, const sqb_planner_setup *setup) {
    sqb_stops_open(planner, room, setup, NULL);
}

const sqb_search sqb_search_stops = {.state_bytes = sqb_stop_planner_bytes,
                                     .plans_stops = true,
                                     .measure = measure,
                                     .open = open,
                                     .restart = sqb_stops_restart,
                                     .advance = sqb_stops_advance,
                                     .is_finished = sqb_stops_is_finished};
