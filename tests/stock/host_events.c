/* What the host does: it adds, changes and cancels jobs, holds places and corrects the stock. */
#include "simulator/traffic.h"
#include "stock/events.h"

static sqb_location any_station(trial *self) {
    return (sqb_location){.station = (uint16_t)dice_below(&self->luck, STATIONS)};
}

static sqb_location likely_slot(trial *self, bool is_full) {
    sqb_location slot = any_slot(&self->crane, &self->luck);
    for (uint32_t tries = 0; tries < 20 && will_be_full(self, slot) != is_full; tries++) {
        slot = any_slot(&self->crane, &self->luck);
    }
    return slot;
}

static sqb_location somewhere_in_the_rack(trial *self) {
    return one_in(self, 3) ? likely_slot(self, false)
                           : sqb_in_zone((uint16_t)dice_below(&self->luck, ZONES + 1));
}

/* Whether an order or a correction is to fill a slot, and not to empty one. */
static bool should_fill(trial *self) {
    uint32_t vacancies = count_empty_slots(self);
    for (const entry *open = self->entries; open != self->entries + self->jobs.count; open++) {
        vacancies += open->fork == 0 && is_retrieval(&open->job);
    }
    return (vacancies > (slot_count(&self->crane) + 9) / 10) != one_in(self, 10);
}

static order draw_order(trial *self) {
    order made = {.job = {.id = ++self->newest_job}};
    if (should_fill(self)) {
        made.job.from = any_station(self);
        made.job.to = one_in(self, 20) ? any_station(self) : somewhere_in_the_rack(self);
        made.load = ++self->newest_load;
    } else {
        made.job.from = likely_slot(self, true);
        made.job.to = one_in(self, 4) ? somewhere_in_the_rack(self) : any_station(self);
    }
    made.job.priority = (uint8_t)(one_in(self, 6) ? dice_below(&self->luck, 3) : 0);
    made.job.release = one_in(self, 8) ? self->now + dice_below(&self->luck, LATEST_RELEASE) : 0;
    made.job.due = one_in(self, 4) ? self->now + LATEST_RELEASE : 0;
    made.after = self->jobs.count != 0 && one_in(self, 5) ? any_job(self)->job.id : NO_JOB;
    return made;
}

static sqb_error due_answer(const trial *self, const sqb_crane_job *job) {
    if (is_slot(job->from) && !will_be_full(self, job->from)) {
        return SQB_ERROR_SLOT_EMPTY;
    }
    return is_slot(job->to) && !is_same_place(job->from, job->to) && will_be_full(self, job->to)
               ? SQB_ERROR_SLOT_FULL
               : SQB_OK;
}

static bool is_begun(const trial *self, const entry *open) {
    const sqb_stop *stop = &self->jobs.under_way;
    bool is_picked = open->fork != 0;
    for (uint32_t i = 0; i < stop->operation_count; i++) {
        is_picked = is_picked || stop->operations[i].job == open->job.id;
    }
    return is_picked;
}

/* Whether the loads on their way to a zone may have no other. */
static bool is_among_the_last_slots(const trial *self, sqb_location slot) {
    for (const entry *open = self->entries; open != self->entries + self->jobs.count; open++) {
        const sqb_location to = open->job.to;
        if (is_begun(self, open) && is_zone(to) && is_in_zone(&self->crane, slot, to.station) &&
            room_in(self, to.station) <= fork_count(&self->crane)) {
            return true;
        }
    }
    return false;
}

/* In the lanes of the stop under way, the answer may go by the stock before or after it. */
void add_job(trial *self) {
    if (self->jobs.count == self->jobs.capacity) {
        return;
    }
    const order made = draw_order(self);
    const sqb_error error =
        sqb_planner_add(self->planner, &made.job, &made.after, made.after != NO_JOB);
    trial_expect(self,
                 error == due_answer(self, &made.job) ||
                     (error == SQB_ERROR_SLOT_FULL && is_among_the_last_slots(self, made.job.to)) ||
                     ledger_is_at_lane(&self->jobs, made.job.from) ||
                     ledger_is_at_lane(&self->jobs, made.job.to),
                 error == SQB_OK ? "a job that cannot be done is taken" : sqb_error_text(error));
    if (error == SQB_OK) {
        self->added_at[made.job.id] = self->directed_at[made.job.id] = self->event;
        ledger_open(&self->jobs, &made);
        bind_loads(self, false);
    }
    self->reached->refusals += error != SQB_OK;
}

