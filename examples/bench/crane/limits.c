/* The calls of the search over whole jobs. Fails past the documented limits. */
#include "calls.h"

static uint8_t arena[2 * 1024 * 1024];

static bool exercise(size_t size, workload kind) {
    const sqb_planner_setup setup = {.crane = &warehouse_crane,
                                     .method = &sqb_method_auto,
                                     .capacity = JOBS,
                                     .overtake_limit = 5};
    warehouse system = {.seed = (uint32_t)size + kind};
    sqb_planner *planner = NULL;
    MEASURE("start", sqb_planner_start(&planner, arena, size, &setup));
    for (uint32_t round = 0; planner != NULL && round < 40; round++) {
        fill_up(planner, &system, kind);
        for (uint32_t step = 0; round % 20 == 0 && step < 600000; step += 16) {
            MEASURE("step of 16", sqb_planner_step(planner, 16));
        }
        const uint32_t first = some_id(planner, &system);
        const uint32_t second = some_id(planner, &system);
        MEASURE("link", sqb_planner_link(planner, first, second));
        MEASURE("cancel", sqb_planner_cancel(planner, first));
        const uint32_t next = sqb_planner_next(planner)->id;
        MEASURE("commit", sqb_planner_commit(planner, next));
        MEASURE("done", sqb_planner_done(planner, next));
    }
    return planner != NULL;
}

int main(void) {
    bool is_well = cancel_amid_links(arena, sizeof arena, &sqb_search_whole_jobs);
    for (workload kind = MIXED; kind < WORKLOAD_COUNT; kind++) {
        is_well = is_well && exercise(64 * 1024, kind) && exercise(sizeof arena, kind);
    }
    return report_calls() && is_well ? 0 : 1;
}
