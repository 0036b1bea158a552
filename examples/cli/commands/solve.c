#include "commands/commands.h"
#include "commands/load.h"
#include "formats/decimal.h"
#include "messages.h"
#include "output/escape.h"
#include "output/explain.h"
#include "plots/plots.h"
#include "search.h"
#include "system/files.h"
#include "system/memory.h"

#include <inttypes.h>

static void write_tour(FILE *out, const void *content) {
    const solution *solved = content;
    const sqb_result *best = &solved->found->best;
    fputs("NAME : ", out);
    put_plain(out, solved->title);
    fprintf(out, ".tour\nCOMMENT : Length = %s\nTYPE : TOUR\nDIMENSION : %" PRIu32 "\n",
            decimal_format(best->cost, solved->found->decimals).chars, best->length);
    fputs("TOUR_SECTION\n", out);
    for (uint32_t i = 0; i < best->length; i++) {
        fprintf(out, "%d\n", best->order[i] + 1);
    }
    fputs("-1\nEOF\n", out);
}

static bool save_outputs(const request *asked, reading *reader, const instance *read,
                         const outcome *found) {
    solution solved = {.title = file_name(asked->file), .read = read, .found = found};
    const sqb_node *order = found->best.order;
    if (read->is_flow_shop && order != NULL && asked->plot != NULL) {
        const sqb_flowshop *shop = &read->shop;
        int64_t *starts = TAKE(reader, int64_t, (size_t)shop->job_count * shop->machine_count);
        if (starts == NULL || sqb_flowshop_start_times(starts, shop, order, NULL) != SQB_OK) {
            return COMPLAIN("there is not enough memory for the plot");
        }
        solved.starts = starts;
    }
    if (order == NULL && asked->tour != NULL) {
        complain("there is no order, so %s is not written", asked->tour);
    }
    const bool has_tour = order == NULL || save(asked->tour, write_tour, &solved);
    return save(asked->plot, solved.starts != NULL ? plot_gantt : plot_progress, &solved) &&
           has_tour;
}

static bool search_instance(const request *asked, const instance *read, sqb_options options,
                            outcome *found) {
    void *arena = reserve_arena(asked->memory);
    if (arena == NULL) {
        return false;
    }
    sqb_fault fault = {0};
    sqb_solver *solver = NULL;
    options.fault = &fault;
    sqb_error error = read->is_flow_shop
                          ? sqb_flowshop_start(&solver, arena, asked->memory, &read->shop,
                                               asked->method->flow_shop, &options)
                          : sqb_start(&solver, arena, asked->memory, &read->problem,
                                      asked->method->sequence, &options);
    if (error == SQB_OK) {
        const searcher search = searcher_of(solver);
        error = search_run(&search, asked, found);
    }
    if (error == SQB_OK && !is_within_range(read, found->best.order)) {
        error = SQB_ERROR_TOTAL_TOO_LARGE;
    }
    fault.error = error;
    return error == SQB_OK || complain_of_fault(asked, read, &fault);
}

int run_solve(const request *asked, reading *reader) {
    instance read;
    sqb_options options = asked->options;
    if (!check_outputs(asked)) {
        return EXIT_BAD_INPUT;
    }
    search_guard_reading(asked, report);
    if (!load_instance(asked, reader, &read) ||
        (asked->initial != NULL && !load_order(asked, reader, &read, &options.initial_order))) {
        return EXIT_BAD_INPUT;
    }
    outcome found = {.nodes = read.nodes,
                     .decimals = read.decimals,
                     .has_windows = read.problem.windows != NULL};
    if (!search_instance(asked, &read, options, &found)) {
        return EXIT_BAD_INPUT;
    }
    /* Files first: a reader of standard output may have gone, which ends the process. */
    const bool is_saved = save_outputs(asked, reader, &read, &found);
    report(stdout, &found, asked->json);
    return is_saved ? search_exit_code(&found) : EXIT_BAD_INPUT;
}
