/* Where stock.h leaves the planner a choice, this takes the view that nothing can be done. So it
 * may miss a stall, but does not make one up. */
#include "stock/trial.h"

static const entry *end_of_jobs(const trial *self) {
    return self->entries + self->jobs.count;
}

static bool is_behind_on_conveyor(const trial *self, const entry *open) {
    for (const entry *other = self->entries; other != open; other++) {
        if (other->fork == 0 && is_same_place(other->job.from, open->job.from)) {
            return true;
        }
    }
    return false;
}

/* For a reason that has nothing to do with the stock. */
static bool must_wait(const trial *self, const entry *open) {
    const sqb_crane_job *job = &open->job;
    if (trial_holds(self, job->to) || ledger_find(&self->jobs, open->after) != NULL ||
        (is_slot(job->to) && !is_first_at(self, open, job->to))) {
        return true;
    }
    if (open->fork != 0) {
        return false;
    }
    return job->release > self->now || trial_holds(self, job->from) ||
           (is_station(job->from) ? is_behind_on_conveyor(self, open)
                                  : !is_first_at(self, open, job->from));
}

/* Whether a load there could hinder a job that is begun, or may have nothing else to wait for. */
static bool is_in_a_busy_lane(const trial *self, sqb_location slot) {
    for (const entry *open = self->entries; open != end_of_jobs(self); open++) {
        if (has_business_at(open, slot) ||
            ((has_business_at(open, front_of(slot)) || has_business_at(open, rear_of(slot))) &&
             (open->fork != 0 || !must_wait(self, open)))) {
            return true;
        }
    }
    return false;
}

static uint32_t slots_for_relocations(const trial *self) {
    uint32_t count = 0;
    for (uint32_t index = 0; index < slot_count(&self->crane); index++) {
        const sqb_location slot = slot_of_index(&self->crane, index);
        count += self->loads[index] == NO_LOAD && !is_buried(&self->jobs.rack, slot) &&
                 !trial_holds(self, slot) && !is_in_a_busy_lane(self, slot);
    }
    return count;
}

static uint32_t count_free_forks(const trial *self) {
    uint32_t count = 0;
    for (uint8_t fork = 1; fork <= fork_count(&self->crane); fork++) {
        count += !ledger_is_fork_loaded(&self->jobs, fork);
    }
    return count;
}

/* `also_needed` counts the slots that relocations would take first. */
static bool has_a_destination(const trial *self, const entry *open, uint32_t also_needed) {
    const sqb_location to = open->job.to;
    if (!is_zone(to)) {
        return load_at(&self->jobs.rack, to) == NO_LOAD;
    }
    const uint32_t spare = is_double_deep(&self->crane) ? 1 : 0;
    return room_in(self, to.station) > also_needed &&
           room_in(self, SQB_WHOLE_RACK) > also_needed + spare;
}

/* With both forks free, the one load can wait on a fork, and end in the slot that it hid. */
static bool can_swap_in_lane(const trial *self, const entry *open) {
    uint32_t jobs_in_lane = 0;
    for (const entry *other = self->entries; other != end_of_jobs(self); other++) {
        jobs_in_lane += has_business_at(other, open->job.from);
    }
    return count_free_forks(self) == 2 && is_station(open->job.to) && jobs_in_lane == 1;
}

static bool is_other_fork_bound_for_lane(const trial *self, const entry *open) {
    for (const entry *other = self->entries; other != end_of_jobs(self); other++) {
        if (other != open && other->fork != 0 && is_same_lane(other->job.to, open->job.to)) {
            return true;
        }
    }
    return false;
}

static const char *prospect_of(const trial *self, const entry *open) {
    const shelves *rack = &self->jobs.rack;
    const sqb_crane_job *job = &open->job;
    const bool is_picked = open->fork != 0;
    const bool must_dig_out = !is_picked && is_buried(rack, job->from);
    const bool must_dig_in =
        is_buried(rack, job->to) && (is_picked || !is_same_lane(job->from, job->to));
    const uint32_t obstacles = (uint32_t)must_dig_out + must_dig_in;
    if (must_wait(self, open) || open->load == NO_LOAD ||
        ledger_is_relocating(&self->jobs, open->load) ||
        (!is_picked && is_other_fork_bound_for_lane(self, open)) ||
        !has_a_destination(self, open, obstacles) ||
        (must_dig_out && trial_holds(self, front_of(job->from))) ||
        (must_dig_in && trial_holds(self, front_of(job->to)))) {
        return NULL;
    }
    if (is_picked && obstacles == 0) {
        return "a load could be dropped";
    }
    if (count_free_forks(self) == 0) {
        return NULL;
    }
    if (obstacles == 0) {
        return "a load could be picked";
    }
    if (slots_for_relocations(self) >= obstacles) {
        return "a load in the way could be relocated";
    }
    return must_dig_out && can_swap_in_lane(self, open) ? "two forks could dig a load out" : NULL;
}

const char *find_prospect(const trial *self) {
    const char *prospect = NULL;
    for (const entry *open = self->entries; prospect == NULL && open != end_of_jobs(self); open++) {
        prospect = prospect_of(self, open);
    }
    const bool is_relocating =
        self->jobs.relocating[0] != NO_LOAD || self->jobs.relocating[1] != NO_LOAD;
    return is_relocating && slots_for_relocations(self) != 0 ? "a relocation could be ended"
                                                             : prospect;
}
