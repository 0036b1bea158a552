#include "machine/refusals.h"

#include "messages.h"
#include "output/explain.h"

#include <inttypes.h>

const char *path_of(const request *asked, machine_file file) {
    return file == JOBS_FILE ? asked->file : file == TIMES_FILE ? asked->changeovers : asked->costs;
}

/* Adds the rules among the cycle's jobs, and returns how many there are. */
static uint32_t add_rules(explanation *told, const machine_list *read, const bool *is_in_cycle,
                          bool are_couplings) {
    const sqb_job_list *list = &read->list;
    const sqb_precedence *rules = are_couplings ? list->couplings : list->precedences;
    uint32_t added = 0;
    for (uint32_t i = 0; i < (are_couplings ? list->coupling_count : list->precedence_count); i++) {
        if (is_in_cycle[rules[i].before] && is_in_cycle[rules[i].after]) {
            explanation_add_node(told, are_couplings && added == 0 ? ": " : ", ",
                                 &read->written.ids, rules[i].after);
            explanation_add_node(told, are_couplings ? " directly after " : " after ",
                                 &read->written.ids, rules[i].before);
            added++;
        }
    }
    return added;
}

/* A cycle through coupled jobs has links that nobody wrote, so it is told by the rules as they were
 * written. Returns the line of its last job in the file, which is where it closes. */
static uint32_t explain_cycle(explanation *told, const machine_list *read, const sqb_fault *fault) {
    bool is_in_cycle[SQB_MAX_LISTED_JOBS] = {false};
    uint32_t line = 0;
    for (uint32_t i = 0; i < fault->cycle_length; i++) {
        const uint32_t own = read->written.jobs[fault->cycle[i]].line;
        line = own > line ? own : line;
        is_in_cycle[fault->cycle[i]] = true;
    }
    explanation as_written = {0};
    explanation_add(&as_written,
                    "these rules form a cycle, as no job may come between joined ones");
    if (add_rules(&as_written, read, is_in_cycle, true) != 0) {
        add_rules(&as_written, read, is_in_cycle, false);
        *told = as_written;
    }
    return line;
}

static void blame_decimals(explanation *told, const char *path, finest_number finest) {
    if (finest.decimals != 0) {
        explanation_add(told,
                        "; counted in the last decimal of '%.*s' (%s:%" PRIu32
                        "), that limit is %s, so round such numbers",
                        SHOWN(finest.cell.rest), path, finest.cell.line,
                        decimal_format(SQB_MAX_TOTAL, finest.decimals).chars);
    }
}

static void blame_table(explanation *told, const char *path, const product_table *source,
                        uint32_t job_count) {
    const uint32_t decimals = source->values.decimals;
    const int64_t largest = decimal_scaled((decimal){.digits = source->largest_size}, decimals);
    if (largest > SQB_MAX_TOTAL / 2 / job_count) {
        explanation_add(told, "; if '%.*s' (%s:%" PRIu32 ") stands for never, write inf",
                        SHOWN(source->largest.rest), path, source->largest.line);
    }
    if (source->finest.line != 0) {
        blame_decimals(told, path, (finest_number){decimals, source->finest});
    }
}

/* The line of a job that passes the limit on its own, or 0. */
static uint32_t line_over_limit(const machine_list *read, sqb_error error) {
    for (uint32_t i = 0; i < read->list.job_count; i++) {
        const sqb_listed_job *job = &read->list.jobs[i];
        const int64_t amount = error == SQB_ERROR_WEIGHTS_TOO_LARGE
                                   ? job->weight
                                   : (int64_t)job->release + job->duration;
        if (amount > SQB_MAX_TOTAL) {
            return read->written.jobs[i].line;
        }
    }
    return 0;
}

static uint32_t explain_horizon(explanation *told, const request *asked, const machine_list *read) {
    blame_table(told, asked->changeovers, &read->times, read->list.job_count);
    if (read->times.finest.line == 0) {
        blame_decimals(told, asked->file, read->written.time);
    }
    if (read->time_decimals == 0) {
        explanation_add(told, "; count times from the start of the plan, or in a larger unit");
    }
    return line_over_limit(read, SQB_ERROR_HORIZON_TOO_LONG);
}

bool refuse_list(const request *asked, const machine_list *read, const sqb_fault *fault) {
    explanation told = explain_fault(fault, &read->written.ids, 0);
    const char *path = asked->file;
    uint32_t line = 0;
    switch (fault->error) {
    case SQB_ERROR_CYCLE:
        line = explain_cycle(&told, read, fault);
        break;
    case SQB_ERROR_JOB_DATA: /* the reader has refused its other causes */
        told = (explanation){0};
        explanation_add(&told, "`due` is before the limit of %s",
                        decimal_format(-SQB_MAX_TOTAL, read->time_decimals).chars);
        line = read->written.jobs[fault->node].line;
        break;
    case SQB_ERROR_HORIZON_TOO_LONG:
        line = explain_horizon(&told, asked, read);
        break;
    case SQB_ERROR_COSTS_TOO_LARGE:
        path = asked->costs != NULL ? asked->costs : asked->changeovers;
        blame_table(&told, path, asked->costs != NULL ? &read->costs : &read->times,
                    read->list.job_count);
        break;
    case SQB_ERROR_WEIGHTS_TOO_LARGE:
        blame_decimals(&told, path, read->written.weight);
        line = line_over_limit(read, fault->error);
        break;
    default:
        break;
    }
    return line != 0 ? COMPLAIN("%s:%" PRIu32 ": %s", path, line, told.text)
                     : COMPLAIN("%s: %s", path, told.text);
}
