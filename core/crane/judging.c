/* A candidate and the plan are compared at one start time.
 *
 *     to consider a candidate:
 *         move the plan's price to now, or price it again              REPRICE_PLAN
 *         price the candidate, and adopt it if it is better            PRICE_CANDIDATE */
#include "judging.h"

void sqb_judge_begin(sqb_replan *search, const sqb_aisle *aisle, sqb_replan_phase phase,
                     sqb_replan_phase then) {
    const bool is_candidate = phase == SQB_REPLAN_PRICE_CANDIDATE;
    sqb_pricing_begin(&search->pricing, aisle,
                      is_candidate ? search->plan.start_time : sqb_aisle_start_time(aisle));
    search->phase = phase;
    search->after_pricing = then;
}

sqb_effort sqb_judge_plan(sqb_replan *search, const sqb_aisle *aisle) {
    if (search->pricing.jobs_done == 0) { /* the clock may have been set since the last step */
        search->pricing.price.start_time = sqb_aisle_start_time(aisle);
    }
    const sqb_effort effort =
        sqb_pricing_advance(&search->pricing, aisle, sqb_queue_plan(&aisle->queue));
    if (sqb_pricing_is_complete(&search->pricing, aisle)) {
        search->plan = search->pricing.price;
        search->knowledge = SQB_KNOWS_ALL;
        if (search->phase == SQB_REPLAN_REPRICE_PLAN) {
            sqb_judge_begin(search, aisle, SQB_REPLAN_PRICE_CANDIDATE, search->after_pricing);
        } else {
            search->phase = search->after_pricing;
        }
    }
    return effort;
}

static int64_t weighed_working(const sqb_replan *search, const sqb_plan_price *price) {
    return price->working + sqb_round_surcharge(&search->round, price->first_move);
}

static bool beats_plan(const sqb_replan *search, const sqb_plan_price *price) {
    const sqb_plan_price *plan = &search->plan;
    if (price->lateness != plan->lateness) {
        return price->lateness < plan->lateness;
    }
    if (search->minimises_finish && sqb_price_finish(price) != sqb_price_finish(plan)) {
        return sqb_price_finish(price) < sqb_price_finish(plan);
    }
    return weighed_working(search, price) < weighed_working(search, plan);
}

static void adopt_candidate(sqb_replan *search, sqb_aisle *aisle) {
    memcpy(sqb_queue_plan(&aisle->queue), search->candidate,
           aisle->queue.waiting * sizeof *search->candidate);
    if (search->pricing.price.lateness < search->plan.lateness) {
        search->less_late_at = search->spent;
    }
    search->plan = search->pricing.price;
    search->finish.ended = 0;
}

/* From the same start time as the plan, even if the clock moves meanwhile. */
sqb_effort sqb_judge_candidate(sqb_replan *search, sqb_aisle *aisle) {
    SQB_ASSERT(search->knowledge == SQB_KNOWS_ALL);
    const sqb_effort effort = sqb_pricing_advance(&search->pricing, aisle, search->candidate);
    if (sqb_pricing_is_complete(&search->pricing, aisle)) {
        search->has_adopted = beats_plan(search, &search->pricing.price);
        if (search->has_adopted) {
            adopt_candidate(search, aisle);
        }
        search->phase = search->after_pricing;
    }
    return effort;
}

bool sqb_judge_catch_up(sqb_replan *search, const sqb_aisle *aisle) {
    return sqb_price_move(&search->plan, sqb_aisle_start_time(aisle));
}

void sqb_judge_consider(sqb_replan *search, const sqb_aisle *aisle, sqb_replan_phase then) {
    sqb_judge_begin(search, aisle,
                    sqb_judge_catch_up(search, aisle) ? SQB_REPLAN_PRICE_CANDIDATE
                                                      : SQB_REPLAN_REPRICE_PLAN,
                    then);
}

void sqb_judge_go_on(sqb_replan *search, const sqb_aisle *aisle, sqb_replan_phase then) {
    if (sqb_judge_catch_up(search, aisle)) {
        search->phase = then;
    } else {
        sqb_judge_begin(search, aisle, SQB_REPLAN_PRICE_PLAN, then);
    }
}
