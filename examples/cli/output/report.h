/* The result of a search, for people and as JSON. */
#ifndef CLI_OUTPUT_REPORT_H
#define CLI_OUTPUT_REPORT_H

#include "formats/names.h"
#include "seqbeam/seqbeam.h"

#include <stdio.h>

#define LONGEST_HISTORY 1024U

typedef struct milestone {
    double seconds;
    int64_t cost; /* negative without an order */
    int64_t lower_bound;
} milestone;

typedef struct outcome {
    name_list nodes;
    uint32_t decimals;
    const char *objective; /* these two only for a machine's jobs: what `best.cost` is */
    uint32_t lateness_decimals;
    bool has_windows;
    bool is_incomplete; /* the order leaves out jobs that could not be done */
    sqb_result best;
    double seconds;
    size_t history_length;
    milestone history[LONGEST_HISTORY];
} outcome;

const char *status_text(const outcome *found);

void report(FILE *out, const outcome *found, bool as_json);

/* The members that every JSON result has, without the braces. */
void report_json_members(FILE *out, const outcome *found);

/* The last of those, from the order on, each after a comma. */
void report_json_search(FILE *out, const outcome *found);

/* One more member, after a comma: amount / 10^decimals, or null. */
void report_json_amount(FILE *out, const char *key, bool is_known, int64_t amount,
                        uint32_t decimals);

/* The line for people about the lower bound. */
void report_bound(FILE *out, const outcome *found);

/* The lines for people about the search itself. */
void report_effort(FILE *out, const outcome *found);

#endif
