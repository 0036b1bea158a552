/* The calls of the search over whole jobs. Fails past the documented limits. */
#include "calls.h"

static uint8_t arena[2 * 1024 * 1024];

static bool exercise(size_t size, workload kind, bool minimises_finish) {
    const sqb_planner_setup setup = {.crane = &warehouse_crane,
                                     .method = &sqb_method_auto,
                                     .capacity = JOBS,
                                     .overtake_limit = 5,
                                     .minimises_finish = minimises_finish};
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
        sqb_crane_job redirected = *sqb_planner_next(planner);
        redirected.to = warehouse_order(&system).to;
        MEASURE("update", sqb_planner_update(planner, &redirected));
        const uint32_t next = sqb_planner_next(planner)->id;
        MEASURE("commit", sqb_planner_commit(planner, next));
        MEASURE("done", sqb_planner_done(planner, next));
    }
    return planner != NULL;
}

/* A change prices a short list with due times itself. This one grows past that length, with all the
 * links and with short moves, which take the longest to time. */
static bool change_while_pricing(void) {
    const sqb_planner_setup setup = {.crane = &warehouse_crane,
                                     .method = &sqb_method_auto,
                                     .capacity = JOBS,
                                     .link_capacity = SQB_MAX_AFTER * JOBS};
    sqb_crane_job job = {.from = {SQB_LEFT, 1, 1, 1, 0}, .to = {SQB_RIGHT, 1, 9, 2, 0}, .due = 1};
    sqb_planner *planner = NULL;
    sqb_error error = sqb_planner_start(&planner, arena, sizeof arena, &setup);
    for (; error == SQB_OK && sqb_planner_best(planner).status != SQB_UNKNOWN; job.id++) {
        const uint32_t after[] = {job.id - 1, job.id - 2, job.id - 3, job.id - 4};
        MEASURE("add", error = sqb_planner_add(planner, &job, after, SQB_MAX_AFTER));
    }
    MEASURE("cancel", sqb_planner_cancel(planner, job.id / 2));
    MEASURE("update", sqb_planner_update(planner, sqb_planner_next(planner)));
    return error == SQB_OK;
}

int main(void) {
    bool is_well = cancel_amid_links(arena, sizeof arena, &sqb_search_whole_jobs);
    for (workload kind = MIXED; kind < WORKLOAD_COUNT; kind++) {
        is_well =
            is_well && exercise(64 * 1024, kind, false) && exercise(sizeof arena, kind, false);
    }
    is_well = is_well && exercise(sizeof arena, TIMED, true) && change_while_pricing();
    return report_calls() && is_well ? 0 : 1;
}
