/* The calls of the search over stops. Fails past the documented limits. */
#include "calls.h"
#include "seqbeam/stops.h"

#define ROUNDS 60U
#define MOST_PLACES 10000U

static uint8_t arena[64 * 1024];
static uint8_t image[SQB_IMAGE_BYTES(JOBS, JOBS, MOST_PLACES)];

static const sqb_planner_setup setup = {
    .crane = &warehouse_crane, .capacity = JOBS, .overtake_limit = 20};
static const rig bench = {&setup, &sqb_search_stops, arena, sizeof arena, image, sizeof image};

/* Sends a job to where another picks or drops, which is often refused, or anywhere. */
static void redirect(sqb_planner *planner, warehouse *system, uint32_t id) {
    sqb_standing standing = {0};
    sqb_standing other = {0};
    MEASURE("standing", sqb_planner_standing(planner, id, &standing));
    sqb_planner_standing(planner, some_id(planner, system), &other);
    const sqb_location places[] = {other.job.from, other.job.to, warehouse_order(system).to};
    standing.job.to = places[warehouse_draw(system, 3)];
    MEASURE("update", sqb_planner_update(planner, &standing.job));
}

static bool make_a_stop(sqb_planner *planner, warehouse *system) {
    sqb_stop stop = {0};
    sqb_error error = SQB_OK;
    MEASURE("next_stop", sqb_planner_next_stop(planner, &stop));
    redirect(planner, system, stop.operations[0].job);
    MEASURE("hold", sqb_planner_hold(planner, stop.operations[0].place));
    MEASURE("free", sqb_planner_free(planner, stop.operations[0].place));
    if (warehouse_draw(system, 4) == 0) {
        MEASURE("abort_stop", error = sqb_planner_abort_stop(planner));
    } else {
        MEASURE("stop_done", error = sqb_planner_stop_done(planner, NULL));
    }
    return error == SQB_OK;
}

static bool exercise(workload kind) {
    warehouse system = {.seed = kind};
    sqb_planner *planner = NULL;
    bool is_well = start_on(&bench, &planner) && sqb_planner_set_time(planner, 4000000) == SQB_OK;
    for (uint32_t round = 0; is_well && round < ROUNDS; round++) {
        fill_up(planner, &system, kind);
        while (round % 30 == 0 && !sqb_planner_finished(planner)) {
            MEASURE("step of 16", sqb_planner_step(planner, 16));
        }
        is_well =
            (round != ROUNDS / 2 || lose_power(&bench, &planner)) && make_a_stop(planner, &system);
        const uint32_t first = some_id(planner, &system);
        const uint32_t second = some_id(planner, &system);
        redirect(planner, &system, first);
        MEASURE("link", sqb_planner_link(planner, first, second));
        MEASURE("cancel", sqb_planner_cancel(planner, first));
    }
    return is_well;
}

int main(void) {
    bool is_well = cancel_amid_links(arena, sizeof arena, &sqb_search_stops);
    for (workload kind = MIXED; kind < WORKLOAD_COUNT; kind++) {
        is_well = is_well && exercise(kind);
    }
    return report_calls() && is_well ? 0 : 1;
}
