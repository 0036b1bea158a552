#include "machine/plan.h"

#include <stdlib.h>

const char *const figure_names[FIGURE_COUNT] = {"changeover", "cost", "wait",   "start",   "end",
                                                "due",        "late", "weight", "lateness"};

typedef struct dated_job {
    int64_t due;
    sqb_node job;
} dated_job;

static int compare_dates(const void *left, const void *right) {
    const dated_job *a = left;
    const dated_job *b = right;
    return a->due != b->due ? (a->due > b->due) - (a->due < b->due) : a->job - b->job;
}

/* `plan->times` serves as scratch. */
static bool price_simple_orders(machine_plan *plan, reading *reader) {
    const sqb_job_list *list = &plan->read->list;
    sqb_node *order = TAKE(reader, sqb_node, list->job_count);
    dated_job *dated = TAKE(reader, dated_job, list->job_count);
    if (order == NULL || dated == NULL) {
        return false;
    }
    for (uint32_t job = 0; job < list->job_count; job++) {
        order[job] = (sqb_node)job;
        dated[job] = (dated_job){due_of(plan->read, job), (sqb_node)job};
    }
    simple_order *simple = &plan->listed;
    sqb_jobs_timeline(&simple->price, plan->times, list, order, &simple->fault);
    qsort(dated, list->job_count, sizeof *dated, compare_dates);
    for (uint32_t i = 0; i < list->job_count; i++) {
        order[i] = dated[i].job;
    }
    simple = &plan->earliest_due;
    sqb_jobs_timeline(&simple->price, plan->times, list, order, &simple->fault);
    return true;
}

bool machine_plan_price(machine_plan *plan, reading *reader) {
    const sqb_job_list *list = &plan->read->list;
    plan->times = TAKE(reader, sqb_job_times, list->job_count);
    if (plan->times == NULL || !price_simple_orders(plan, reader)) {
        return false;
    }
    if (!machine_plan_has_order(plan)) {
        return true;
    }
    const sqb_error error =
        sqb_jobs_timeline(&plan->price, plan->times, list, plan->found->best.order, NULL);
    for (uint32_t job = 0; job < list->job_count; job++) {
        plan->late_count += plan->times[job].late_by != 0;
    }
    return error == SQB_OK || REFUSE(reader, 0, "%s", sqb_error_text(error));
}

bool machine_plan_is_proved(const machine_plan *plan) {
    const sqb_result *best = &plan->found->best;
    return best->status == SQB_OPTIMAL || (best->status == SQB_LATE && best->is_least_late);
}

bool has_due_dates(const machine_list *read) {
    for (uint32_t job = 0; job < read->list.job_count; job++) {
        if (due_of(read, job) != NO_DUE_DATE) {
            return true;
        }
    }
    return false;
}

int32_t machine_plan_free_at(const machine_plan *plan, uint32_t job) {
    const uint32_t position = plan->times[job].position;
    return position != 0 ? plan->times[plan->found->best.order[position - 1]].end : 0;
}

plan_row machine_plan_row(const machine_plan *plan, uint32_t position) {
    const machine_list *read = plan->read;
    const sqb_node job = plan->found->best.order[position];
    const sqb_job_times *times = &plan->times[job];
    const uint32_t decimals = read->time_decimals;
    const int32_t wait = times->start - times->changeover - machine_plan_free_at(plan, job);
    const int64_t weight = read->list.jobs[job].weight;
    plan_row row = {.id = read->written.jobs[job].id,
                    .product = product_of(read, job),
                    .figures = {[CHANGEOVER_FIGURE] = decimal_format(times->changeover, decimals),
                                [COST_FIGURE] = decimal_format(times->cost, read->cost_decimals),
                                [WAIT_FIGURE] = decimal_format(wait, decimals),
                                [START_FIGURE] = decimal_format(times->start, decimals),
                                [END_FIGURE] = decimal_format(times->end, decimals),
                                [LATE_FIGURE] = decimal_format(times->late_by, decimals),
                                [LATENESS_FIGURE] = decimal_format(weight * times->late_by,
                                                                   read->lateness_decimals)}};
    if (due_of(read, job) != NO_DUE_DATE) {
        row.figures[DUE_FIGURE] = decimal_format(due_of(read, job), decimals);
        row.figures[WEIGHT_FIGURE] = decimal_format(weight, read->written.weight.decimals);
    }
    return row;
}
