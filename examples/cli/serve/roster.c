/* A plain list: each call of the planner walks its jobs anyway. */
#include "serve/roster.h"

#include <string.h>

const named_job *roster_find_name(const roster *open, span name) {
    for (uint32_t i = 0; i < open->count; i++) {
        const named_job *job = &open->jobs[i];
        if (job->length == span_length(name) && memcmp(job->name, name.begin, job->length) == 0) {
            return job;
        }
    }
    return NULL;
}

const named_job *roster_find_id(const roster *open, uint32_t id) {
    for (uint32_t i = 0; i < open->count; i++) {
        if (open->jobs[i].id == id) {
            return &open->jobs[i];
        }
    }
    return NULL;
}

uint32_t roster_unused_id(const roster *open) {
    uint32_t id = open->count != 0 ? open->jobs[open->count - 1].id + 1 : 1;
    while (roster_find_id(open, id) != NULL) {
        id++;
    }
    return id;
}

void roster_add(roster *open, uint32_t id, span name) {
    named_job *job = &open->jobs[open->count++];
    job->id = id;
    job->length = (uint8_t)span_length(name);
    memcpy(job->name, name.begin, job->length);
}

void roster_remove(roster *open, const named_job *job) {
    const size_t index = (size_t)(job - open->jobs);
    open->count--;
    memmove(&open->jobs[index], job + 1, (open->count - index) * sizeof *job);
}
