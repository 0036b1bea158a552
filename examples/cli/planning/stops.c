/* Plans a closed list with the planner of stops, which looks only some way ahead. So the whole list
 * is rehearsed several times, and the best plan is kept:
 *
 *     by each simple rule, and by the planner without a search
 *     with ever more work a stop, until no search is cut short
 *     if jobs are due, with other values of haste
 *
 * The first line is always done. The rest is stepped like any search, so a plan is at hand whenever
 * the budget ends, and the same work gives the same plan. */
#include "messages.h"
#include "output/stop_list.h"
#include "output/timeline.h"
#include "planning/planning.h"
#include "planning/rehearsal.h"
#include "plots/plots.h"
#include "search.h"
#include "system/files.h"

#include <inttypes.h>

#define FIRST_WORK_A_STOP 500U
#define WORK_GROWTH 8U
#define MOST_WORK_A_STOP 2000000U

static const uint8_t other_hastes[] = {SQB_MAX_HASTE, 1, 7, 3};

typedef struct stop_search {
    closed_list *work;
    const crane_report *report; /* says what the cost is */
    stop_plan best;
    stop_plan trial;
    rehearsal run; /* fills `trial` */
    uint32_t hastes_tried;
    uint64_t granted;
    uint64_t spent;
    bool is_finished;
} stop_search;

static bool is_better(const stop_search *self, const stop_plan *plan, const stop_plan *other) {
    const stop_plan *const both[] = {plan, other};
    int64_t merits[COUNT_OF(both)][4];
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        const sqb_crane_state *end = &both[i]->end;
        merits[i][0] = both[i]->undone_count;
        merits[i][1] = end->lateness;
        merits[i][2] = cost_of(self->report, end);
        merits[i][3] = end->working + end->time; /* in effect, the one that is not the cost */
    }
    size_t first_unequal = 0;
    while (first_unequal + 1 < COUNT_OF(merits[0]) &&
           merits[0][first_unequal] == merits[1][first_unequal]) {
        first_unequal++;
    }
    return merits[0][first_unequal] < merits[1][first_unequal];
}

static void keep_if_better(stop_search *self) {
    if (is_better(self, &self->trial, &self->best)) {
        const stop_plan beaten = self->best;
        self->best = self->trial;
        self->trial = beaten;
    }
}

static bool begin(stop_search *self, policy chooser, uint32_t work_a_stop) {
    self->run = (rehearsal){
        .work = self->work, .plan = &self->trial, .chooser = chooser, .work_a_stop = work_a_stop};
    return rehearsal_begin(&self->run);
}

static bool rehearse_without_search(stop_search *self, policy chooser) {
    if (!begin(self, chooser, 0)) {
        return false;
    }
    while (!self->run.is_over) {
        rehearsal_advance(&self->run);
    }
    return closed_list_accepts(self->work, (sqb_fault){.error = self->run.error});
}

/* A rule lends no priority to what must go first, so its plan may not be taken if there are any. */
static bool follow_rule(stop_search *self, policy rule, baseline *result) {
    if (!rehearse_without_search(self, rule)) {
        return false;
    }
    *result = (baseline){self->trial.end, self->trial.undone_count != 0};
    if (!has_priorities(&self->work->list)) {
        keep_if_better(self);
    }
    return true;
}

static bool has_due_times(const job_list *list) {
    for (uint32_t i = 0; i < list->ids.count; i++) {
        if (list->jobs[i].due != 0) {
            return true;
        }
    }
    return false;
}

/* False if there is no other rehearsal to try. */
static bool begin_next(stop_search *self) {
    uint32_t work_a_stop = self->run.work_a_stop;
    if (self->hastes_tried == 0 && self->run.was_search_cut && work_a_stop < MOST_WORK_A_STOP) {
        work_a_stop = work_a_stop != 0 ? WORK_GROWTH * work_a_stop : FIRST_WORK_A_STOP;
    } else if (self->hastes_tried < COUNT_OF(other_hastes) && has_due_times(&self->work->list)) {
        self->work->crane.setup.haste = other_hastes[self->hastes_tried++];
    } else {
        return false;
    }
    return begin(self, PLANNER, work_a_stop);
}

