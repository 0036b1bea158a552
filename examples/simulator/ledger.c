/* A plain list, checked by plain loops: it has to be evidently right rather than fast. */
#include "simulator/ledger.h"

void ledger_open(ledger *self, const order *admitted) {
    self->entries[self->count++] =
        (entry){.job = admitted->job, .after = admitted->after, .load = admitted->load};
}

entry *ledger_find(const ledger *self, uint32_t id) {
    for (uint32_t i = 0; i < self->count; i++) {
        if (self->entries[i].job.id == id) {
            return &self->entries[i];
        }
    }
    return NULL;
}

entry *ledger_on_fork(const ledger *self, uint8_t fork) {
    for (uint32_t i = 0; i < self->count; i++) {
        if (self->entries[i].fork == fork) {
            return &self->entries[i];
        }
    }
    return NULL;
}

entry *ledger_first_wanting(const ledger *self, uint32_t load) {
    for (uint32_t i = 0; load != NO_LOAD && i < self->count; i++) {
        if (self->entries[i].load == load) {
            return &self->entries[i];
        }
    }
    return NULL;
}

bool ledger_is_fork_loaded(const ledger *self, uint8_t fork) {
    return self->relocating[fork - 1] != NO_LOAD || ledger_on_fork(self, fork) != NULL;
}

bool ledger_is_relocating(const ledger *self, uint32_t load) {
    return load != NO_LOAD && (self->relocating[0] == load || self->relocating[1] == load);
}

bool ledger_is_at_lane(const ledger *self, sqb_location slot) {
    for (uint32_t i = 0; i < self->under_way.operation_count; i++) {
        if (is_same_lane(self->under_way.operations[i].place, slot)) {
            return true;
        }
    }
    return false;
}

bool ledger_names(const ledger *self, sqb_location slot) {
    for (const entry *open = self->entries; open != self->entries + self->count; open++) {
        if (is_same_place(open->job.to, slot) ||
            (open->fork == 0 && is_same_place(open->job.from, slot))) {
            return true;
        }
    }
    return false;
}

bool ledger_is_open(const ledger *self, sqb_location slot) {
    const shelves *rack = &self->rack;
    if (load_at(rack, slot) != NO_LOAD || is_buried(rack, slot) || ledger_names(self, slot)) {
        return false;
    }
    return !has_rear(rack->crane, slot) ||
           (load_at(rack, rear_of(slot)) != NO_LOAD && !ledger_names(self, rear_of(slot)));
}

void ledger_correct(ledger *self, sqb_location slot, bool is_full) {
    if (is_full != (load_at(&self->rack, slot) != NO_LOAD)) {
        shelves_set(&self->rack, slot, is_full ? UINT32_MAX - self->strays++ : NO_LOAD);
    }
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

/* One trip takes as many stores in as there are forks, and as many retrievals out. */
static void count_dual_cycle(ledger *self, const sqb_crane_job *job) {
    if (is_store(job)) {
        self->unpaired_stores += self->unpaired_stores < fork_count(self->rack.crane);
    } else if (is_retrieval(job) && self->unpaired_stores != 0) {
        self->unpaired_stores--;
        self->totals.dual_cycles++;
    } else {
        self->unpaired_stores = 0;
    }
}

static void deliver(ledger *self, const sqb_crane_job *job, int64_t now) {
    figures *totals = &self->totals;
    if (self->job_times != NULL) {
        self->job_times[totals->delivered] = now - job->release;
    }
    totals->delivered++;
    totals->total_time += now - job->release;
    totals->with_due_time += job->due != 0;
    count_dual_cycle(self, job);
    count_waiting(totals, job, now);
    ledger_withdraw(self, job->id);
}

static void book_pick(ledger *self, const sqb_operation *pick, uint8_t outcome) {
    const uint32_t load = load_at(&self->rack, pick->place);
    shelves_set(&self->rack, pick->place, NO_LOAD);
    if (pick->is_relocation) {
        self->relocating[pick->fork - 1] = outcome == SQB_AS_PLANNED ? load : NO_LOAD;
    } else if (outcome == SQB_AS_PLANNED) {
        ledger_find(self, pick->job)->fork = pick->fork;
    } else {
        ledger_withdraw(self, pick->job);
    }
}

static void end_relocation(ledger *self, const sqb_operation *drop) {
    uint32_t *load = &self->relocating[drop->fork - 1];
    entry *follower = ledger_first_wanting(self, *load);
    if (follower != NULL) {
        follower->job.from = drop->place;
    }
    shelves_set(&self->rack, drop->place, *load);
    *load = NO_LOAD;
    self->totals.relocations++;
}

static void book_drop(ledger *self, const sqb_operation *drop, uint8_t outcome, int64_t now) {
    if (outcome == SQB_BIN_OCCUPIED) {
        ledger_correct(self, drop->place, true);
    } else if (drop->is_relocation) {
        end_relocation(self, drop);
    } else {
        const entry *open = ledger_find(self, drop->job);
        shelves_set(&self->rack, drop->place, open->load);
        deliver(self, &open->job, now);
    }
}

void ledger_end_stop(ledger *self, const uint8_t *outcomes, int64_t now) {
    const uint32_t count = self->under_way.operation_count;
    for (uint32_t i = 0; i < count; i++) {
        const sqb_operation *operation = &self->under_way.operations[i];
        const uint8_t outcome = outcomes != NULL ? outcomes[i] : SQB_AS_PLANNED;
        if (operation->action == SQB_ACTION_PICK) {
            book_pick(self, operation, outcome);
        } else {
            book_drop(self, operation, outcome, now);
        }
    }
    self->totals.operations += count;
    self->totals.shared_operations += count > 1 ? count : 0;
    self->under_way.operation_count = 0;
}

void ledger_count_unfinished(ledger *self, const sqb_crane_job *job, int64_t now) {
    self->totals.unfinished++;
    self->totals.with_due_time += job->due != 0 && now > job->due;
    count_waiting(&self->totals, job, now);
}
