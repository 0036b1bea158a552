#include "schedule.h"

#define HEAVIEST (SQB_HEAVIEST_SHARE + FRESH_BONUS)
#define FRESH_BONUS 2U

uint32_t sqb_schedule_next(const sqb_share *shares, uint32_t count) {
    uint32_t next = count;
    for (uint32_t i = 0; i < count; i++) {
        if (shares[i].is_active && (next == count || shares[i].clock < shares[next].clock)) {
            next = i;
        }
    }
    return next;
}

/* A better order, or a bound that closes an eighth of the gap. */
static bool is_progress(const sqb_incumbent *before, const sqb_incumbent *after) {
    const int64_t rise = after->lower_bound - before->lower_bound;
    return sqb_is_better(&after->merit, &before->merit) ||
           8 * rise > before->merit.cost - before->lower_bound;
}

void sqb_schedule_book(sqb_share *share, uint64_t effort, const sqb_incumbent *before,
                       const sqb_incumbent *after) {
    share->spent += effort;
    if (is_progress(before, after)) {
        share->fresh_until = share->spent * share->patience;
    }
    const uint32_t weight = share->weight + (share->spent < share->fresh_until ? FRESH_BONUS : 0);
    share->clock += effort * (UINT32_C(1) << (HEAVIEST - weight));
}
