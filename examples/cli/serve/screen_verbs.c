/* The commands for an operator's screen, which change nothing. */
#include "output/escape.h"
#include "output/explain.h"
#include "serve/reply.h"
#include "serve/verbs.h"
#include "serve/words.h"

#include <inttypes.h>

static const char *const standing_names[] = {
    [SQB_READY] = "ready", [SQB_UNDER_WAY] = "under_way",       [SQB_NEEDS_A_PLACE] = "needs_place",
    [SQB_HELD] = "held",   [SQB_NOT_RELEASED] = "not_released", [SQB_BEHIND] = "behind"};

static sqb_standing standing_of(const server *self, const named_job *job) {
    sqb_standing standing = {0};
    (void)sqb_planner_standing(self->planner, job->id, &standing); /* it has every named job */
    return standing;
}

static explanation explain_standing(const server *self, const sqb_standing *standing) {
    explanation told = {0};
    slot_text room;
    span name;
    switch (standing->reason) {
    case SQB_UNDER_WAY:
        explanation_add(&told, "its %s is under way", standing->is_on_fork ? "drop" : "pick");
        break;
    case SQB_NEEDS_A_PLACE:
        name = full_place_name(self->aisle, standing->job.to, &room);
        explanation_add(&told, "%.*s was occupied, so it needs an `update` with `to`", SHOWN(name));
        break;
    case SQB_HELD:
        name = full_place_name(self->aisle, standing->place, &room);
        explanation_add(&told, "%.*s is held", SHOWN(name));
        break;
    case SQB_NOT_RELEASED:
        explanation_add(&told, "it is not released until %" PRId64, standing->job.release);
        break;
    case SQB_BEHIND:
        name = job_name(roster_find_id(&self->open, standing->other));
        explanation_add(&told, "'%.*s' must go first", SHOWN(name));
        break;
    default:
        explanation_add(&told, "it waits only for its turn");
        break;
    }
    return told;
}

bool refuse_by_standing(server *self, const named_job *job) {
    const sqb_standing standing = standing_of(self, job);
    return REFUSE(self->reader, 0, "'%.*s' cannot go: %s", SHOWN(job_name(job)),
                  explain_standing(self, &standing).text);
}

static void reply_time(server *self, const char *key, int64_t time) {
    if (time != 0) {
        fprintf(reply_key(self, key), "%" PRId64, time);
    } else {
        fputs("null", reply_key(self, key));
    }
}

/* The members that follow a job's name. */
static void reply_standing(server *self, const named_job *job) {
    const sqb_standing standing = standing_of(self, job);
    reply_key(self, "from");
    put_place(self, standing.job.from);
    reply_key(self, "to");
    put_place(self, standing.job.to);
    fprintf(reply_key(self, "priority"), "%d", standing.job.priority);
    reply_time(self, "release", standing.job.release);
    reply_time(self, "due", standing.job.due);
    reply_flag(self, "on_fork", standing.is_on_fork);
    put_json_string(reply_key(self, "standing"), span_of(standing_names[standing.reason]));
    if (standing.reason == SQB_HELD) {
        reply_key(self, "place");
        put_place(self, standing.place);
    } else if (standing.reason == SQB_BEHIND) {
        reply_key(self, "other");
        put_job(self, standing.other);
    }
    const explanation told = explain_standing(self, &standing);
    put_json_string(reply_key(self, "reason"), span_of(told.text));
}

bool serve_why(server *self, span rest) {
    const named_job *job = NULL;
    if (!take_open_job(self, &rest, &job) || !take_end(self, rest)) {
        return false;
    }
    put_json_string(reply_key(self, "job"), job_name(job));
    reply_standing(self, job);
    return true;
}

bool serve_jobs(server *self, span rest) {
    if (!take_end(self, rest)) {
        return false;
    }
    fprintf(reply_key(self, "capacity"), "%" PRIu32, self->open.capacity);
    FILE *out = reply_key(self, "jobs");
    fputc('[', out);
    for (uint32_t i = 0; i < self->open.count; i++) {
        fputs(i == 0 ? "{\"job\": " : ", {\"job\": ", out);
        put_json_string(out, job_name(&self->open.jobs[i]));
        reply_standing(self, &self->open.jobs[i]);
        fputc('}', out);
    }
    fputc(']', out);
    return true;
}
