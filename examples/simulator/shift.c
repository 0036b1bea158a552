/* The loop:
 *
 *     until the shift is over
 *         admit the orders that have arrived, while there is room
 *         ask the policy for a stop
 *         drive it, or drive to where the crane is to wait, or wait for the next order or release
 *
 * While time passes, orders arrive and the planner gets its work, as on a controller. */
#include "simulator/shift.h"

#include "simulator/objections.h"
#include "simulator/placing.h"

/* The clock ticks each second, but at most so often in one stop or one wait. */
#define MOST_TICKS 64

static int64_t earlier(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static bool succeeds(shift *self, sqb_error error) {
    if (error != SQB_OK) {
        self->fault = sqb_error_text(error);
    }
    return error == SQB_OK;
}

static bool draw_offer(shift *self) {
    self->has_offer =
        self->has_offer || self->orders.next(self->orders.self, self->now, &self->offer);
    return self->has_offer;
}

static sqb_error add_offer(shift *self) {
    const order *offer = &self->offer;
    return sqb_planner_add(self->planner, &offer->job, &offer->after, offer->after != NO_JOB);
}

/* An order waits while it cannot be placed, or the jobs in its lane would contradict it, and so do
 * all behind it. One whose slot has been given to another load may go anywhere. */
static bool admit_orders(shift *self) {
    order *offer = &self->offer;
    while (self->jobs.count < self->jobs.capacity && draw_offer(self) &&
           offer->arrival <= self->now && place_order(offer, &self->jobs, &self->luck) == PLACED) {
        sqb_error error = add_offer(self);
        if (error == SQB_ERROR_SLOT_FULL) {
            offer->job.to = sqb_in_zone(SQB_WHOLE_RACK);
            error = add_offer(self);
        }
        if (error == SQB_ERROR_CYCLE) {
            break;
        }
        if (error == SQB_OK && self->orders.link != NULL) {
            error = self->orders.link(self->orders.self, self->planner);
        }
        if (!succeeds(self, error)) {
            return false;
        }
        ledger_open(&self->jobs, offer);
        self->has_offer = false;
    }
    return true;
}

static int64_t next_arrival(const shift *self) {
    return self->has_offer && self->offer.arrival > self->now ? self->offer.arrival : NEVER;
}

static int64_t next_release(const shift *self) {
    int64_t first = NEVER;
    for (uint32_t i = 0; i < self->jobs.count; i++) {
        const int64_t release = self->jobs.entries[i].job.release;
        first = release > self->now ? earlier(first, release) : first;
    }
    return first;
}

static bool grant_work(shift *self, int64_t elapsed) {
    const uint64_t work = (uint64_t)earlier(elapsed, HOUR) * self->work_rate / SECOND;
    return self->chooser != PLANNER || succeeds(self, sqb_planner_step(self->planner, work));
}

/* Work is granted before the orders of a tick are let in: it was done before they came. */
static bool pass_time(shift *self, int64_t until) {
    const int64_t share = (until - self->now) / MOST_TICKS;
    const int64_t tick = share > SECOND ? share : SECOND;
    while (self->now < until) {
        const int64_t next = earlier(earlier(self->now + tick, until), next_arrival(self));
        const int64_t elapsed = next - self->now;
        self->now = next;
        if (!grant_work(self, elapsed) ||
            !succeeds(self, sqb_planner_set_time(self->planner, next)) || !admit_orders(self)) {
            return false;
        }
    }
    return true;
}

static bool drive_to(shift *self, const sqb_stop *stop) {
    const uint32_t duration = carriage_time_for(&self->crane, stop);
    ledger_begin_stop(&self->jobs, stop);
    self->crane.position = stop->position;
    self->busy += duration;
    return pass_time(self, self->now + duration);
}

static bool carry_out(shift *self, const sqb_stop *stop) {
    self->fault = objection_to_stop(&self->jobs, stop, self->now);
    if (self->fault != NULL || !drive_to(self, stop)) {
        return false;
    }
    ledger_end_stop(&self->jobs, NULL, self->now);
    return succeeds(self, sqb_planner_stop_done(self->planner, NULL)) && admit_orders(self);
}

/* A drive to the park position is not broken off for an order. */
static bool stand_by(shift *self, const sqb_stop *stop) {
    ledger_note_idling(&self->jobs);
    if (carriage_time_for(&self->crane, stop) != 0) {
        return drive_to(self, stop) &&
               succeeds(self, sqb_planner_set_position(self->planner, stop->position));
    }
    const int64_t next_event = earlier(next_arrival(self), next_release(self));
    if (next_event != NEVER) {
        return pass_time(self, earlier(next_event, self->end));
    }
    self->is_jammed = has_stock(&self->jobs.rack);
    self->fault = self->is_jammed ? NULL : "jobs are open, and none of them will ever go";
    return self->is_jammed;
}

static bool is_over(const shift *self) {
    return self->now >= self->end || self->is_jammed ||
           self->jobs.totals.delivered >= MOST_DELIVERIES ||
           (self->jobs.count == 0 && !self->has_offer);
}

/* Orders that arrive just now are left out, since of those a full list has no end. */
static void count_unfinished(shift *self) {
    for (uint32_t i = 0; i < self->jobs.count; i++) {
        ledger_count_unfinished(&self->jobs, &self->jobs.entries[i].job, self->now);
    }
    for (; draw_offer(self) && self->offer.arrival < self->now; self->has_offer = false) {
        ledger_count_unfinished(&self->jobs, &self->offer.job, self->now);
    }
}

bool shift_run(shift *self) {
    bool goes_on =
        succeeds(self, sqb_planner_set_time(self->planner, self->now)) && admit_orders(self);
    while (goes_on && !is_over(self)) {
        sqb_stop stop;
        goes_on = succeeds(self, policy_next_stop(self->chooser, self->planner, &self->jobs,
                                                  &self->crane, &stop)) &&
                  (stop.operation_count != 0 ? carry_out(self, &stop) : stand_by(self, &stop));
    }
    if (goes_on) {
        count_unfinished(self);
    }
    return goes_on;
}
