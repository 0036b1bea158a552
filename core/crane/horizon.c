/* Each piece writes all windows from the present busy time on, as if that were the last.
 *
 *     while a release within the busy time reaches beyond it: prolong it
 *     if a release is still to come: skip to it, and go on from there */
#include "horizon.h"

static const sqb_tariff TO_FIT_WINDOWS = {.once = SQB_EFFORT_CALL, .each = 80};

void sqb_horizon_begin(sqb_horizon *horizon, int64_t origin, uint64_t stint) {
    horizon->stint = stint < SQB_HORIZON ? (uint32_t)stint : SQB_HORIZON;
    horizon->busy_from = INT64_MIN;
    horizon->busy_until = origin + horizon->stint;
    horizon->skipped = origin;
    horizon->is_fitted = false;
}

static int32_t on_solvers_clock(const sqb_horizon *horizon, int64_t time, int32_t if_beyond) {
    const int64_t fitted = sqb_sooner(time, horizon->busy_until) - horizon->skipped;
    return time == SQB_NEVER || fitted >= SQB_HORIZON ? if_beyond : (int32_t)sqb_later(fitted, 0);
}

sqb_effort sqb_horizon_advance(sqb_horizon *horizon, const sqb_span *spans, sqb_window *windows,
                               uint32_t count) {
    int64_t reached = horizon->busy_until;
    int64_t next_release = SQB_NEVER;
    for (uint32_t i = 0; i < count; i++) {
        const sqb_span *span = &spans[i];
        SQB_ASSERT(span->earliest <= span->latest);
        if (span->earliest >= horizon->busy_from) {
            windows[i].earliest = on_solvers_clock(horizon, span->earliest, SQB_HORIZON);
        }
        if (span->latest >= horizon->busy_from) {
            windows[i].latest = on_solvers_clock(horizon, span->latest, SQB_NO_DEADLINE);
        }
        if (span->earliest <= horizon->busy_until) {
            reached = sqb_later(reached, span->earliest + horizon->stint);
        } else {
            next_release = sqb_sooner(next_release, span->earliest);
        }
    }
    if (reached > horizon->busy_until) {
        horizon->busy_until = reached;
    } else if (next_release != SQB_NEVER) {
        horizon->skipped += next_release - horizon->busy_until;
        horizon->busy_from = next_release;
        horizon->busy_until = next_release + horizon->stint;
    } else {
        horizon->is_fitted = true;
    }
    return sqb_charge(TO_FIT_WINDOWS, count);
}
