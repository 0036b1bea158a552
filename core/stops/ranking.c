/* A sorted array, which is quickest for so few. */
#include "ranking.h"

static const sqb_tariff TO_COMPARE_KEYS = {.once = 60, .each = 6};
static const sqb_tariff TO_SHIFT_CANDIDATES = {.each = 14};

sqb_effort sqb_ranking_add(sqb_ranking *ranking, const sqb_candidate *candidate) {
    SQB_ASSERT(sqb_ranking_wants(ranking, candidate->score));
    sqb_candidate *const best = ranking->best;
    sqb_candidate *const end = best + ranking->count;
    sqb_candidate *gap = best;
    while (gap != end && gap->key != candidate->key) {
        gap++;
    }
    const sqb_effort effort = sqb_charge(TO_COMPARE_KEYS, (uint32_t)(gap - best));
    if (gap != end && gap->score <= candidate->score) {
        return effort;
    }
    if (gap == end && sqb_ranking_is_full(ranking)) {
        gap--;
    } else {
        ranking->count += gap == end;
    }
    uint32_t shifted = 0;
    for (; gap != best && gap[-1].score > candidate->score; gap--, shifted++) {
        *gap = gap[-1];
    }
    *gap = *candidate;
    return effort + sqb_charge(TO_SHIFT_CANDIDATES, shifted);
}
