/* The job list of one machine, as CSV: its rows as they are written, before any table is known. */
#ifndef CLI_FORMATS_MACHINE_JOBS_H
#define CLI_FORMATS_MACHINE_JOBS_H

#include "formats/listing.h"

#define LONGEST_NAME 1000U /* bytes of an id or a product */
#define MAX_LINKS 1000000U

typedef struct written_job {
    span id;
    span product;
    span after;
    span directly_after;
    decimal duration;
    decimal release;
    decimal due;
    decimal weight; /* 0 without a due date */
    bool has_due;
    uint32_t line;
} written_job;

/* The number with the most decimals among those that share a scale. */
typedef struct finest_number {
    uint32_t decimals;
    cursor cell;
} finest_number;

typedef struct machine_jobs {
    written_job *jobs;
    name_list ids;
    link_list precedences;
    sqb_precedence *couplings;
    uint32_t coupling_count;
    finest_number time;
    finest_number weight;
    name_list unused_columns;
    char delimiter;
    char mark;
} machine_jobs;

bool read_machine_jobs(reading *reader, span text, machine_jobs *read);

#endif