static void cancel(trial *self, const entry *open) {
    const sqb_error error = sqb_planner_cancel(self->planner, open->job.id);
    trial_expect(self, error == (is_begun(self, open) ? SQB_ERROR_JOB_COMMITTED : SQB_OK),
                 "a cancellation has the wrong answer");
    if (error == SQB_OK) {
        self->reached->cancelled_in_relocation += ledger_is_relocating(&self->jobs, open->load);
        ledger_withdraw(&self->jobs, open->job.id);
        bind_loads(self, true);
    }
}

void cancel_job(trial *self) {
    const entry *followed = ledger_first_wanting(&self->jobs, self->jobs.relocating[0]);
    if (self->jobs.count != 0) {
        cancel(self, followed != NULL ? followed : any_job(self));
    }
}

void update_job(trial *self) {
    if (self->jobs.count == 0) {
        return;
    }
    entry *open = any_job(self);
    sqb_crane_job job = open->job;
    job.priority = (uint8_t)dice_below(&self->luck, 3);
    if (!one_in(self, 3)) {
        job.to = one_in(self, 3) ? any_station(self) : somewhere_in_the_rack(self);
    }
    const bool is_redirected = !is_same_place(job.to, open->job.to);
    const sqb_error error = sqb_planner_update(self->planner, &job);
    if (error != SQB_OK) {
        trial_expect(self,
                     error == SQB_ERROR_JOB_COMMITTED ? is_begun(self, open) && is_under_way(self)
                                                      : is_redirected && is_slot(job.to),
                     sqb_error_text(error));
        return;
    }
    if (is_redirected) {
        self->directed_at[job.id] = self->event;
    }
    open->job = job;
    bind_loads(self, false);
}

void try_again(trial *self) {
    for (uint8_t fork = 1; fork <= fork_count(&self->crane); fork++) {
        const entry *open = ledger_on_fork(&self->jobs, fork);
        if (open != NULL && load_at(&self->jobs.rack, open->job.to) != NO_LOAD &&
            !trial_holds(self, open->job.to) && ledger_find(&self->jobs, open->after) == NULL &&
            !is_under_way(self)) {
            succeed(self, sqb_planner_try_again(self->planner, open->job.id));
            ledger_correct(&self->jobs, open->job.to, false);
            bind_loads(self, true);
        }
    }
}

void free_a_place(trial *self) {
    if (self->hold_count != 0) {
        succeed(self, sqb_planner_free(self->planner, self->holds[--self->hold_count]));
    }
}

void hold_a_place(trial *self) {
    const sqb_location place =
        one_in(self, 4) ? any_station(self) : likely_slot(self, one_in(self, 2));
    if (self->hold_count < MOST_HOLDS && !trial_holds(self, place)) {
        succeed(self, sqb_planner_hold(self->planner, place));
        self->holds[self->hold_count++] = place;
    }
}

static void correct(trial *self, sqb_location slot, bool is_full) {
    succeed(self, sqb_planner_set_stock(self->planner, slot, is_full));
    ledger_correct(&self->jobs, slot, is_full);
    bind_loads(self, true);
}

void correct_the_stock(trial *self) {
    const bool is_full = should_fill(self);
    correct(self, likely_slot(self, !is_full), is_full);
}

void withdraw_everything(trial *self) {
    for (uint32_t i = self->jobs.count; i-- > 0;) {
        cancel(self, &self->entries[i]);
    }
    for (uint32_t index = 0; index < slot_count(&self->crane); index++) {
        correct(self, slot_of_index(&self->crane, index), false);
    }
}
