/* Plans a closed list as an order of whole jobs, for one fork and places that the list names. */
#include "dispatch.h"
#include "messages.h"
#include "output/idling.h"
#include "output/timeline.h"
#include "planning/planning.h"
#include "plots/plots.h"
#include "search.h"
#include "system/files.h"

/* Of the search that tells whether a warning should suggest --minimise finish. */
#define WORK_TO_TRY_FINISH 500000U

typedef struct crane_run {
    const closed_list *work;
    sqb_planner *planner;
    bool minimises_finish; /* these two are for the next fill_planner */
    bool ignores_priorities;
} crane_run;

static sqb_error step_planner(void *planner, uint64_t work) {
    return sqb_planner_step(planner, work);
}

static bool planner_finished(const void *planner) {
    return sqb_planner_finished(planner);
}

static sqb_result planner_best(const void *planner) {
    return sqb_planner_best(planner);
}

/* Starts the planner afresh, with all the jobs. */
static bool fill_planner(crane_run *run) {
    const running_crane *crane = &run->work->crane;
    const job_list *list = &run->work->list;
    const sqb_planner_setup setup = {.crane = &crane->aisle.crane,
                                     .method = run->work->asked->method->sequence,
                                     .options = run->work->asked->options,
                                     .position = crane->aisle.position,
                                     .capacity = list->ids.count != 0 ? list->ids.count : 1,
                                     .link_capacity = list->link_count,
                                     .minimises_finish = run->minimises_finish};
    const sqb_fault fault = {
        .error = sqb_planner_start(&run->planner, crane->arena, crane->arena_size, &setup),
        .arena_needed = (uint32_t)sqb_planner_arena_minimum(&setup)};
    return closed_list_accepts(run->work, fault) &&
           closed_list_add_jobs(run->work, run->planner, run->ignores_priorities);
}

/* Works through the whole list by a simple rule. */
static bool follow_rule(crane_run *run, dispatch_rule rule, sqb_crane_state *state) {
    const sqb_crane *crane = &run->work->crane.aisle.crane;
    *state = closed_list_start(run->work);
    if (!fill_planner(run)) {
        return false;
    }
    sqb_error error = SQB_OK;
    while (error == SQB_OK && sqb_planner_next(run->planner) != NULL) {
        const sqb_crane_job *job = rule(run->planner, crane, state);
        error = sqb_crane_run(state, crane, job);
        error = error != SQB_OK ? error : sqb_planner_commit(run->planner, job->id);
    }
    return closed_list_accepts(
        run->work, (sqb_fault){.error = error != SQB_OK ? error : sqb_crane_park(state, crane)});
}

/* Turns the planner's handles into indices of the list, and times the plan. A search that was cut
 * very short has not priced it yet. */
static void trace_plan(const crane_run *run, sqb_result *best, sqb_node *order,
                       sqb_crane_state *states) {
    sqb_crane_state state = states[0] = closed_list_start(run->work);
    for (uint32_t i = 0; i < best->length; i++) {
        const sqb_crane_job *job = sqb_planner_job(run->planner, best->order[i]);
        sqb_crane_run(&state, &run->work->crane.aisle.crane, job);
        order[i] = (sqb_node)job->id;
        states[i + 1] = state;
    }
    sqb_crane_park(&state, &run->work->crane.aisle.crane);
    states[best->length + 1] = state;
    best->order = order;
    best->cost = run->minimises_finish ? finish_of(&state) : state.working;
    best->lateness = state.lateness;
    best->status = state.lateness != 0               ? SQB_LATE
                   : best->lower_bound == best->cost ? SQB_OPTIMAL
                                                     : SQB_FEASIBLE;
}

/* How much sooner than the plan an order is known to end, at no more lateness: nearest neighbour's,
 * or that of a short search. */
static int64_t gain_by_finish(crane_run *run, const crane_report *plan) {
    const sqb_crane_state *end = &plan->end;
    int64_t soonest =
        finish_of(plan->nearest.end.lateness <= end->lateness ? &plan->nearest.end : end);
    run->minimises_finish = true;
    if (fill_planner(run) && sqb_planner_step(run->planner, WORK_TO_TRY_FINISH) == SQB_OK) {
        const sqb_result tried = sqb_planner_best(run->planner);
        soonest = tried.lateness <= end->lateness && tried.cost < soonest ? tried.cost : soonest;
    }
    return finish_of(end) - soonest;
}

/* Uses the planner up. A wait that shortens the way to the earliest finish needs no warning. */
static void warn_of_waits(crane_run *run, const crane_report *plan) {
    readiness ready;
    readiness ready_but_for_priority;
    find_readiness(&ready, run->planner, plan);
    const idling chosen = find_idling(plan, &ready, NULL);
    if (chosen.length != 0 && !plan->minimises_finish) {
        warn_of_idling(run->work->asked->file, plan, chosen, gain_by_finish(run, plan));
    }
    run->ignores_priorities = true;
    if (has_priorities(&run->work->list) && fill_planner(run)) {
        find_readiness(&ready_but_for_priority, run->planner, plan);
        const idling forced = find_idling(plan, &ready_but_for_priority, &ready);
        if (forced.length != 0) {
            warn_of_priority(run->work->asked->file, plan, forced);
        }
    }
}

int plan_whole_jobs(const closed_list *work, reading *reader) {
    const request *asked = work->asked;
    crane_run run = {.work = work, .minimises_finish = asked->minimises_finish};
    sqb_node *order = TAKE(reader, sqb_node, MAX_JOBS);
    sqb_crane_state *states = TAKE(reader, sqb_crane_state, MAX_JOBS + 2);
    outcome found = {.nodes = work->list.ids, .has_windows = true};
    crane_report plan = closed_list_report(work, &found);
    plan.states = states;
    if (!accepted(order != NULL && states != NULL, asked->file, reader) ||
        !follow_rule(&run, dispatch_oldest, &plan.listed.end) ||
        !follow_rule(&run, dispatch_nearest, &plan.nearest.end) || !fill_planner(&run)) {
        return EXIT_BAD_INPUT;
    }
    const searcher search = {run.planner, step_planner, planner_finished, planner_best};
    if (!closed_list_accepts(work, (sqb_fault){.error = search_run(&search, asked, &found)})) {
        return EXIT_BAD_INPUT;
    }
    trace_plan(&run, &found.best, order, states);
    plan.end = states[found.best.length + 1];
    const bool is_saved = save(asked->plot, plot_crane, &plan);
    report_timeline(stdout, &plan, asked->json);
    if (plan_waits(&plan)) {
        fflush(stdout);
        warn_of_waits(&run, &plan);
    }
    return is_saved ? search_exit_code(&found) : EXIT_BAD_INPUT;
}
