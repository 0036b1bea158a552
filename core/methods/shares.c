/* Stride scheduling: a member is charged for its turn, the less the larger its share. */
#include "shares.h"

/* A fresh share is four times as large. */
#define FRESH_BONUS 2U
#define MOST_FRESH_BOOST (SQB_MOST_BOOST + FRESH_BONUS)
/* A bound that creeps up is no sign of a proof. A turn must close an eighth of the gap. */
#define GAP_DIVISOR 8

uint32_t sqb_next_share(const sqb_share *shares, uint32_t count) {
    uint32_t next = count;
    for (uint32_t i = 0; i < count; i++) {
        if (shares[i].is_active && (next == count || shares[i].charged < shares[next].charged)) {
            next = i;
        }
    }
    return next;
}

static bool is_progress(const sqb_incumbent *before, const sqb_incumbent *after) {
    const int64_t rise = after->lower_bound - before->lower_bound;
    return sqb_is_better(&after->merit, &before->merit) ||
           GAP_DIVISOR * rise > before->merit.cost - before->lower_bound;
}

void sqb_book_turn(sqb_share *share, uint64_t effort, const sqb_incumbent *before,
                   const sqb_incumbent *after) {
    SQB_ASSERT(share->boost <= SQB_MOST_BOOST && after->lower_bound >= before->lower_bound);
    share->spent += effort;
    if (is_progress(before, after)) {
        share->fresh_until = share->spent * share->patience;
    }
    const uint32_t boost = share->boost + (share->spent < share->fresh_until ? FRESH_BONUS : 0);
    share->charged += effort * (UINT32_C(1) << (MOST_FRESH_BOOST - boost));
}
