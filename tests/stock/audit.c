/* The simulator's objections cover what a crane can do. These are the planner's promises besides.
 */
#include "simulator/objections.h"
#include "stock/trial.h"

bool has_business_at(const entry *open, sqb_location slot) {
    return is_same_place(open->job.to, slot) ||
           (open->fork == 0 && is_same_place(open->job.from, slot));
}

static uint32_t turn_at(const trial *self, const entry *open, sqb_location slot) {
    const bool picks_there = open->fork == 0 && is_same_place(open->job.from, slot);
    return (picks_there ? self->added_at : self->directed_at)[open->job.id];
}

static const entry *first_at(const trial *self, sqb_location slot) {
    const entry *first = NULL;
    for (const entry *open = self->entries; open != self->entries + self->jobs.count; open++) {
        if (has_business_at(open, slot) &&
            (first == NULL || turn_at(self, open, slot) < turn_at(self, first, slot))) {
            first = open;
        }
    }
    return first;
}

bool will_be_full(const trial *self, sqb_location slot) {
    const entry *last = NULL;
    for (const entry *open = self->entries; open != self->entries + self->jobs.count; open++) {
        if (has_business_at(open, slot) &&
            (last == NULL || turn_at(self, open, slot) > turn_at(self, last, slot))) {
            last = open;
        }
    }
    return last != NULL ? is_same_place(last->job.to, slot)
                        : load_at(&self->jobs.rack, slot) != NO_LOAD;
}

bool is_first_at(const trial *self, const entry *open, sqb_location slot) {
    return first_at(self, slot) == open;
}

void bind_loads(trial *self, bool is_after_mishap) {
    for (entry *open = self->entries; open != self->entries + self->jobs.count; open++) {
        if (is_station(open->job.from) || open->fork != 0 ||
            ledger_is_relocating(&self->jobs, open->load)) {
            continue;
        }
        const uint32_t load = is_first_at(self, open, open->job.from)
                                  ? load_at(&self->jobs.rack, open->job.from)
                                  : NO_LOAD;
        trial_expect(self, is_after_mishap || open->load == NO_LOAD || open->load == load,
                     "a job has lost its load");
        open->load = load;
    }
}

uint32_t room_in(const trial *self, uint16_t zone) {
    const shelves *rack = &self->jobs.rack;
    uint32_t room = 0;
    for (uint32_t index = 0; index < slot_count(rack->crane); index++) {
        const sqb_location slot = slot_of_index(rack->crane, index);
        room += rack->loads[index] == NO_LOAD && is_in_zone(rack->crane, slot, zone) &&
                !trial_holds(self, slot) && !is_buried(rack, slot) &&
                first_at(self, slot) == NULL &&
                !(has_rear(rack->crane, slot) && first_at(self, rear_of(slot)) != NULL);
    }
    return room;
}

static void audit_stock(const trial *self) {
    for (uint32_t index = 0; index < slot_count(&self->crane); index++) {
        bool is_full = false;
        const sqb_error error =
            sqb_planner_stock(self->planner, slot_of_index(&self->crane, index), &is_full);
        trial_expect(self, error == SQB_OK && is_full == (self->loads[index] != NO_LOAD),
                     "the stock is wrong");
    }
    for (uint16_t zone = 0; zone <= ZONES && self->jobs.under_way.operation_count == 0; zone++) {
        uint32_t room = 0;
        const sqb_error error = sqb_planner_room(self->planner, zone, &room);
        trial_expect(self, error == SQB_OK && room == room_in(self, zone), "the room is wrong");
    }
}

static void audit_job(const trial *self, const entry *open) {
    sqb_standing standing;
    trial_expect(self, sqb_planner_standing(self->planner, open->job.id, &standing) == SQB_OK,
                 "a job is lost");
    trial_expect(self, is_same_place(standing.job.from, open->job.from),
                 "a job has not followed its load");
    trial_expect(self, standing.is_on_fork == (open->fork != 0), "is_on_fork is wrong");
    if (self->jobs.under_way.operation_count == 0) {
        trial_expect(self, is_same_place(standing.job.to, open->job.to), "a job's `to` is wrong");
        trial_expect(self,
                     standing.is_being_relocated == ledger_is_relocating(&self->jobs, open->load),
                     "is_being_relocated is wrong");
    }
}

void audit_planner(const trial *self) {
    trial_trace(self);
    audit_stock(self);
    for (uint32_t i = 0; i < self->jobs.count; i++) {
        audit_job(self, &self->entries[i]);
    }
    trial_expect(self, sqb_planner_best(self->planner).length == self->jobs.count,
                 "the planner has a job that has ended");
}

static void audit_operation(const trial *self, const sqb_operation *operation) {
    const sqb_location place = operation->place;
    const entry *open = ledger_find(&self->jobs, operation->job);
    const bool is_pick = operation->action == SQB_ACTION_PICK;
    const sqb_location origin = is_pick ? place : self->origins[operation->fork - 1];
    trial_expect(self, !trial_holds(self, place), "the place is held");
    trial_expect(self, operation->is_relocation == (open == NULL), "is_relocation is wrong");
    trial_expect(self, is_same_place(operation->origin, origin), "the origin is wrong");
    if (!is_pick && (open == NULL || is_zone(open->job.to))) {
        trial_expect(self, first_at(self, place) == NULL || is_same_place(place, origin),
                     "a load is put into another job's slot");
    } else if (open != NULL && is_slot(place)) {
        trial_expect(self, is_first_at(self, open, place), "an older job has business there");
    }
    if (open != NULL) {
        trial_expect(self, !trial_holds(self, open->job.to), "the load is bound for a held place");
    }
}

void audit_stop(const trial *self, const sqb_stop *stop) {
    const char *objection = objection_to_stop(&self->jobs, stop, self->now);
    trial_expect(self, objection == NULL, objection);
    for (uint32_t i = 0; i < stop->operation_count; i++) {
        audit_operation(self, &stop->operations[i]);
    }
}
