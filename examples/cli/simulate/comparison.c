/* The table, the JSON and the picture all take their numbers and words from here. */
#include "simulate/comparison.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

const wording policy_words[POLICY_COUNT] = {[PLANNER] = {"planner", "planner"},
                                            [NEAREST] = {"nearest", "nearest pick"},
                                            [FIRST_COME] = {"first_come", "first come"}};

const wording measure_words[MEASURE_COUNT] = {
    [AN_HOUR] = {"an_hour", "jobs an hour"},
    [MEAN_TIME] = {"mean_s", "mean time, s"},
    [WORST_TIME] = {"worst_s", "worst time, s"},
    [LATE_SHARE] = {"late_percent", "late, %"},
    [MEAN_LATENESS] = {"lateness_s", "mean lateness, s"},
    [DUAL_SHARE] = {"dual_percent", "in dual cycles, %"},
    [SHARED_STOPS] = {"shared_percent", "sharing a stop, %"},
    [BUSY_SHARE] = {"busy_percent", "crane busy, %"},
    [DELIVERED] = {"delivered", "jobs delivered"},
    [RELOCATIONS] = {"relocations", "relocations"},
    [UNFINISHED] = {"unfinished", "jobs unfinished"},
    [LENGTH] = {"length_s", "shift, s"},
};

static double ratio(int64_t part, int64_t whole) {
    return whole != 0 ? (double)part / (double)whole : NAN;
}

bool is_of_interest(const comparison *compared, measure which) {
    const sqb_crane *crane = &compared->aisle->crane;
    return (which != SHARED_STOPS || fork_count(crane) == 2) &&
           (which != RELOCATIONS || (compared->has_stock && is_double_deep(crane)));
}

double measure_of(const shift_result *result, measure which) {
    const figures *totals = &result->totals;
    switch (which) {
    case AN_HOUR:
        return HOUR * ratio(totals->delivered, result->length);
    case MEAN_TIME:
        return ratio(totals->total_time, totals->delivered) / SECOND;
    case WORST_TIME:
        return ratio(totals->worst_time, SECOND);
    case LATE_SHARE:
        return 100 * ratio(totals->late, totals->with_due_time);
    case MEAN_LATENESS:
        return ratio(totals->lateness, totals->with_due_time) / SECOND;
    case DUAL_SHARE: /* two jobs make a cycle */
        return 2 * 100 * ratio(totals->dual_cycles, totals->delivered);
    case SHARED_STOPS:
        return 100 * ratio(totals->shared_operations, totals->operations);
    case BUSY_SHARE:
        return 100 * ratio(result->busy, result->length);
    case DELIVERED:
        return totals->delivered;
    case RELOCATIONS:
        return totals->relocations;
    case UNFINISHED:
        return totals->unfinished;
    default:
        return ratio(result->length, SECOND);
    }
}

measure_text format_measure(const shift_result *result, measure which) {
    const double value = measure_of(result, which);
    const bool is_whole = which == MEAN_TIME || which == WORST_TIME || which >= DELIVERED;
    measure_text text = {"-"};
    if (!isnan(value)) {
        snprintf(text.chars, sizeof text.chars, "%.*f", is_whole ? 0 : 1, value);
    }
    return text;
}

double rate_of(const traffic *pattern) {
    return pattern->mean_gap != ALWAYS_FULL ? ratio(HOUR, pattern->mean_gap) : 0;
}

double fill_of(const comparison *compared) {
    return compared->has_stock
               ? 100 * ratio(compared->opening_loads, slot_count(&compared->aisle->crane))
               : NAN;
}

explanation describe_load(const comparison *compared) {
    explanation told = {0};
    if (compared->pattern == NULL) {
        explanation_add(&told, "%" PRIu32 " listed jobs", compared->listed_jobs);
    } else if (compared->pattern->mean_gap == ALWAYS_FULL) {
        explanation_add(&told, "%g h with the list always full", compared->hours);
    } else {
        explanation_add(&told, "%g h at %.4g orders an hour", compared->hours,
                        rate_of(compared->pattern));
    }
    explanation_add(&told, "; up to %" PRIu32 " jobs are open at a time", compared->capacity);
    return told;
}
