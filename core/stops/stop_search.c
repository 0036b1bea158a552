/* The search over stops, as a planner sees it: its setup and its share of the arena. */
#include "stop_planner.h"

static uint32_t measure_width(const sqb_planner_setup *setup, uint32_t width) {
    sqb_arena trial = {0};
    sqb_contest contest;
    sqb_rolling search;
    sqb_contest_lay_out(&contest, &trial, setup);
    sqb_rolling_lay_out(&search, &trial, setup->capacity, width);
    return trial.used;
}

static sqb_error measure(const sqb_planner_setup *setup, uint32_t *least) {
    if (setup->haste > SQB_MAX_HASTE) {
        return SQB_ERROR_ARGUMENT;
    }
    for (uint32_t station = 0; station < setup->crane->station_count; station++) {
        if (!sqb_point_is_valid(setup->crane->stations[station])) {
            return SQB_ERROR_CRANE_DATA;
        }
    }
    *least = measure_width(setup, SQB_LEAST_ROLLING_WIDTH);
    return SQB_OK;
}

static void open(sqb_planner *planner, sqb_arena *room, const sqb_planner_setup *setup) {
    sqb_stop_planner *stops = (sqb_stop_planner *)planner;
    uint32_t width = SQB_MOST_ROLLING_WIDTH;
    while (measure_width(setup, width) > sqb_arena_left(room)) {
        width /= 2;
    }
    sqb_contest_lay_out(&stops->contest, room, setup);
    sqb_rolling_lay_out(&stops->search, room, setup->capacity, width);
    sqb_weights_begin(&stops->search.weights, &planner->aisle.motion, setup);
    stops->search.contest = &stops->contest;
    if (setup->overtake_limit == 0) {
        planner->aisle.queue.overtake_limit =
            (uint16_t)sqb_min(SQB_DEFAULT_OVERTAKES(setup->capacity), UINT16_MAX);
    }
}

static void restart(sqb_planner *planner) {
    sqb_rolling_restart(&((sqb_stop_planner *)planner)->search);
}

static sqb_effort advance(sqb_planner *planner) {
    return sqb_rolling_advance(&((sqb_stop_planner *)planner)->search, &planner->aisle);
}

static bool is_finished(const sqb_planner *planner) {
    return sqb_rolling_is_finished(&((const sqb_stop_planner *)planner)->search, &planner->aisle);
}

const sqb_search sqb_search_stops = {.state_bytes = sqb_stop_planner_bytes,
                                     .plans_stops = true,
                                     .measure = measure,
                                     .open = open,
                                     .restart = restart,
                                     .advance = advance,
                                     .is_finished = is_finished};
