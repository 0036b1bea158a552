/* The outcome of a search of a machine's jobs, with its timeline and what simple rules would give:
 * all that the reports and the picture read. */
#ifndef CLI_MACHINE_PLAN_H
#define CLI_MACHINE_PLAN_H

#include "formats/earlier_plan.h"
#include "formats/machine_list.h"
#include "output/report.h"

typedef struct simple_order {
    sqb_jobs_price price;
    sqb_fault fault; /* the first rule that it breaks, if any; it then has no price */
} simple_order;

typedef struct machine_plan {
    span title;
    const machine_list *read;
    const earlier_plan *earlier; /* may be NULL */
    const outcome *found;
    bool is_search_over; /* more time would have changed nothing */

    /* machine_plan_price fills in the rest; the first three only if there is an order. */
    sqb_jobs_price price;
    sqb_job_times *times; /* by job */
    uint32_t late_count;
    simple_order listed;
    simple_order earliest_due; /* ties, and last the jobs without a due date, as they are listed */
} machine_plan;

bool machine_plan_price(machine_plan *plan, reading *reader);

static inline bool machine_plan_has_order(const machine_plan *plan) {
    return plan->found->best.order != NULL;
}

/* Whether no order is better by lateness and then by the objective. */
bool machine_plan_is_proved(const machine_plan *plan);

bool has_due_dates(const machine_list *read);

/* When the changeover before a job begins. */
int32_t machine_plan_free_at(const machine_plan *plan, uint32_t job);

/* ---- The timeline, as the table, the JSON and the CSV all show it ---- */

enum {
    CHANGEOVER_FIGURE,
    COST_FIGURE,
    WAIT_FIGURE,
    START_FIGURE,
    END_FIGURE,
    DUE_FIGURE,
    LATE_FIGURE,
    WEIGHT_FIGURE,
    LATENESS_FIGURE,
    FIGURE_COUNT
};

extern const char *const figure_names[FIGURE_COUNT];

typedef struct plan_row {
    span id;
    span product;
    decimal_text figures[FIGURE_COUNT]; /* in the files' units; `due` and `weight` may be empty */
} plan_row;

plan_row machine_plan_row(const machine_plan *plan, uint32_t position);

#endif
