#include "machine/reasons.h"

#include "messages.h"
#include "output/explain.h"

#include <inttypes.h>

#define MOST_NAMED_JOBS 10U
#define NEVER INT64_MAX

/* What is known of a product at the start of the plan. */
typedef struct outlook {
    int64_t set_up; /* in no order is the machine ready for it sooner */
    int64_t shortest_job;
    bool is_settled;
} outlook;

static uint32_t soonest_unsettled(const outlook *products, uint32_t count) {
    uint32_t soonest = count;
    for (uint32_t i = 0; i < count; i++) {
        if (!products[i].is_settled && products[i].set_up != NEVER &&
            (soonest == count || products[i].set_up < products[soonest].set_up)) {
            soonest = i;
        }
    }
    return soonest;
}

/* A short job of a third product can be a quicker way to a product than the first changeover, so
 * this is Dijkstra's search, in which passing through a product takes its shortest job. */
static void find_outlooks(const sqb_job_list *list, outlook *products) {
    const uint32_t count = list->product_count;
    for (uint32_t i = 0; i < count; i++) {
        const int32_t first = changeover_time(list, SQB_NO_JOB, i);
        products[i] = (outlook){first != SQB_FORBIDDEN ? first : NEVER, NEVER, false};
    }
    for (uint32_t i = 0; i < list->job_count; i++) {
        int64_t *shortest = &products[list->jobs[i].product].shortest_job;
        *shortest = list->jobs[i].duration < *shortest ? list->jobs[i].duration : *shortest;
    }
    for (uint32_t via = 0; (via = soonest_unsettled(products, count)) != count;) {
        const int64_t free_at = products[via].set_up + products[via].shortest_job;
        products[via].is_settled = true;
        for (uint32_t to = 0; to < count; to++) {
            const int32_t changeover = changeover_time(list, via, to);
            if (changeover != SQB_FORBIDDEN && free_at + changeover < products[to].set_up) {
                products[to].set_up = free_at + changeover;
            }
        }
    }
}

static int64_t end_after(const sqb_listed_job *job, int64_t set_up) {
    return (set_up > job->release ? set_up : job->release) + job->duration;
}

static void name_hopeless_job(const char *path, const machine_list *read, uint32_t index,
                              int64_t soonest_end) {
    const sqb_listed_job *job = &read->list.jobs[index];
    const written_job *row = &read->written.jobs[index];
    const bool is_first_soonest =
        end_after(job, changeover_time(&read->list, SQB_NO_JOB, job->product)) == soonest_end;
    complain("%s:%" PRIu32 ": '%.*s' is late %s: it is due at %s, and cannot end before %s%s", path,
             row->line, SHOWN(row->id),
             is_first_soonest ? "even if it goes first" : "wherever it goes",
             decimal_format(job->due, read->time_decimals).chars,
             decimal_format(soonest_end, read->time_decimals).chars,
             job->release != 0 && soonest_end == end_after(job, 0) ? ", given its release" : "");
}

static void name_hopeless_jobs(const char *path, reading *reader, const machine_list *read) {
    const sqb_job_list *list = &read->list;
    outlook *products = TAKE(reader, outlook, list->product_count);
    if (products == NULL) {
        return;
    }
    find_outlooks(list, products);
    uint32_t count = 0;
    for (uint32_t i = 0; i < list->job_count; i++) {
        const sqb_listed_job *job = &list->jobs[i];
        const int64_t soonest_end = end_after(job, products[job->product].set_up);
        if (job->weight != 0 && soonest_end > job->due && count++ < MOST_NAMED_JOBS) {
            name_hopeless_job(path, read, i, soonest_end);
        }
    }
    if (count > MOST_NAMED_JOBS) {
        complain("%s: and %" PRIu32 " more cannot be on time", path, count - MOST_NAMED_JOBS);
    }
}

static const char *what_to_raise(const machine_plan *plan) {
    return plan->is_search_over ? "more --memory or another --method" : "more --time or --work";
}

static void explain_lateness(const char *path, reading *reader, const machine_plan *plan) {
    explanation prospect = {0};
    if (machine_plan_is_proved(plan)) {
        explanation_add(&prospect, "no order has less lateness");
    } else {
        explanation_add(&prospect, "the order is not proved best, and %s may find a better one",
                        what_to_raise(plan));
    }
    name_hopeless_jobs(path, reader, plan->read);
    complain("%s: late jobs: %" PRIu32 " of %" PRIu32 "; %s", path, plan->late_count,
             plan->read->list.job_count, prospect.text);
}

static bool forbids_any(const machine_list *read) {
    const cost_list *times = &read->times.values;
    for (size_t i = 0; i < times->count; i++) {
        if (times->values[i] == SQB_FORBIDDEN) {
            return true;
        }
    }
    return false;
}

void give_reasons(const char *path, reading *reader, const machine_plan *plan,
                  const char *obstacle) {
    switch (plan->found->best.status) {
    case SQB_LATE:
        explain_lateness(path, reader, plan);
        break;
    case SQB_INFEASIBLE:
        complain("%s: there is no order: %s", path,
                 *obstacle != 0 ? obstacle
                                : "each one that obeys the rules needs a forbidden changeover; put "
                                  "a long time in place of inf to see which");
        break;
    case SQB_UNKNOWN:
        complain("%s: the search ended before it had an order; try %s%s", path, what_to_raise(plan),
                 forbids_any(plan->read) ? ". The forbidden changeovers may leave none at all"
                                         : "");
        break;
    default:
        break;
    }
}
