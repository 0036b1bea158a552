/* What happens to the crane and its controller: stops, bin errors, aborts and losses of power. */
#include "simulator/traffic.h"
#include "stock/events.h"

/* A job may have a load in the way at both ends, and each lane may hide an empty slot. */
#define MOST_FRUITLESS_STOPS(jobs, slots) (5U * (jobs) + (slots))

static void begin(trial *self, const sqb_stop *stop) {
    audit_stop(self, stop);
    for (uint32_t i = 0; i < stop->operation_count; i++) {
        self->origins[stop->operations[i].fork - 1] = stop->operations[i].origin;
    }
    ledger_begin_stop(&self->jobs, stop);
}

static void ask_for_a_stop(trial *self) {
    sqb_stop stop;
    succeed(self, sqb_planner_step(self->planner, self->seed % 3 * dice_below(&self->luck, 60)));
    succeed(self, sqb_planner_next_stop(self->planner, &stop));
    if (stop.operation_count == 0) {
        const char *prospect = find_prospect(self);
        trial_expect(self, prospect == NULL, prospect);
        self->reached->waits += self->jobs.count != 0;
    }
    begin(self, &stop);
    self->fruitless_stops += stop.operation_count != 0;
    trial_expect(self,
                 self->fruitless_stops <=
                     MOST_FRUITLESS_STOPS(self->jobs.count, slot_count(&self->crane)),
                 "the relocations do not end");
}

static void abort_stop(trial *self) {
    succeed(self, sqb_planner_abort_stop(self->planner));
    succeed(self, sqb_planner_set_position(self->planner, (sqb_point){1000, 700}));
    ledger_abort_stop(&self->jobs);
}

/* The stock may have been corrected since the stop was handed out. */
static uint8_t outcome_of(trial *self, const sqb_operation *operation, bool may_fail) {
    const bool is_pick = operation->action == SQB_ACTION_PICK;
    const bool is_full = load_at(&self->jobs.rack, operation->place) != NO_LOAD;
    if (is_station(operation->place) || (is_full == is_pick && !(may_fail && one_in(self, 20)))) {
        return SQB_AS_PLANNED;
    }
    self->reached->failed_relocations += operation->is_relocation;
    return is_pick ? SQB_BIN_EMPTY : SQB_BIN_OCCUPIED;
}

static void end_stop(trial *self, bool may_fail) {
    const sqb_stop *stop = &self->jobs.under_way;
    const uint32_t open_before = self->jobs.count;
    uint8_t outcomes[SQB_MAX_OPERATIONS] = {0};
    for (uint32_t i = 0; i < stop->operation_count; i++) {
        if (is_buried(&self->jobs.rack, stop->operations[i].place)) {
            abort_stop(self);
            return;
        }
    }
    for (uint32_t i = 0; i < stop->operation_count; i++) {
        outcomes[i] = outcome_of(self, &stop->operations[i], may_fail);
    }
    self->now += 5 * SECOND;
    succeed(self, sqb_planner_set_time(self->planner, self->now));
    succeed(self, sqb_planner_stop_done(self->planner, outcomes));
    ledger_end_stop(&self->jobs, outcomes, self->now);
    const bool has_failed = outcomes[0] != SQB_AS_PLANNED || outcomes[1] != SQB_AS_PLANNED;
    if (has_failed || self->jobs.count < open_before) {
        self->fruitless_stops = 0;
    }
    bind_loads(self, has_failed);
}

void go_on(trial *self) {
    if (is_under_way(self)) {
        end_stop(self, true);
    } else {
        ask_for_a_stop(self);
    }
}

void run_calmly(trial *self) {
    do {
        if (is_under_way(self)) {
            end_stop(self, false);
        }
        ask_for_a_stop(self);
        audit_planner(self);
    } while (is_under_way(self));
}

/* It is often nonsense, and what the planner takes of it must be possible. */
static sqb_operation any_operation(trial *self, uint8_t fork) {
    const bool is_drop = ledger_is_fork_loaded(&self->jobs, fork) && !one_in(self, 10);
    const entry *open = is_drop ? ledger_on_fork(&self->jobs, fork) : any_job(self);
    sqb_operation made = {.action = is_drop ? SQB_ACTION_DROP : SQB_ACTION_PICK, .fork = fork};
    made.is_relocation = open == NULL || one_in(self, 4);
    made.place = any_slot(&self->crane, &self->luck);
    if (!made.is_relocation) {
        const sqb_location named = is_drop ? open->job.to : open->job.from;
        made.job = open->job.id;
        made.place = is_zone(named) || one_in(self, 10) ? made.place : named;
    }
    return made;
}

void take_the_helm(trial *self) {
    for (uint32_t tries = 0; tries < 8 && !is_under_way(self) && self->jobs.count != 0; tries++) {
        const uint8_t fork = (uint8_t)(1 + dice_below(&self->luck, self->crane.forks));
        sqb_stop stop = {.operation_count =
                             (uint8_t)(1 + dice_below(&self->luck, self->crane.forks))};
        stop.operations[0] = any_operation(self, fork);
        stop.operations[1] = any_operation(self, (uint8_t)(3 - fork));
        const sqb_error error =
            one_in(self, 8) ? sqb_planner_stop_for(self->planner, any_job(self)->job.id, &stop)
                            : sqb_planner_dictate_stop(self->planner, &stop);
        if (error == SQB_OK) {
            begin(self, &stop);
            self->reached->dictated_stops++;
        }
    }
}

void abort_any_stop(trial *self) {
    if (is_under_way(self)) {
        abort_stop(self);
    }
}

static bool is_same_operation(const sqb_operation *a, const sqb_operation *b) {
    return a->job == b->job && a->action == b->action && a->fork == b->fork &&
           a->is_relocation == b->is_relocation && is_same_place(a->place, b->place) &&
           is_same_place(a->origin, b->origin);
}

void lose_power(trial *self) {
    uint8_t image[SQB_STOCK_IMAGE_BYTES(MOST_JOBS, MOST_JOBS, MOST_SLOTS + STATIONS)];
    sqb_restoring restoring = {.image = image};
    succeed(self, sqb_planner_save(self->planner, image, sizeof image, &restoring.size));
    trial_restart(self);
    while (!restoring.is_complete) {
        succeed(self, sqb_planner_restore(self->planner, &restoring));
    }
    const sqb_stop *before = &self->jobs.under_way;
    sqb_stop stop = {0};
    sqb_planner_stop_under_way(self->planner, &stop);
    bool is_same = stop.operation_count == before->operation_count;
    for (uint32_t i = 0; is_same && i < stop.operation_count; i++) {
        is_same = is_same_operation(&stop.operations[i], &before->operations[i]);
    }
    trial_expect(self, is_same, "the stop under way has changed");
    self->reached->restores_in_mid_stop += is_under_way(self);
}

void let_time_pass(trial *self) {
    self->now += LATEST_RELEASE;
    succeed(self, sqb_planner_set_time(self->planner, self->now));
}
