/* What the same orders came to under each policy, and the measures that are read from that. */
#ifndef CLI_SIMULATE_COMPARISON_H
#define CLI_SIMULATE_COMPARISON_H

#include "formats/crane_files.h"
#include "output/explain.h"
#include "simulator/policies.h"
#include "simulator/traffic.h"

/* Times are in ms. */
typedef struct shift_result {
    figures totals;
    int64_t length;
    int64_t busy;
    int64_t *job_times; /* of the delivered jobs, shortest first */
    bool is_jammed;
} shift_result;

typedef struct comparison {
    span title;
    const rack *aisle;
    uint32_t capacity;
    const traffic *pattern; /* NULL for a job list */
    uint32_t seed;
    double hours; /* of random orders */
    uint32_t listed_jobs;
    bool has_stock;
    uint32_t opening_loads;
    shift_result results[POLICY_COUNT];
} comparison;

typedef enum measure {
    AN_HOUR,
    MEAN_TIME,
    WORST_TIME,
    LATE_SHARE,
    MEAN_LATENESS,
    DUAL_SHARE,
    SHARED_STOPS,
    BUSY_SHARE,
    DELIVERED,
    RELOCATIONS,
    UNFINISHED,
    LENGTH,
    MEASURE_COUNT
} measure;

/* For JSON, and for people. */
typedef struct wording {
    const char *key;
    const char *label;
} wording;

extern const wording policy_words[POLICY_COUNT];
extern const wording measure_words[MEASURE_COUNT];

/* False of what this crane and rack cannot have. */
bool is_of_interest(const comparison *compared, measure which);

/* NAN where there is nothing to take a mean or a share of. */
double measure_of(const shift_result *result, measure which);

typedef struct measure_text {
    char chars[32];
} measure_text;

/* With as many decimals as people can use, or a dash. */
measure_text format_measure(const shift_result *result, measure which);

/* Of random orders, or 0 if the list is always full. */
double rate_of(const traffic *pattern);

/* The per cent of all slots that are full at the start, or NAN without a stock. */
double fill_of(const comparison *compared);

/* A line on how much was asked of the crane. */
explanation describe_load(const comparison *compared);

#endif
