/* A plain list, checked by plain loops: it has to be evidently right rather than fast. */
#include "simulator/ledger.h"

void ledger_open(ledger *self, const order *admitted) {
    self->entries[self->count++] = (entry){.job = admitted->job, .after = admitted->after};
}

entry *ledger_find(const ledger *self, uint32_t id) {
    for (uint32_t i = 0; i < self->count; i++) {
        if (self->entries[i].job.id == id) {
            return &self->entries[i];
        }
    }
    return NULL;
}

static const char *objection_to_pick(const ledger *self, const entry *open,
                                     const sqb_operation *pick, int64_t now) {
    if (open->fork != 0 || !is_same_place(pick->place, open->job.from)) {
        return "the load is not there";
    }
    for (const entry *other = self->entries; other != self->entries + self->count; other++) {
        if (other->fork == pick->fork) {
            return "the fork is loaded";
        }
        if (other < open && other->fork == 0 && is_station(pick->place) &&
            is_same_place(other->job.from, pick->place)) {
            return "another load is ahead on the conveyor";
        }
    }
    return open->job.release > now ? "the job is not released" : NULL;
}

static const char *objection_to_drop(const ledger *self, const entry *open,
                                     const sqb_operation *drop) {
    if (open->fork != drop->fork) {
        return "the fork does not carry that load";
    }
    if (!is_same_place(drop->place, open->job.to)) {
        return "the load belongs elsewhere";
    }
    return ledger_find(self, open->after) != NULL ? "another job must be delivered first" : NULL;
}

const char *ledger_objection(const ledger *self, const sqb_operation *operation, int64_t now) {
    const entry *open = ledger_find(self, operation->job);
    if (open == NULL) {
        return "the job is not open";
    }
    return operation->action == SQB_ACTION_PICK ? objection_to_pick(self, open, operation, now)
                                                : objection_to_drop(self, open, operation);
}

void ledger_withdraw(ledger *self, uint32_t id) {
    const uint32_t predecessor = ledger_find(self, id)->after;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < self->count; i++) {
        entry open = self->entries[i];
        open.after = open.after == id ? predecessor : open.after;
        if (open.job.id != id) {
            self->entries[kept++] = open;
        }
    }
    self->count = kept;
}

static void count_waiting(figures *totals, const sqb_crane_job *job, int64_t now) {
    if (now - job->release > totals->worst_time) {
        totals->worst_time = now - job->release;
    }
    if (job->due != 0 && now > job->due) {
        totals->late++;
        totals->lateness += now - job->due;
    }
}

static void deliver(ledger *self, const sqb_crane_job *job, int64_t now) {
    figures *totals = &self->totals;
    totals->delivered++;
    totals->total_time += now - job->release;
    totals->with_due_time += job->due != 0;
    totals->dual_cycles += self->has_just_stored && is_retrieval(job);
    count_waiting(totals, job, now);
    self->has_just_stored = is_store(job);
    ledger_withdraw(self, job->id);
}

void ledger_book(ledger *self, const sqb_operation *operation, uint8_t outcome, int64_t now) {
    entry *open = ledger_find(self, operation->job);
    if (outcome == SQB_BIN_EMPTY) {
        ledger_withdraw(self, operation->job);
    } else if (operation->action == SQB_ACTION_PICK) {
        open->fork = operation->fork;
    } else if (outcome == SQB_AS_PLANNED) {
        deliver(self, &open->job, now);
    }
}

void ledger_count_unfinished(ledger *self, const sqb_crane_job *job, int64_t now) {
    self->totals.unfinished++;
    self->totals.with_due_time += job->due != 0 && now > job->due;
    count_waiting(&self->totals, job, now);
}
