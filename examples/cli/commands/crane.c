#include "commands/commands.h"
#include "commands/load.h"
#include "dispatch.h"
#include "messages.h"
#include "output/explain.h"
#include "output/idling.h"
#include "plots/plots.h"
#include "search.h"
#include "system/files.h"
#include "system/memory.h"

#include <inttypes.h>

/* Of the search that tells whether a warning should suggest --minimise finish. */
#define WORK_TO_TRY_FINISH 500000U

typedef struct crane_run {
    const request *asked;
    rack aisle;
    job_list list;
    void *arena;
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

static bool load_files(crane_run *run, reading *reader) {
    const request *asked = run->asked;
    span text;
    if (asked->method->sequence == NULL) {
        return COMPLAIN("--method %s is for flow shops", asked->method->name);
    }
    if (!load_text(reader, asked->rack, &text) ||
        !accepted(read_rack(reader, text, &run->aisle), asked->rack, reader) ||
        !load_text(reader, asked->file, &text) ||
        !accepted(read_jobs(reader, text, &run->aisle, &run->list) &&
                      require_named_places(reader, &run->aisle, &run->list),
                  asked->file, reader)) {
        return false;
    }
    if (!span_is_empty(run->list.ignored_column)) {
        complain("%s: note: the column '%.*s' is ignored, as is any but id, from, to, priority, "
                 "release, due and after",
                 asked->file, SHOWN(run->list.ignored_column));
    }
    return true;
}

static bool succeeded(const crane_run *run, sqb_fault fault) {
    return fault.error == SQB_OK ||
           COMPLAIN("%s: %s", run->asked->file, explain_fault(&fault, &run->list.ids, 0).text);
}

static bool share_a_conveyor(const sqb_crane_job *a, const sqb_crane_job *b) {
    return a->from.side == SQB_STATION && b->from.side == SQB_STATION &&
           a->from.station == b->from.station && a->id < b->id;
}

/* Names the jobs of the cycle that `job` has closed, but for those that only queue between two
 * others on a conveyor. */
static bool refuse_cycle(const crane_run *run, uint32_t job) {
    const sqb_crane_job *jobs = run->list.jobs;
    const uint32_t *ids = NULL;
    const uint32_t length = sqb_planner_conflict(run->planner, &ids);
    sqb_node cycle[MAX_JOBS];
    sqb_fault fault = {.error = SQB_ERROR_CYCLE, .cycle = cycle};
    for (uint32_t i = 0; i < length; i++) {
        if (!share_a_conveyor(&jobs[ids[(i + length - 1) % length]], &jobs[ids[i]]) ||
            !share_a_conveyor(&jobs[ids[i]], &jobs[ids[(i + 1) % length]])) {
            cycle[fault.cycle_length++] = (sqb_node)ids[i];
        }
    }
    return COMPLAIN("%s:%" PRIu32 ": %s", run->asked->file, run->list.lines[job],
                    explain_fault(&fault, &run->list.ids, 0).text);
}

/* Starts the planner afresh, with all the jobs. */
static bool fill_planner(crane_run *run) {
    const job_list *list = &run->list;
    const sqb_planner_setup setup = {.crane = &run->aisle.crane,
                                     .method = run->asked->method->sequence,
                                     .options = run->asked->options,
                                     .position = run->aisle.position,
                                     .capacity = list->ids.count != 0 ? list->ids.count : 1,
                                     .link_capacity = list->link_count,
                                     .minimises_finish = run->minimises_finish};
    sqb_error error = sqb_planner_start(&run->planner, run->arena, run->asked->memory, &setup);
    if (error == SQB_OK) {
        error = sqb_planner_set_time(run->planner, EPOCH);
    }
    for (uint32_t i = 0; error == SQB_OK && i < list->ids.count; i++) {
        sqb_crane_job job = list->jobs[i];
        job.priority = run->ignores_priorities ? 0 : job.priority;
        error = sqb_planner_add(run->planner, &job, NULL, 0);
        if (error == SQB_ERROR_CYCLE) {
            return refuse_cycle(run, i);
        }
    }
    for (uint32_t i = 0; error == SQB_OK && i < list->link_count; i++) {
        error = sqb_planner_link(run->planner, list->links[i].before, list->links[i].after);
        if (error == SQB_ERROR_CYCLE) {
            return refuse_cycle(run, list->links[i].after);
        }
    }
    return succeeded(run, (sqb_fault){.error = error,
                                      .arena_needed = (uint32_t)sqb_planner_arena_minimum(&setup)});
}

static sqb_crane_state at_start(const crane_run *run) {
    return (sqb_crane_state){.position = run->aisle.position, .time = EPOCH};
}

/* Works through the whole list by a simple rule. */
static bool follow_rule(crane_run *run, dispatch_rule rule, sqb_crane_state *state) {
    const sqb_crane *crane = &run->aisle.crane;
    *state = at_start(run);
    if (!fill_planner(run)) {
        return false;
    }
    sqb_error error = SQB_OK;
    while (error == SQB_OK && sqb_planner_next(run->planner) != NULL) {
        const sqb_crane_job *job = rule(run->planner, crane, state);
        error = sqb_crane_run(state, crane, job);
        error = error != SQB_OK ? error : sqb_planner_commit(run->planner, job->id);
    }
    return succeeded(run,
                     (sqb_fault){.error = error != SQB_OK ? error : sqb_crane_park(state, crane)});
}

/* Turns the planner's handles into indices of the list, and times the plan. A search that was cut
 * very short has not priced it yet. */
static void trace_plan(const crane_run *run, sqb_result *best, sqb_node *order,
                       sqb_crane_state *states) {
    sqb_crane_state state = states[0] = at_start(run);
    for (uint32_t i = 0; i < best->length; i++) {
        const sqb_crane_job *job = sqb_planner_job(run->planner, best->order[i]);
        sqb_crane_run(&state, &run->aisle.crane, job);
        order[i] = (sqb_node)job->id;
        states[i + 1] = state;
    }
    sqb_crane_park(&state, &run->aisle.crane);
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
    const sqb_crane_state *end = end_of_plan(plan);
    int64_t soonest = finish_of(plan->nearest.lateness <= end->lateness ? &plan->nearest : end);
    run->minimises_finish = true;
    if (fill_planner(run) && sqb_planner_step(run->planner, WORK_TO_TRY_FINISH) == SQB_OK) {
        const sqb_result tried = sqb_planner_best(run->planner);
        soonest = tried.lateness <= end->lateness && tried.cost < soonest ? tried.cost : soonest;
    }
    return finish_of(end) - soonest;
}

static bool has_priorities(const job_list *list) {
    for (uint32_t i = 1; i < list->ids.count; i++) {
        if (list->jobs[i].priority != list->jobs[0].priority) {
            return true;
        }
    }
    return false;
}

/* Uses the planner up. A wait that shortens the way to the earliest finish needs no warning. */
static void warn_of_waits(crane_run *run, const crane_report *plan) {
    readiness ready;
    readiness ready_but_for_priority;
    find_readiness(&ready, run->planner, plan);
    const idling chosen = find_idling(plan, &ready, NULL);
    if (chosen.length != 0 && !plan->minimises_finish) {
        warn_of_idling(run->asked->file, plan, chosen, gain_by_finish(run, plan));
    }
    run->ignores_priorities = true;
    if (has_priorities(&run->list) && fill_planner(run)) {
        find_readiness(&ready_but_for_priority, run->planner, plan);
        const idling forced = find_idling(plan, &ready_but_for_priority, &ready);
        if (forced.length != 0) {
            warn_of_priority(run->asked->file, plan, forced);
        }
    }
}

int run_crane(const request *asked, reading *reader) {
    crane_run run = {.asked = asked, .minimises_finish = asked->minimises_finish};
    if (!check_outputs(asked)) {
        return EXIT_BAD_INPUT;
    }
    search_guard_reading(asked);
    sqb_node *order = TAKE(reader, sqb_node, MAX_JOBS);
    sqb_crane_state *states = TAKE(reader, sqb_crane_state, MAX_JOBS + 2);
    outcome found = {.has_windows = true};
    crane_report plan = {.title = file_name(asked->file),
                         .aisle = &run.aisle,
                         .list = &run.list,
                         .found = &found,
                         .states = states,
                         .minimises_finish = asked->minimises_finish};
    run.arena = reserve_arena(asked->memory);
    if (!accepted(order != NULL && states != NULL, asked->file, reader) || run.arena == NULL ||
        !load_files(&run, reader) || !follow_rule(&run, dispatch_oldest, &plan.listed) ||
        !follow_rule(&run, dispatch_nearest, &plan.nearest) || !fill_planner(&run)) {
        return EXIT_BAD_INPUT;
    }
    found.nodes = run.list.ids;
    const searcher search = {run.planner, step_planner, planner_finished, planner_best};
    if (!succeeded(&run, (sqb_fault){.error = search_run(&search, asked, &found)})) {
        return EXIT_BAD_INPUT;
    }
    trace_plan(&run, &found.best, order, states);
    const bool is_saved = save(asked->plot, plot_crane, &plan);
    report_timeline(stdout, &plan, asked->json);
    if (plan_waits(&plan)) {
        fflush(stdout);
        warn_of_waits(&run, &plan);
    }
    return is_saved ? search_exit_code(&found) : EXIT_BAD_INPUT;
}
