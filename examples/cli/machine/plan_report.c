/* A machine's plan on standard output. */
#include "machine/outputs.h"
#include "output/columns.h"
#include "output/escape.h"
#include "output/explain.h"

#include <inttypes.h>
#include <string.h>

#define NAME_COLUMNS 2U

_Static_assert(NAME_COLUMNS + FIGURE_COUNT <= MOST_COLUMNS, "the table has room for every figure");

static bool minimises_finish(const machine_plan *plan) {
    return plan->read->list.objective == SQB_EARLIEST_FINISH;
}

/* ---- As JSON ---- */

static void put_json_price(FILE *out, const char *prefix, bool is_known,
                           const sqb_jobs_price *price, const machine_list *read) {
    const struct {
        const char *name;
        int64_t amount;
        uint32_t decimals;
    } sums[] = {{"lateness", price->lateness, read->lateness_decimals},
                {"cost", price->cost, read->cost_decimals},
                {"finish", price->finish, read->time_decimals}};
    for (size_t i = 0; i < COUNT_OF(sums); i++) {
        char key[32];
        snprintf(key, sizeof key, "%s%s", prefix, sums[i].name);
        report_json_amount(out, key, is_known, sums[i].amount, sums[i].decimals);
    }
}

/* The library bounds the objective. `lower_bound` is always that of `cost`. */
static void put_json_result(FILE *out, const machine_plan *plan) {
    const outcome *found = plan->found;
    const bool has_bound = found->best.status != SQB_INFEASIBLE;
    fprintf(out, "{\"status\": \"%s\"", status_text(found));
    put_json_price(out, "", machine_plan_has_order(plan), &plan->price, plan->read);
    report_json_amount(out, "lower_bound", has_bound && !minimises_finish(plan),
                       found->best.lower_bound, found->decimals);
    report_json_amount(out, "finish_lower_bound", has_bound && minimises_finish(plan),
                       found->best.lower_bound, found->decimals);
    fprintf(out, ", \"proved_best\": %s", machine_plan_is_proved(plan) ? "true" : "false");
    report_json_search(out, found);
}

static void put_json_row(FILE *out, const plan_row *row) {
    fputs("{\"id\": ", out);
    put_json_string(out, row->id);
    fputs(", \"product\": ", out);
    put_json_string(out, row->product);
    for (size_t i = 0; i < FIGURE_COUNT; i++) {
        const char *figure = row->figures[i].chars;
        fprintf(out, ", \"%s\": %s", figure_names[i], *figure != 0 ? figure : "null");
    }
    fputc('}', out);
}

static void report_json(FILE *out, const machine_plan *plan) {
    const machine_list *read = plan->read;
    put_json_result(out, plan);
    fprintf(out,
            ", \"minimise\": \"%s\", \"from\": ", minimises_finish(plan) ? "finish" : "changeover");
    if (span_is_empty(read->products.state)) {
        fputs("null", out);
    } else {
        put_json_string(out, read->products.state);
    }
    put_json_price(out, "listed_", plan->listed.fault.error == SQB_OK, &plan->listed.price, read);
    put_json_price(out, "earliest_due_", plan->earliest_due.fault.error == SQB_OK,
                   &plan->earliest_due.price, read);
    if (plan->earlier != NULL) {
        fprintf(out, ", \"dropped\": %" PRIu32 ", \"added\": %" PRIu32, plan->earlier->dropped,
                read->list.job_count - plan->earlier->kept);
    }
    fputs(", \"timeline\": [", out);
    for (uint32_t i = 0; i < plan->found->best.length; i++) {
        const plan_row row = machine_plan_row(plan, i);
        fputs(i == 0 ? "" : ", ", out);
        put_json_row(out, &row);
    }
    fputs("]}\n", out);
}

/* ---- For people ---- */

/* Leaves out the figures that would be all zero, or would repeat their neighbours. */
static void choose_figures(const machine_plan *plan, bool *is_shown) {
    is_shown[CHANGEOVER_FIGURE] = is_shown[START_FIGURE] = is_shown[END_FIGURE] = true;
    is_shown[COST_FIGURE] = plan->read->list.costs.between != NULL;
    is_shown[DUE_FIGURE] = is_shown[LATE_FIGURE] = has_due_dates(plan->read);
    for (uint32_t i = 0; i < plan->found->best.length; i++) {
        const plan_row row = machine_plan_row(plan, i);
        const char *weight = row.figures[WEIGHT_FIGURE].chars;
        is_shown[WAIT_FIGURE] |= strcmp(row.figures[WAIT_FIGURE].chars, "0") != 0;
        is_shown[WEIGHT_FIGURE] |= *weight != 0 && strcmp(weight, "1") != 0;
    }
    is_shown[LATENESS_FIGURE] = is_shown[WEIGHT_FIGURE] && plan->late_count != 0;
}

/* Without a row they are the headings. Returns how many there are. */
static size_t gather_cells(const plan_row *row, const bool *is_shown, span *cells) {
    size_t count = NAME_COLUMNS;
    cells[0] = row != NULL ? row->id : span_of("id");
    cells[1] = row != NULL ? row->product : span_of("product");
    for (size_t i = 0; i < FIGURE_COUNT; i++) {
        const char *text = row != NULL ? row->figures[i].chars : figure_names[i];
        if (is_shown[i]) {
            cells[count++] = span_of(*text != 0 ? text : "-");
        }
    }
    return count;
}

