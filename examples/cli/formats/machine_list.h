/* A job list and its tables, joined into what the library takes.
 *
 * The library counts in whole numbers, so each of three scales has as many decimals as its finest
 * number: one for the times of both files, one for the costs and one for the weights. A number too
 * large for its scale becomes one that the library refuses. */
#ifndef CLI_FORMATS_MACHINE_LIST_H
#define CLI_FORMATS_MACHINE_LIST_H

#include "formats/machine_jobs.h"
#include "formats/product_table.h"
#include "seqbeam/jobs.h"

typedef enum machine_file {
    JOBS_FILE,
    TIMES_FILE,
    COSTS_FILE,
    MACHINE_FILE_COUNT
} machine_file;

typedef struct machine_input {
    span texts[MACHINE_FILE_COUNT];
    bool has_costs;
    const char *from; /* the starting state, or NULL to go by the table */
} machine_input;

typedef struct machine_list {
    sqb_job_list list; /* a changeover that either file forbids is forbidden in both tables */
    machine_jobs written;
    product_table times;
    product_table costs;
    needed_products products; /* only those that have jobs, in the order of the table's columns */
    uint32_t time_decimals;
    uint32_t cost_decimals;
    uint32_t lateness_decimals;
    machine_file refused_file; /* after a refusal */
} machine_list;

bool read_machine_list(reading *reader, const machine_input *input, machine_list *read);

/* `from` may be SQB_NO_JOB, for the starting state. */
static inline int32_t changeover_time(const sqb_job_list *list, uint32_t from, uint32_t to) {
    if (from == SQB_NO_JOB) {
        return list->times.first != NULL ? list->times.first[to] : 0;
    }
    return list->times.between[(size_t)from * list->product_count + to];
}

static inline span product_of(const machine_list *read, uint32_t job) {
    return read->products.names.names[read->list.jobs[job].product];
}

#define NO_DUE_DATE INT64_MAX

/* In the scale of the times. Unlike the library's, it is kept if it is far off or has no weight. */
static inline int64_t due_of(const machine_list *read, uint32_t job) {
    const written_job *row = &read->written.jobs[job];
    return row->has_due ? decimal_scaled(row->due, read->time_decimals) : NO_DUE_DATE;
}

#endif
