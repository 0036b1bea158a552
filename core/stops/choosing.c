/* Advice is only taken if its job is still a contender, so a search that is behind the events, or
 * has had no work at all, can cost time but never break a rule. */
#include "choosing.h"

/* Without advice, so many of the oldest contenders are looked at. It bounds that call's time. */
#define MOST_AT_FIRST_SIGHT 64U

static uint32_t move_to_pick(const sqb_aisle *aisle, const sqb_queued *queued) {
    return sqb_motion_time(&aisle->motion, aisle->position,
                           sqb_location_point(aisle->motion.crane, &queued->job.from));
}

static sqb_node advised(const sqb_rolling *search, const sqb_queue *queue) {
    const sqb_contest *contest = search->contest;
    for (uint32_t i = 0; search->has_advice && i < contest->contender_count; i++) {
        if (queue->jobs[contest->contenders[i]].job.id == search->advice) {
            return contest->contenders[i];
        }
    }
    return SQB_NO_NODE;
}

/* As the first layer of a pass would rank them. */
static sqb_node best_at_first_sight(sqb_rolling *search, const sqb_aisle *aisle) {
    const sqb_contest *contest = search->contest;
    const sqb_weights *weights = &search->weights;
    sqb_weights_adapt(&search->weights, contest->stores);
    sqb_node best = SQB_NO_NODE;
    uint32_t least = UINT32_MAX;
    for (uint32_t i = 0; i < sqb_min(contest->contender_count, MOST_AT_FIRST_SIGHT); i++) {
        const sqb_queued *queued = &aisle->queue.jobs[contest->contenders[i]];
        const uint32_t move = move_to_pick(aisle, queued);
        const sqb_terms terms = {move, sqb_worth_of(weights, queued, aisle->now),
                                 sqb_worth_of_finishing(weights, queued, aisle->now, move)};
        const uint32_t cost = sqb_cost_of(terms, SQB_NO_DISCOUNT);
        if (cost < least) {
            least = cost;
            best = contest->contenders[i];
        }
    }
    return best;
}

sqb_node sqb_choose_pick(sqb_rolling *search, const sqb_aisle *aisle) {
    if (search->phase != SQB_ROLLING_REST) {
        sqb_rolling_restart(search); /* it loses its ranks and contenders here */
    }
    sqb_contest_rank(search->contest, aisle, aisle->now);
    sqb_contest_gather(search->contest, &aisle->queue, aisle->now, NULL, 0);
    sqb_node chosen = advised(search, &aisle->queue);
    if (chosen == SQB_NO_NODE) {
        chosen = best_at_first_sight(search, aisle);
    }
    if (chosen != SQB_NO_NODE) {
        sqb_weights_learn(&search->weights, search->contest->crowd,
                          move_to_pick(aisle, &aisle->queue.jobs[chosen]));
    }
    return chosen;
}
