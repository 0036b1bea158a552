/* The events of a shift. Each tells the planner, checks its answer and keeps the books up, or does
 * nothing if it cannot happen now. */
#ifndef TESTS_EVENTS_H
#define TESTS_EVENTS_H

#include "stock/trial.h"

#define LATEST_RELEASE (60U * SECOND)

static inline bool one_in(trial *self, uint32_t cases) {
    return dice_one_in(&self->luck, cases);
}

static inline void succeed(const trial *self, sqb_error error) {
    trial_expect(self, error == SQB_OK, sqb_error_text(error));
}

static inline bool is_under_way(const trial *self) {
    return self->jobs.under_way.operation_count != 0;
}

static inline entry *any_job(trial *self) {
    return &self->entries[dice_below(&self->luck, self->jobs.count)];
}

/* ---- crane_events.c ---- */

/* Asks for a stop, or ends the one under way, perhaps with a bin error. */
void go_on(trial *self);

/* Nothing else happens until the planner has done all that it can. */
void run_calmly(trial *self);

/* Tries to dictate a stop. */
void take_the_helm(trial *self);

void abort_any_stop(trial *self);
void lose_power(trial *self);
void let_time_pass(trial *self);

/* ---- host_events.c ---- */

void add_job(trial *self);
void cancel_job(trial *self);
void update_job(trial *self);
void try_again(trial *self);
void hold_a_place(trial *self);
void free_a_place(trial *self);
void correct_the_stock(trial *self);

/* Cancels every job that is not begun, and empties the rack. */
void withdraw_everything(trial *self);

#endif