static sqb_error step_search(void *search, uint64_t work) {
    stop_search *self = search;
    self->granted += work;
    while (!self->is_finished && self->spent < self->granted) {
        self->spent += rehearsal_advance(&self->run);
        if (self->run.error != SQB_OK) {
            self->is_finished = true;
        } else if (self->run.is_over) {
            keep_if_better(self);
            self->is_finished = !begin_next(self);
        }
    }
    return self->run.error;
}

static bool search_finished(const void *search) {
    const stop_search *self = search;
    return self->is_finished;
}

/* Nothing is proved, so the bound is 0. */
static sqb_result search_best(const void *search) {
    const stop_search *self = search;
    const sqb_crane_state *end = &self->best.end;
    return (sqb_result){.status = end->lateness != 0 ? SQB_LATE : SQB_FEASIBLE,
                        .length = self->best.done_count,
                        .order = self->best.order,
                        .cost = cost_of(self->report, end),
                        .lateness = end->lateness,
                        .work = self->spent < self->granted ? self->spent : self->granted,
                        .arena_used = sqb_planner_best(self->work->crane.planner).arena_used};
}

static bool find_first_plans(stop_search *self, crane_report *plan) {
    self->best.undone_count = UINT32_MAX; /* any plan is better */
    if (!follow_rule(self, FIRST_COME, &plan->listed) ||
        !follow_rule(self, NEAREST, &plan->nearest) || !rehearse_without_search(self, PLANNER)) {
        return false;
    }
    keep_if_better(self);
    self->is_finished = !begin_next(self);
    return true;
}

static void note_unused_options(const request *asked) {
    if (asked->method != named_methods || asked->options.bound != NULL ||
        asked->options.flags != 0) {
        complain("note: --method, --bound and --no-dominance have no effect with --stock or two "
                 "forks");
    }
}

/* Causes come before the jobs that merely stand behind them. */
static void name_undone_jobs(const closed_list *work, const crane_report *plan) {
    const stop_plan *by_stops = plan->by_stops;
    uint32_t named = 0;
    for (uint32_t turn = 0; turn < 2; turn++) {
        for (uint32_t i = 0; i < by_stops->undone_count && named < MOST_NAMED_JOBS; i++) {
            const sqb_standing *standing = &by_stops->undone[i];
            if ((standing->reason == SQB_BEHIND) == (turn == 1)) {
                complain("%s:%" PRIu32 ": '%.*s' is not done: %s", work->asked->file,
                         work->list.lines[standing->job.id],
                         SHOWN(work->list.ids.names[standing->job.id]),
                         explain_undone(plan, standing).text);
                named++;
            }
        }
    }
    if (named < by_stops->undone_count) {
        complain("%s: %" PRIu32 " more are not done; --json lists them all", work->asked->file,
                 by_stops->undone_count - named);
    }
}

int plan_stops(closed_list *work, reading *reader) {
    const request *asked = work->asked;
    outcome found = {.nodes = work->list.ids, .has_windows = true};
    crane_report plan = closed_list_report(work, &found);
    stop_search self = {.work = work, .report = &plan};
    const searcher search = {&self, step_search, search_finished, search_best};
    note_unused_options(asked);
    if (!accepted(stop_plan_open(&self.best, reader, &work->list) &&
                      stop_plan_open(&self.trial, reader, &work->list),
                  asked->file, reader) ||
        !find_first_plans(&self, &plan) ||
        !closed_list_accepts(work, (sqb_fault){.error = search_run(&search, asked, &found)})) {
        return EXIT_BAD_INPUT;
    }
    found.is_incomplete = self.best.undone_count != 0;
    plan.by_stops = &self.best;
    plan.end = self.best.end;
    plan.listed.is_incomplete |= found.is_incomplete;
    plan.nearest.is_incomplete |= found.is_incomplete;
    const bool is_saved = save(asked->plot, plot_stops, &plan);
    report_timeline(stdout, &plan, asked->json);
    fflush(stdout);
    name_undone_jobs(work, &plan);
    return is_saved ? search_exit_code(&found) : EXIT_BAD_INPUT;
}
