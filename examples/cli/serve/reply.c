/* `ok` is always the first member, for hosts that read no further. */
#include "serve/reply.h"

#include "output/escape.h"
#include "output/explain.h"

static void begin_success(server *self) {
    if (!self->has_begun_reply) {
        fputs("{\"ok\": true", self->replies);
        self->has_begun_reply = true;
    }
}

FILE *reply_key(server *self, const char *key) {
    begin_success(self);
    fprintf(self->replies, ", \"%s\": ", key);
    return self->replies;
}

void reply_flag(server *self, const char *key, bool value) {
    fputs(value ? "true" : "false", reply_key(self, key));
}

void put_job(const server *self, const named_job *job) {
    if (job != NULL) {
        put_json_string(self->replies, job_name(job));
    } else {
        fputs("null", self->replies);
    }
}

void put_place(const server *self, sqb_location place) {
    slot_text room;
    put_json_string(self->replies, full_place_name(self->aisle, place, &room));
}

void reply_end(server *self, bool is_ok) {
    if (is_ok) {
        begin_success(self);
    } else {
        fputs("{\"ok\": false, \"error\": ", self->replies);
        put_json_string(self->replies, span_of(self->reader->cause));
    }
    fputs("}\n", self->replies);
    self->has_begun_reply = false;
}

static bool refuse_cycle(server *self) {
    const uint32_t *ids = NULL;
    const uint32_t length = sqb_planner_conflict(self->planner, &ids);
    explanation told = {0};
    explanation_add(&told, "the rules would form a cycle");
    for (uint32_t i = 0; length != 0 && i <= length; i++) {
        const span name = job_name(roster_find_id(&self->open, ids[i % length]));
        explanation_add(&told, "%s'%.*s'", i == 0 ? ": " : " before ", SHOWN(name));
    }
    return REFUSE(self->reader, 0, "%s", told.text);
}

bool planner_agrees(server *self, sqb_error error) {
    switch (error) {
    case SQB_OK:
        return true;
    case SQB_ERROR_CYCLE:
        return refuse_cycle(self);
    case SQB_ERROR_PLANNER_FULL: /* the roster has already refused a job too many */
        return REFUSE(self->reader, 0, "there is no room for another link; raise --capacity");
    default:
        return REFUSE(self->reader, 0, "%s", sqb_error_text(error));
    }
}