static void put_table(FILE *out, const machine_plan *plan) {
    bool is_shown[FIGURE_COUNT] = {false};
    span headings[MOST_COLUMNS];
    span cells[MOST_COLUMNS];
    choose_figures(plan, is_shown);
    const size_t count = gather_cells(NULL, is_shown, headings);
    columns layout = {.count = count, .number_count = count - NAME_COLUMNS};
    columns_fit(&layout, headings);
    for (uint32_t i = 0; i < plan->found->best.length; i++) {
        const plan_row row = machine_plan_row(plan, i);
        gather_cells(&row, is_shown, cells);
        columns_fit(&layout, cells);
    }
    columns_put(out, &layout, headings);
    for (uint32_t i = 0; i < plan->found->best.length; i++) {
        const plan_row row = machine_plan_row(plan, i);
        gather_cells(&row, is_shown, cells);
        fputc('\n', out);
        columns_put(out, &layout, cells);
    }
    fputs("\n\n", out);
}

static void put_gain(FILE *out, const char *name, int64_t simple, int64_t planned,
                     uint32_t decimals) {
    fprintf(out, "%s %s", name, decimal_format(simple - planned, decimals).chars);
    if (simple != 0) {
        fprintf(out, " (%.1f%%)", 100 * (double)(simple - planned) / (double)simple);
    }
}

static void put_broken_rule(FILE *out, const machine_list *read, const sqb_fault *fault) {
    if (fault->error == SQB_ERROR_ORDER_FORBIDDEN && fault->node == SQB_NO_JOB) {
        fputs("its first changeover is forbidden", out);
    } else {
        put_plain(out, span_of(explain_fault(fault, &read->written.ids, 0).text));
    }
}

static void put_saving(FILE *out, const machine_plan *plan, const char *name,
                       const simple_order *simple) {
    const machine_list *read = plan->read;
    fputs("saving       ", out);
    if (simple->fault.error != SQB_OK) {
        fprintf(out, "not given against %s, since ", name);
        put_broken_rule(out, read, &simple->fault);
        fputc('\n', out);
        return;
    }
    if (simple->price.lateness != 0 || plan->price.lateness != 0) {
        put_gain(out, "lateness", simple->price.lateness, plan->price.lateness,
                 read->lateness_decimals);
        fputs(" and ", out);
    }
    if (minimises_finish(plan)) {
        put_gain(out, "finish", simple->price.finish, plan->price.finish, read->time_decimals);
    } else {
        put_gain(out, "cost", simple->price.cost, plan->price.cost, read->cost_decimals);
    }
    fprintf(out, " against %s\n", name);
}

/* The objective comes last, so that the lower bound stands below it. */
static void put_sums(FILE *out, const machine_plan *plan) {
    const machine_list *read = plan->read;
    const decimal_text cost = decimal_format(plan->price.cost, read->cost_decimals);
    const decimal_text finish = decimal_format(plan->price.finish, read->time_decimals);
    const bool is_late = plan->found->best.status == SQB_LATE;
    fprintf(out, "lateness     %s",
            decimal_format(plan->price.lateness, read->lateness_decimals).chars);
    if (is_late) {
        fprintf(out, ", in %" PRIu32 " of %" PRIu32 " jobs; the order is %s best", plan->late_count,
                read->list.job_count, machine_plan_is_proved(plan) ? "proved" : "not proved");
    }
    if (minimises_finish(plan)) {
        fprintf(out, "\ncost         %s\nfinish       %s, which is minimised\n", cost.chars,
                finish.chars);
    } else {
        fprintf(out, "\nfinish       %s\ncost         %s\n", finish.chars, cost.chars);
    }
    if (!is_late) {
        report_bound(out, plan->found);
    }
    put_saving(out, plan, "the listed order", &plan->listed);
    if (has_due_dates(read)) {
        put_saving(out, plan, "earliest due date first", &plan->earliest_due);
    }
}

static void report_text(FILE *out, const machine_plan *plan) {
    const span state = plan->read->products.state;
    if (machine_plan_has_order(plan)) {
        put_table(out, plan);
    }
    fprintf(out, "status       %s\nfrom         ", status_text(plan->found));
    put_plain(out, !span_is_empty(state) ? state
                                         : span_of("no state: the first job needs no changeover"));
    fputc('\n', out);
    if (machine_plan_has_order(plan)) {
        put_sums(out, plan);
    }
    report_effort(out, plan->found);
}

void report_plan(FILE *out, const machine_plan *plan, bool as_json) {
    (as_json ? report_json : report_text)(out, plan);
}

void report_unread_list(FILE *out, const outcome *found, bool as_json) {
    static const machine_list unread;
    if (as_json) {
        put_json_result(out, &(machine_plan){.read = &unread, .found = found});
        fputs(", \"timeline\": []}\n", out);
    } else {
        report(out, found, false);
    }
}
