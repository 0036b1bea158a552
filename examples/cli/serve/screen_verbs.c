/* The commands for an operator's screen, which change nothing. */
#include "output/escape.h"
#include "output/standing.h"
#include "serve/reply.h"
#include "serve/verbs.h"
#include "serve/words.h"

#include <inttypes.h>

static sqb_standing standing_of(const server *self, const named_job *job) {
    sqb_standing standing = {0};
    (void)sqb_planner_standing(self->planner, job->id, &standing); /* it has every named job */
    return standing;
}

static explanation reason_of(const server *self, const sqb_standing *standing) {
    const named_job *other = roster_find_id(&self->open, standing->other);
    return explain_standing(self->aisle, standing, other != NULL ? job_name(other) : span_of(""));
}

bool refuse_by_standing(server *self, const named_job *job) {
    const sqb_standing standing = standing_of(self, job);
    return REFUSE(self->reader, 0, "'%.*s' cannot go: %s", SHOWN(job_name(job)),
                  reason_of(self, &standing).text);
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
    if (self->has_stock) {
        reply_flag(self, "being_relocated", standing.is_being_relocated);
    }
    put_json_string(reply_key(self, "standing"), span_of(standing_name(&standing)));
    if (standing_has_place(&standing)) {
        reply_key(self, "place");
        put_place(self, standing.place);
    } else if (standing.reason == SQB_BEHIND) {
        reply_key(self, "other");
        put_job(self, roster_find_id(&self->open, standing.other));
    }
    const explanation told = reason_of(self, &standing);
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
