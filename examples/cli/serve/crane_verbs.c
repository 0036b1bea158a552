/* The commands that run the crane: its clock, its stops and its mishaps. */
#include "output/standing.h"
#include "serve/protocol.h"
#include "serve/reply.h"
#include "serve/saved_file.h"
#include "serve/verbs.h"
#include "serve/words.h"

#include <inttypes.h>

bool serve_time(server *self, span rest) {
    int64_t now = 0;
    return take_number(self, &rest, "the time", 0, SQB_MAX_TIME, &now) && take_end(self, rest) &&
           planner_agrees(self, sqb_planner_set_time(self->planner, now));
}

bool serve_step(server *self, span rest) {
    int64_t units = 0;
    if (!take_number(self, &rest, "the work", 0, INT64_MAX, &units) || !take_end(self, rest)) {
        return false;
    }
    const uint64_t work = (uint64_t)(units < LONGEST_STEP ? units : LONGEST_STEP);
    if (!planner_agrees(self, sqb_planner_step(self->planner, work))) {
        return false;
    }
    reply_flag(self, "finished", sqb_planner_finished(self->planner));
    return true;
}

/* Where the load stood, and which job wants it. */
static void put_relocation(const server *self, const sqb_operation *operation) {
    const sqb_crane_job *wanting = job_of_relocated_load(self->planner, operation);
    fputs(", \"from\": ", self->replies);
    put_place(self, operation->origin);
    fputs(", \"load_of\": ", self->replies);
    put_job(self, wanting != NULL ? roster_find_id(&self->open, wanting->id) : NULL);
}

/* NULL for a relocation. */
static const named_job *job_of(const server *self, const sqb_operation *operation) {
    return operation->is_relocation ? NULL : roster_find_id(&self->open, operation->job);
}

static void put_operation(const server *self, const sqb_operation *operation) {
    FILE *out = self->replies;
    fputs("{\"job\": ", out);
    put_job(self, job_of(self, operation));
    fprintf(out, ", \"action\": \"%s\", \"place\": ", action_name(operation));
    put_place(self, operation->place);
    fprintf(out, ", \"fork\": %d", operation->fork);
    if (operation->is_relocation) {
        put_relocation(self, operation);
    }
    fputc('}', out);
}

static void reply_stop(server *self, const sqb_stop *stop) {
    FILE *out = reply_key(self, "operations");
    fputc('[', out);
    for (uint32_t i = 0; i < stop->operation_count; i++) {
        fputs(i == 0 ? "" : ", ", out);
        put_operation(self, &stop->operations[i]);
    }
    fputc(']', out);
    fprintf(reply_key(self, "position"), "[%" PRId32 ", %" PRId32 "]", stop->position.x,
            stop->position.y);
    reply_flag(self, "repeated", stop->is_repeated);
}

static bool refuse_during_stop(server *self) {
    return REFUSE(self->reader, 0, "a stop is under way; report it first with `done` or `abort`");
}

static bool has_stop_under_way(const server *self) {
    return sqb_planner_stop_under_way(self->planner, &(sqb_stop){0}) == SQB_OK;
}

static bool stop_for_named_job(server *self, span rest, sqb_stop *stop) {
    const named_job *job = NULL;
    if (!take_open_job(self, &rest, &job) || !take_end(self, rest)) {
        return false;
    }
    if (has_stop_under_way(self)) {
        return refuse_during_stop(self);
    }
    const sqb_error error = sqb_planner_stop_for(self->planner, job->id, stop);
    if (error == SQB_ERROR_OUT_OF_TURN) {
        return REFUSE(self->reader, 0, "another load is on %s fork",
                      self->aisle->crane.forks > 1 ? "each" : "the");
    }
    return error == SQB_ERROR_NOT_READY ? refuse_by_standing(self, job)
                                        : planner_agrees(self, error);
}

bool serve_next(server *self, span rest) {
    sqb_stop stop;
    const bool is_given = has_more_words(rest)
                              ? stop_for_named_job(self, rest, &stop)
                              : planner_agrees(self, sqb_planner_next_stop(self->planner, &stop));
    if (is_given) {
        reply_stop(self, &stop);
    }
    return is_given;
}

