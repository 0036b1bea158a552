/* seqbeam jobs: sequences the job list of one machine. */
#include "commands/commands.h"
#include "commands/load.h"
#include "machine/loading.h"
#include "machine/obstacles.h"
#include "machine/outputs.h"
#include "machine/reasons.h"
#include "machine/refusals.h"
#include "messages.h"
#include "plots/plots.h"
#include "search.h"
#include "system/files.h"
#include "system/memory.h"
#include "system/timing.h"

static outcome outcome_for(const machine_list *read) {
    const bool is_finish = read->list.objective == SQB_EARLIEST_FINISH;
    return (outcome){.nodes = read->written.ids,
                     .objective = is_finish ? "finish" : "cost",
                     .decimals = is_finish ? read->time_decimals : read->cost_decimals,
                     .lateness_decimals = read->lateness_decimals};
}

static bool search_list(const request *asked, machine_plan *plan, outcome *found) {
    void *arena = reserve_arena(asked->memory);
    if (arena == NULL) {
        return false;
    }
    sqb_fault fault = {0};
    sqb_solver *solver = NULL;
    sqb_options options = asked->options;
    options.fault = &fault;
    if (plan->earlier != NULL && plan->earlier->kept != 0) {
        options.initial_order = plan->earlier->order;
    }
    sqb_error error = sqb_jobs_start(&solver, arena, asked->memory, &plan->read->list,
                                     asked->method->sequence, &options);
    if (error == SQB_OK) {
        const searcher search = searcher_of(solver);
        error = search_run(&search, asked, found);
    }
    plan->is_search_over = sqb_finished(solver);
    fault.error = error;
    return error == SQB_OK || refuse_list(asked, plan->read, &fault);
}

/* An obstacle spares the search, but not the checks: a faulty list is refused all the same. */
static bool skip_search(const request *asked, reading *reader, const machine_list *read,
                        outcome *found) {
    deadline_disarm();
    const bool is_sound = check_machine_list(asked, reader, read);
    found->best.status = SQB_INFEASIBLE;
    found->seconds = seconds_elapsed();
    return is_sound;
}

static bool save_plan(const char *path, writer write_content, const machine_plan *plan) {
    if (machine_plan_has_order(plan)) {
        return save(path, write_content, plan);
    }
    if (path != NULL) {
        complain("there is no order, so %s is not written", path);
    }
    return true;
}

int run_jobs(const request *asked, reading *reader) {
    machine_list read;
    earlier_plan earlier;
    if (!check_outputs(asked)) {
        return EXIT_BAD_INPUT;
    }
    search_guard_reading(asked, report_unread_list);
    if (!load_machine_list(asked, reader, &read) ||
        (asked->initial != NULL && !load_earlier_plan(asked, reader, &read, &earlier))) {
        return EXIT_BAD_INPUT;
    }
    outcome found = outcome_for(&read);
    machine_plan plan = {.title = file_name(asked->file),
                         .read = &read,
                         .earlier = asked->initial != NULL ? &earlier : NULL,
                         .found = &found};
    explanation obstacle = {0};
    const bool is_searched = find_obstacle(reader, &read, &obstacle)
                                 ? skip_search(asked, reader, &read, &found)
                                 : search_list(asked, &plan, &found);
    if (!is_searched || !accepted(machine_plan_price(&plan, reader), asked->file, reader)) {
        return EXIT_BAD_INPUT;
    }
    /* Files first: a reader of standard output may have gone, which ends the process. */
    const bool has_sheet = save_plan(asked->output, write_plan_sheet, &plan);
    const bool has_plot = save_plan(asked->plot, plot_machine, &plan);
    report_plan(stdout, &plan, asked->json);
    fflush(stdout);
    give_reasons(asked->file, reader, &plan, obstacle.text);
    return has_sheet && has_plot ? search_exit_code(&found) : EXIT_BAD_INPUT;
}
