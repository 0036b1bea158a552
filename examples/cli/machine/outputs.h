/* A machine's plan and its list, as text. */
#ifndef CLI_MACHINE_OUTPUTS_H
#define CLI_MACHINE_OUTPUTS_H

#include "machine/plan.h"

/* The timeline and the sums, for people or as JSON. */
void report_plan(FILE *out, const machine_plan *plan, bool as_json);

/* A `reporter` for when the time ends before the list has been read. */
void report_unread_list(FILE *out, const outcome *found, bool as_json);

/* A `writer` of a machine_plan with an order: CSV with a row for each job. */
void write_plan_sheet(FILE *out, const void *content);

typedef struct named_list {
    const char *name;
    const machine_list *read;
} named_list;

/* A `writer` of a named_list: const C data. */
void write_list_source(FILE *out, const void *content);

#endif
