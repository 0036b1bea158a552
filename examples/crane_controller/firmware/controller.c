/* The main loop. Each control tick it takes one message from the host, serves the drives, and gives
 * the planner a slice of work.
 *
 * One rule makes it safe against a loss of power: save first, and act or acknowledge afterwards.
 * What was not saved has then not been acknowledged, and is simply said again.
 *
 * A second fork needs nothing of it: a stop may then have two operations. */
#include "firmware/controller.h"

#include "firmware/stock_keeping.h"

#define SLICE 100U /* units of work a tick: up to about 20,000 instructions */

/* For the calls that only a fault of the firmware or the machine can make fail. */
static void must(sqb_error error) {
    if (error != SQB_OK) {
        halt(error);
    }
}

static void save(controller *self) {
    must(image_store_save(&self->images, self->planner));
}

static void start_up(controller *self, const sqb_crane *crane) {
    const sqb_planner_setup setup = {
        .crane = crane, .position = drives_status().position, .capacity = CONTROLLER_JOBS};
    must(sqb_planner_start_with(&self->planner, self->arena, sizeof self->arena, &setup,
                                &CONTROLLER_SEARCH));
    const sqb_error error = image_store_restore(&self->images, self->planner);
    if (error != SQB_ERROR_IMAGE_DAMAGED) {
        must(error);
    }
    host_announce_start(error == SQB_OK);
    if (CONTROLLER_KNOWS_STOCK && error != SQB_OK) {
        must(stock_take_in(self->planner));
    }
}

static sqb_error obey(sqb_planner *planner, const host_message *message) {
    switch (message->kind) {
    case ADD_JOB:
        return sqb_planner_add(planner, &message->job, &message->after, message->after_count);
    case UPDATE_JOB:
        return sqb_planner_update(planner, &message->job);
    case CANCEL_JOB:
        return sqb_planner_cancel(planner, message->job.id);
    case HOLD_PLACE:
        return sqb_planner_hold(planner, message->place);
    case FREE_PLACE:
        return sqb_planner_free(planner, message->place);
    case COUNT_SLOT:
        return CONTROLLER_KNOWS_STOCK ? stock_count(planner, message->place, message->is_full)
                                      : SQB_ERROR_WRONG_SEARCH;
    default:
        return SQB_ERROR_ARGUMENT;
    }
}

/* A refusal has changed nothing, and is the host's to deal with. */
static void serve_host(controller *self) {
    host_message message;
    if (!host_receive(&message)) {
        return;
    }
    const sqb_error answer = obey(self->planner, &message);
    if (answer == SQB_OK) {
        save(self);
    }
    host_acknowledge(answer);
}

static void end_stop(controller *self, const drive_status *drives) {
    const bool is_done = drives->state == DRIVES_DONE;
    const sqb_error error = is_done ? sqb_planner_stop_done(self->planner, drives->outcomes)
                                    : sqb_planner_abort_stop(self->planner);
    /* NO_STOP: this was saved, and the power failed before it was acknowledged. */
    if (error != SQB_ERROR_NO_STOP) {
        must(error);
        save(self);
    }
    for (uint32_t i = 0; is_done && i < drives->stop.operation_count; i++) {
        host_report(&drives->stop.operations[i], drives->outcomes[i]);
    }
    drives_acknowledge();
}

/* A stop that a loss of power has cut short needs no care: the planner hands it out again. */
static void begin_stop(controller *self, sqb_point position) {
    sqb_stop stop;
    must(sqb_planner_set_position(self->planner, position));
    must(sqb_planner_next_stop(self->planner, &stop));
    if (stop.operation_count != 0) {
        save(self);
        drives_start(&stop);
    } else if (stop.position.x != position.x || stop.position.y != position.y) {
        drives_start(&stop); /* to where it is to wait */
    }
}

static void serve_drives(controller *self) {
    const drive_status drives = drives_status();
    if (drives.state == DRIVES_DONE || drives.state == DRIVES_ABORTED) {
        end_stop(self, &drives);
    }
    if (drives.state != DRIVES_BUSY) {
        begin_stop(self, drives.position);
    }
}

_Noreturn void controller_run(controller *self, const sqb_crane *crane) {
    start_up(self, crane);
    for (;;) {
        must(sqb_planner_set_time(self->planner, wait_for_tick()));
        serve_host(self);
        serve_drives(self);
        if (CONTROLLER_KNOWS_STOCK) {
            must(stock_show_room(self->planner, crane));
        }
        must(sqb_planner_step(self->planner, SLICE));
        watchdog_kick();
    }
}
