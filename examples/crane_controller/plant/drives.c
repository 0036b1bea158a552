/* A stop takes effect all at once, at its end. One that is aborted, or loses its power, leaves the
 * carriage half way. */
#include "plant/plant.h"
#include "simulator/carriage.h"
#include "simulator/objections.h"

#define ONE_ABORT_IN 60U     /* stops */
#define ONE_BIN_ERROR_IN 20U /* operations at a slot */

/* Of the hash FNV-1a. */
#define DIGEST_BASIS 2166136261U
#define DIGEST_PRIME 16777619U

static drive_status status;
static int64_t arrival;
static bool was_cut_short; /* by a loss of power, so the same stop must come again */

void drives_open(sqb_point position) {
    status.position = position;
    aisle.digest = DIGEST_BASIS;
}

drive_status drives_status(void) {
    return status;
}

bool drives_are_in_mid_stop(void) {
    return status.state == DRIVES_BUSY && status.stop.operation_count != 0;
}

static void digest(uint32_t word) {
    for (uint32_t shift = 0; shift < 32; shift += 8) {
        aisle.digest = (aisle.digest ^ (uint8_t)(word >> shift)) * DIGEST_PRIME;
    }
}

static void record(const sqb_stop *stop) {
    aisle.stops += stop->operation_count != 0;
    digest((uint32_t)aisle.now);
    digest((uint32_t)stop->position.x);
    digest((uint32_t)stop->position.y);
    for (uint32_t i = 0; i < stop->operation_count; i++) {
        const sqb_operation *operation = &stop->operations[i];
        digest(operation->job);
        digest(operation->action);
        digest(operation->fork);
        digest(operation->place.side);
        digest(is_rear(operation->place));
    }
}

static void check(const sqb_stop *stop) {
    if (was_cut_short &&
        !(stop->is_repeated && stop->operations[0].job == status.stop.operations[0].job)) {
        plant_fail("the stop that the power cut short was forgotten");
    }
    const char *objection = objection_to_stop(&aisle.jobs, stop, aisle.now);
    if (objection != NULL) {
        plant_fail(objection);
    }
    for (uint32_t i = 0; i < stop->operation_count; i++) {
        if (!stop->is_repeated && host_holds(stop->operations[i].place)) {
            plant_fail("the place is held");
        }
    }
}

void drives_start(const sqb_stop *stop) {
    check(stop);
    record(stop);
    ledger_begin_stop(&aisle.jobs, stop);
    if (stop->operation_count == 0) {
        ledger_note_idling(&aisle.jobs);
    }
    arrival = aisle.now + carriage_time_for(&(carriage){aisle.crane, status.position}, stop);
    status.state = DRIVES_BUSY;
    status.stop = *stop;
    was_cut_short = false;
}

void drives_acknowledge(void) {
    status.state = DRIVES_IDLE;
}

static void stand_half_way(drive_state state) {
    status.position.x = (status.position.x + status.stop.position.x) / 2;
    status.position.y = (status.position.y + status.stop.position.y) / 2;
    status.state = state;
}

void drives_lose_power(void) {
    if (status.state == DRIVES_BUSY) {
        was_cut_short = drives_are_in_mid_stop();
        stand_half_way(DRIVES_IDLE);
    }
}

static uint8_t draw_outcome(const sqb_operation *operation) {
    const bool is_pick = operation->action == SQB_ACTION_PICK;
    uint8_t outcome = SQB_AS_PLANNED;
    if (!is_station(operation->place) &&
        plant_suffers(is_pick ? BIN_EMPTY : BIN_OCCUPIED, ONE_BIN_ERROR_IN)) {
        outcome = is_pick ? SQB_BIN_EMPTY : SQB_BIN_OCCUPIED;
    }
    return outcome;
}

void drives_tick(void) {
    if (status.state != DRIVES_BUSY || aisle.now < arrival) {
        return;
    }
    if (drives_are_in_mid_stop() && plant_suffers(STOP_ABORTED, ONE_ABORT_IN)) {
        ledger_abort_stop(&aisle.jobs);
        stand_half_way(DRIVES_ABORTED);
        return;
    }
    for (uint32_t i = 0; i < SQB_MAX_OPERATIONS; i++) {
        status.outcomes[i] = i < status.stop.operation_count
                                 ? draw_outcome(&status.stop.operations[i])
                                 : SQB_AS_PLANNED;
    }
    ledger_end_stop(&aisle.jobs, status.outcomes, aisle.now);
    status.position = status.stop.position;
    status.state = status.stop.operation_count != 0 ? DRIVES_DONE : DRIVES_IDLE;
}
