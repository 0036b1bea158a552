/* The forks work at the same time, so each operation is judged by the ledger as it is before the
 * stop. The one exception is a conveyor, which may hand over two loads. */
#include "simulator/objections.h"

#include "simulator/carriage.h"

/* `alongside` is the job of the stop's earlier operation, if any. */
static bool is_behind_on_conveyor(const ledger *jobs, const entry *open, uint32_t alongside) {
    for (const entry *other = jobs->entries; other != open; other++) {
        if (other->fork == 0 && other->job.id != alongside &&
            is_same_place(other->job.from, open->job.from)) {
            return true;
        }
    }
    return false;
}

static const char *objection_to_pick(const ledger *jobs, const entry *open, sqb_location place,
                                     uint32_t alongside, int64_t now) {
    if (open->fork != 0 || !is_same_place(place, open->job.from)) {
        return "the load is not there";
    }
    if (is_slot(place) && has_stock(&jobs->rack) &&
        (open->load == NO_LOAD || load_at(&jobs->rack, place) != open->load)) {
        return "the slot does not hold the job's load";
    }
    if (is_station(place) && is_behind_on_conveyor(jobs, open, alongside)) {
        return "another load is ahead on the conveyor";
    }
    return open->job.release > now ? "the job is not released" : NULL;
}

static const char *objection_to_drop(const ledger *jobs, const entry *open,
                                     const sqb_operation *drop) {
    const sqb_location to = open->job.to;
    if (open->fork != drop->fork) {
        return "the fork does not carry that load";
    }
    if (is_zone(to) ? !is_in_zone(jobs->rack.crane, drop->place, to.station)
                    : !is_same_place(drop->place, to)) {
        return "the load belongs elsewhere";
    }
    return ledger_find(jobs, open->after) != NULL ? "another job must be delivered first" : NULL;
}

static const char *objection_to_relocation(const ledger *jobs, const sqb_operation *operation) {
    if (operation->action == SQB_ACTION_PICK) {
        return load_at(&jobs->rack, operation->place) == NO_LOAD ? "there is no load to relocate"
                                                                 : NULL;
    }
    if (jobs->relocating[operation->fork - 1] == NO_LOAD) {
        return "the fork does not carry that load";
    }
    return is_slot(operation->place) ? NULL : "a relocation must end in a slot";
}

static const char *objection_to_reach(const ledger *jobs, const sqb_operation *operation,
                                      sqb_point position) {
    const sqb_crane *crane = jobs->rack.crane;
    sqb_point point;
    if (operation->fork < 1 || operation->fork > fork_count(crane) ||
        sqb_crane_locate(&point, crane, operation->place) != SQB_OK) {
        return "there is no such fork or place";
    }
    if (!is_same_point(position, carriage_position_for(crane, operation->place, operation->fork))) {
        return "the fork does not stand at that place";
    }
    if (is_buried(&jobs->rack, operation->place)) {
        return "a load stands in front";
    }
    if (operation->action == SQB_ACTION_PICK) {
        return ledger_is_fork_loaded(jobs, operation->fork) ? "the fork is loaded" : NULL;
    }
    return load_at(&jobs->rack, operation->place) != NO_LOAD ? "the slot is full" : NULL;
}

static const char *objection_to_operation(const ledger *jobs, const sqb_stop *stop, uint32_t index,
                                          int64_t now) {
    const sqb_operation *operation = &stop->operations[index];
    const char *objection = objection_to_reach(jobs, operation, stop->position);
    if (objection != NULL) {
        return objection;
    }
    if (operation->is_relocation) {
        return objection_to_relocation(jobs, operation);
    }
    const entry *open = ledger_find(jobs, operation->job);
    if (open == NULL) {
        return "the job is not open";
    }
    const uint32_t alongside = index != 0 ? stop->operations[0].job : NO_JOB;
    return operation->action == SQB_ACTION_PICK
               ? objection_to_pick(jobs, open, operation->place, alongside, now)
               : objection_to_drop(jobs, open, operation);
}

static bool do_collide(const sqb_operation *a, const sqb_operation *b) {
    return a->fork == b->fork || is_same_lane(a->place, b->place) ||
           (a->job == b->job && !a->is_relocation && !b->is_relocation);
}

const char *objection_to_stop(const ledger *jobs, const sqb_stop *stop, int64_t now) {
    if (stop->operation_count > fork_count(jobs->rack.crane) ||
        (stop->operation_count == 2 && do_collide(&stop->operations[0], &stop->operations[1]))) {
        return "two operations share a fork, a lane or a job";
    }
    const char *objection = NULL;
    for (uint32_t i = 0; objection == NULL && i < stop->operation_count; i++) {
        objection = objection_to_operation(jobs, stop, i, now);
    }
    return objection;
}
