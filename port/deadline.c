/* Turns a deadline into work: the one place where a clock decides how far a solve goes. */
#include "seqbeam/port.h"

/* In units: long beside reading a clock, and short beside a control tick. */
#define DEFAULT_SLICE 100U

sqb_error sqb_run_for(sqb_solver *solver, const sqb_clock *clock, uint64_t ticks, uint32_t slice) {
    if (clock == NULL || clock->now == NULL) {
        return SQB_ERROR_ARGUMENT;
    }
    uint32_t previous = clock->now(clock->context);
    uint64_t elapsed = 0;
    sqb_error error = sqb_step(solver, 0);
    while (!sqb_finished(solver) && elapsed < ticks) {
        error = sqb_step(solver, slice != 0 ? slice : DEFAULT_SLICE);
        const uint32_t now = clock->now(clock->context);
        elapsed += (uint32_t)(now - previous);
        previous = now;
    }
    return error;
}
