/* The names of the open jobs. The host knows a job by its name, and the planner by a number. */
#ifndef CLI_SERVE_ROSTER_H
#define CLI_SERVE_ROSTER_H

#include "formats/reading.h"
#include "formats/text.h"

#define LONGEST_JOB_NAME 128U /* bytes */

typedef struct named_job {
    uint32_t id;
    uint8_t length;
    char name[LONGEST_JOB_NAME];
} named_job;

typedef struct roster {
    named_job *jobs; /* oldest first */
    uint32_t count;
    uint32_t capacity;
} roster;

static inline span job_name(const named_job *job) {
    return (span){job->name, job->name + job->length};
}

/* These two give NULL if there is no such job. Letter case counts. */
const named_job *roster_find_name(const roster *open, span name);
const named_job *roster_find_id(const roster *open, uint32_t id);

/* It depends on the open jobs alone, so neither a refusal nor a restart changes it. */
uint32_t roster_unused_id(const roster *open);

/* There must be room, and the name must be within the limit. */
void roster_add(roster *open, uint32_t id, span name);

void roster_remove(roster *open, const named_job *job);

#endif
