/* Fits a planner's times, which may lie years apart, into the solver's windows of 32 bits.
 *
 * A crane waits only for a release, and then works for no longer than all the work there is: its
 * stint. So in any order it stands idle from a stint after one release until the next. Those idle
 * times are cut out of the clock, and all else keeps its length.
 *
 *     planner   start--stint--|. . . . . . . .release--release--stint--|. . . .
 *     solver    start--stint--release--release--stint--|
 *
 * An order is then on time on both clocks or on neither. The least lateness belongs to the same
 * orders too, since none of those leaves a due job behind an idle time that it could precede. */
#ifndef SQB_CRANE_HORIZON_H
#define SQB_CRANE_HORIZON_H

#include "motion.h"

/* The solver's clock is read no further. Beyond it, windows are loosened. */
#define SQB_HORIZON (INT32_C(1) << 30)

/* A window on the planner's clock. */
typedef struct sqb_span {
    int64_t earliest;
    int64_t latest; /* SQB_NEVER for none */
} sqb_span;

/* It works through the busy times, from the first to the last. */
typedef struct sqb_horizon {
    int64_t busy_from;
    int64_t busy_until; /* as far as is known */
    int64_t skipped;    /* what the planner's clock is ahead of the solver's meanwhile */
    uint32_t stint;     /* up to SQB_HORIZON */
    bool is_fitted;
} sqb_horizon;

/* No order begins before `origin`, or works for longer than `stint`. */
void sqb_horizon_begin(sqb_horizon *horizon, int64_t origin, uint64_t stint);

/* One piece of turning spans into windows, until `is_fitted`. O(count). */
sqb_effort sqb_horizon_advance(sqb_horizon *horizon, const sqb_span *spans, sqb_window *windows,
                               uint32_t count);

#endif
