/* It reads the plan's price, which pricing.h carries to the present time, and the search's bounds.
 * Those hold for orders that are on time, and for no start before the one they were found for. */
#include "appraisal.h"

/* With so many jobs, a change that also prices them stays well under 100,000 instructions. */
#define MOST_PRICED_AT_ONCE 128U

static bool has_due_times(const sqb_queue *queue) {
    const sqb_queued *const jobs = queue->jobs;
    const sqb_node *const end = queue->listed + queue->waiting;
    const sqb_node *next = queue->listed;
    while (next != end && jobs[*next].job.due == 0) {
        next++;
    }
    return next != end;
}

/* Taking a job out is the dearest change, and needs no look at the others: it adds no due time. */
static bool may_have_due_times(const sqb_replan *search, const sqb_queue *queue) {
    if (queue->waiting >= search->jobs_appraised) {
        return has_due_times(queue);
    }
    return search->knowledge == SQB_KNOWS_NOTHING || sqb_price_has_due_times(&search->plan);
}

void sqb_appraise_change(sqb_replan *search, const sqb_aisle *aisle) {
    const bool can_be_late = may_have_due_times(search, &aisle->queue);
    search->jobs_appraised = (uint16_t)aisle->queue.waiting;
    if (can_be_late && aisle->queue.waiting > MOST_PRICED_AT_ONCE) {
        search->knowledge = SQB_KNOWS_NOTHING;
        return;
    }
    sqb_pricing_begin(&search->pricing, aisle, sqb_aisle_start_time(aisle));
    while (can_be_late && !sqb_pricing_is_complete(&search->pricing, aisle)) {
        sqb_pricing_advance(&search->pricing, aisle, sqb_queue_plan(&aisle->queue));
    }
    search->plan = search->pricing.price;
    search->knowledge = SQB_KNOWS_LATENESS;
}

static int64_t cost_from(const sqb_replan *search, int64_t time) {
    return search->minimises_finish ? sqb_price_finish_from(&search->plan, time) - time
                                    : search->plan.working;
}

static int64_t bound_from(const sqb_replan *search, int64_t time) {
    return search->minimises_finish ? sqb_later(search->least_working, search->finish.bound - time)
                                    : search->least_working;
}

void sqb_appraise(const sqb_replan *search, const sqb_aisle *aisle, sqb_result *best) {
    const int64_t time = sqb_aisle_start_time(aisle);
    const bool is_priced = search->knowledge == SQB_KNOWS_ALL;
    best->cost = is_priced ? cost_from(search, time) : SQB_UNPRICED;
    best->lower_bound = best->lateness = 0;
    if (search->knowledge == SQB_KNOWS_NOTHING) {
        best->status = SQB_UNKNOWN;
        return;
    }
    best->lateness = sqb_price_lateness_from(&search->plan, time);
    if (best->lateness != 0) {
        best->status = SQB_LATE;
        return;
    }
    if (is_priced && (time >= search->round.start_time || !sqb_replan_is_stale(search, aisle))) {
        best->lower_bound = sqb_sooner(bound_from(search, time), best->cost);
    }
    best->status = best->lower_bound == best->cost ? SQB_OPTIMAL : SQB_FEASIBLE;
}

bool sqb_appraisal_is_final(const sqb_replan *search, const sqb_aisle *aisle) {
    if (search->phase != SQB_REPLAN_REST) {
        return false;
    }
    sqb_result best;
    sqb_appraise(search, aisle, &best);
    return search->error != SQB_OK || best.status == SQB_OPTIMAL ||
           !sqb_replan_is_stale(search, aisle);
}