/* Takes one FORK=empty or FORK=occupied. `outcomes` goes by the operations of the stop. */
static bool take_bin_error(server *self, span *rest, const sqb_stop *stop, uint8_t *outcomes) {
    span key;
    int64_t fork = 0;
    if (!take_key(self, rest, &key) ||
        !take_number(self, &key, "a fork", 1, SQB_MAX_FORKS, &fork)) {
        return false;
    }
    uint32_t index = 0;
    while (index < stop->operation_count && stop->operations[index].fork != fork) {
        index++;
    }
    if (index == stop->operation_count) {
        return REFUSE(self->reader, 0, "fork %d has no part in this stop", (int)fork);
    }
    if (outcomes[index] != SQB_AS_PLANNED) {
        return REFUSE(self->reader, 0, "fork %d is given twice", (int)fork);
    }
    const bool is_pick = stop->operations[index].action == SQB_ACTION_PICK;
    const char *possible = is_pick ? "empty" : "occupied";
    const span said = span_next_word(rest, "");
    outcomes[index] = is_pick ? SQB_BIN_EMPTY : SQB_BIN_OCCUPIED;
    return span_is(said, possible) ||
           REFUSE(self->reader, 0, "a %s can find its bin `%s`, but not '%.*s'",
                  action_name(&stop->operations[index]), possible, SHOWN(said));
}

/* Names the jobs of the stop that the planner no longer has, and forgets them. */
static void reply_ended_jobs(server *self, const sqb_stop *stop) {
    FILE *out = reply_key(self, "ended");
    const char *separator = "";
    fputc('[', out);
    for (uint32_t i = 0; i < stop->operation_count; i++) {
        const named_job *job = job_of(self, &stop->operations[i]);
        if (job != NULL && sqb_planner_standing(self->planner, job->id, &(sqb_standing){0}) ==
                               SQB_ERROR_NO_SUCH_JOB) {
            fputs(separator, out);
            put_job(self, job);
            roster_remove(&self->open, job);
            separator = ", ";
        }
    }
    fputc(']', out);
}

bool serve_done(server *self, span rest) {
    uint8_t outcomes[SQB_MAX_OPERATIONS] = {SQB_AS_PLANNED};
    sqb_stop stop;
    if (!planner_agrees(self, sqb_planner_stop_under_way(self->planner, &stop))) {
        return false;
    }
    while (has_more_words(rest)) {
        if (!take_bin_error(self, &rest, &stop, outcomes)) {
            return false;
        }
    }
    if (!planner_agrees(self, sqb_planner_stop_done(self->planner, outcomes))) {
        return false;
    }
    reply_ended_jobs(self, &stop);
    return true;
}

bool serve_abort(server *self, span rest) {
    return take_end(self, rest) && planner_agrees(self, sqb_planner_abort_stop(self->planner));
}

bool serve_position(server *self, span rest) {
    int64_t x = 0;
    int64_t y = 0;
    if (!take_number(self, &rest, "X", -SQB_MAX_COORDINATE, SQB_MAX_COORDINATE, &x) ||
        !take_number(self, &rest, "Y", -SQB_MAX_COORDINATE, SQB_MAX_COORDINATE, &y) ||
        !take_end(self, rest)) {
        return false;
    }
    /* The planner would ignore it, and the host should know. */
    if (has_stop_under_way(self)) {
        return refuse_during_stop(self);
    }
    const sqb_point position = {(int32_t)x, (int32_t)y};
    return planner_agrees(self, sqb_planner_set_position(self->planner, position));
}

bool serve_hold(server *self, span rest) {
    sqb_location place;
    return take_place(self, &rest, &place) && take_end(self, rest) &&
           planner_agrees(self, sqb_planner_hold(self->planner, place));
}

bool serve_free(server *self, span rest) {
    sqb_location place;
    return take_place(self, &rest, &place) && take_end(self, rest) &&
           planner_agrees(self, sqb_planner_free(self->planner, place));
}

bool serve_save(server *self, span rest) {
    const span name = span_trim(rest);
    if (span_is_empty(name)) {
        return refuse_usage(self);
    }
    char path[LONGEST_LINE + 1];
    snprintf(path, sizeof path, "%.*s", (int)span_length(name), name.begin);
    span bytes;
    return planner_agrees(self, saved_file_write(self, &bytes)) &&
           self->store(self->store_context, self->reader, path, bytes);
}
