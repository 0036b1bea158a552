/* The commands that change the list of jobs. */
#include "output/standing.h"
#include "serve/reply.h"
#include "serve/verbs.h"
#include "serve/words.h"
#include "simulator/shelves.h"

#include <inttypes.h>

/* The keys of KEY=VALUE, and the bits of a set of them. */
enum {
    TO,
    PRIORITY,
    RELEASE,
    DUE,
    AFTER,
    KEY_COUNT
};

#define BIT(key) (1U << (key))
#define KEYS_OF_ADD (BIT(PRIORITY) | BIT(RELEASE) | BIT(DUE) | BIT(AFTER))
#define KEYS_OF_UPDATE (BIT(TO) | BIT(PRIORITY) | BIT(RELEASE) | BIT(DUE))

static const char *const key_names[KEY_COUNT] = {"to", "priority", "release", "due", "after"};

typedef struct job_draft {
    sqb_crane_job job;
    uint32_t given_keys;
    uint32_t after[SQB_MAX_AFTER];
    uint32_t after_count;
} job_draft;

static bool follow_if_open(server *self, span name, job_draft *draft) {
    const named_job *earlier = roster_find_name(&self->open, name);
    if (earlier == NULL) {
        return true;
    }
    for (uint32_t i = 0; i < draft->after_count; i++) {
        if (draft->after[i] == earlier->id) {
            return true;
        }
    }
    if (draft->after_count == SQB_MAX_AFTER) {
        return REFUSE(self->reader, 0, "`after` names over %d open jobs; add the rest with `link`",
                      SQB_MAX_AFTER);
    }
    draft->after[draft->after_count++] = earlier->id;
    return true;
}

/* A name may hold commas itself, so the whole word is tried first. */
static bool take_after(server *self, span *rest, job_draft *draft) {
    span names = span_next_word(rest, "");
    if (roster_find_name(&self->open, names) != NULL) {
        return follow_if_open(self, names, draft);
    }
    while (!span_is_empty(names)) {
        if (!follow_if_open(self, span_next_word(&names, ","), draft)) {
            return false;
        }
    }
    return true;
}

static bool take_time(server *self, span *rest, const char *what, int64_t *time) {
    span after_word = *rest;
    if (span_is(span_next_word(&after_word, ""), "none")) {
        *rest = after_word;
        *time = 0;
        return true;
    }
    return take_number(self, rest, what, 0, SQB_MAX_TIME, time);
}

static bool take_priority(server *self, span *rest, uint8_t *priority) {
    int64_t number = 0;
    const bool is_taken = take_number(self, rest, "`priority`", 0, UINT8_MAX, &number);
    *priority = (uint8_t)number;
    return is_taken;
}

static bool take_value(server *self, span *rest, uint32_t key, job_draft *draft) {
    switch (key) {
    case TO:
        return take_destination(self, rest, &draft->job.to);
    case PRIORITY:
        return take_priority(self, rest, &draft->job.priority);
    case RELEASE:
        return take_time(self, rest, "`release`", &draft->job.release);
    case DUE:
        return take_time(self, rest, "`due`", &draft->job.due);
    default:
        return take_after(self, rest, draft);
    }
}

static bool take_pairs(server *self, span rest, uint32_t allowed_keys, job_draft *draft) {
    while (has_more_words(rest)) {
        span name;
        if (!take_key(self, &rest, &name)) {
            return false;
        }
        uint32_t key = 0;
        while (key < KEY_COUNT && !span_is(name, key_names[key])) {
            key++;
        }
        if ((allowed_keys & BIT(key)) == 0) {
            return REFUSE(self->reader, 0, "there is no key '%.*s' here; the form is `%s`",
                          SHOWN(name), self->usage);
        }
        if (key != AFTER && (draft->given_keys & BIT(key)) != 0) {
            return REFUSE(self->reader, 0, "`%s` is given twice", key_names[key]);
        }
        draft->given_keys |= BIT(key);
        if (!take_value(self, &rest, key, draft)) {
            return false;
        }
    }
    return true;
}

static bool can_admit(server *self, span name) {
    if (span_length(name) > LONGEST_JOB_NAME) {
        return REFUSE(self->reader, 0, "the id is over the limit of %u bytes", LONGEST_JOB_NAME);
    }
    if (roster_find_name(&self->open, name) != NULL) {
        return REFUSE(self->reader, 0, "the job '%.*s' is already open", SHOWN(name));
    }
    return self->open.count < self->open.capacity ||
           REFUSE(self->reader, 0, "the list is full: --capacity is %" PRIu32, self->open.capacity);
}

static bool refuse_by_stock(server *self, const sqb_crane_job *job, sqb_error error) {
    const bool may_be_relocated =
        error == SQB_ERROR_SLOT_EMPTY && has_rear(&self->aisle->crane, job->from);
    return REFUSE(self->reader, 0, "%s; if %sthe stock is wrong, correct it with `stock`",
                  explain_stock_error(self->aisle, self->planner, job, error).text,
                  may_be_relocated ? "no relocation took it and " : "");
}

bool serve_add(server *self, span rest) {
    job_draft draft = {.job.id = roster_unused_id(&self->open)};
    span name;
    if (!take_word(self, &rest, &name) || !take_place(self, &rest, &draft.job.from) ||
        !take_destination(self, &rest, &draft.job.to) ||
        !take_pairs(self, rest, KEYS_OF_ADD, &draft) || !can_admit(self, name)) {
        return false;
    }
    /* Named first, since a cycle is told in names. */
    roster_add(&self->open, draft.job.id, name);
    const sqb_error error =
        sqb_planner_add(self->planner, &draft.job, draft.after, draft.after_count);
    const bool is_added = is_stock_error(error) ? refuse_by_stock(self, &draft.job, error)
                                                : planner_agrees(self, error);
    if (!is_added) {
        roster_remove(&self->open, roster_find_id(&self->open, draft.job.id));
    }
    return is_added;
}

/* As planner_agrees, but `too_late` says what a begun job no longer allows. */
static bool agrees_unless_begun(server *self, sqb_error error, const named_job *job,
                                const char *too_late) {
    return error == SQB_ERROR_JOB_COMMITTED
               ? REFUSE(self->reader, 0, "'%.*s' is begun, and %s", SHOWN(job_name(job)), too_late)
               : planner_agrees(self, error);
}

bool serve_update(server *self, span rest) {
    const named_job *job = NULL;
    sqb_standing standing;
    if (!take_open_job(self, &rest, &job) ||
        !planner_agrees(self, sqb_planner_standing(self->planner, job->id, &standing))) {
        return false;
    }
    job_draft draft = {.job = standing.job};
    if (!take_pairs(self, rest, KEYS_OF_UPDATE, &draft)) {
        return false;
    }
    if (draft.given_keys == 0) {
        return refuse_usage(self);
    }
    sqb_error error = sqb_planner_update(self->planner, &draft.job);
    if (is_stock_error(error)) {
        return refuse_by_stock(self, &draft.job, error);
    }
    if (error == SQB_ERROR_OUT_OF_TURN) {
        return REFUSE(self->reader, 0, "another open job has a claim on that slot or its lane");
    }
    if (error == SQB_OK && standing.reason == SQB_NEEDS_A_PLACE &&
        (draft.given_keys & BIT(TO)) != 0) {
        error = sqb_planner_try_again(self->planner, draft.job.id);
    }
    return agrees_unless_begun(self, error, job, "cannot be changed until its drop is reported");
}

bool serve_link(server *self, span rest) {
    span name;
    const named_job *later = NULL;
    if (!take_word(self, &rest, &name) || !take_open_job(self, &rest, &later) ||
        !take_end(self, rest)) {
        return false;
    }
    const named_job *earlier = roster_find_name(&self->open, name);
    return earlier == NULL ||
           agrees_unless_begun(self, sqb_planner_link(self->planner, earlier->id, later->id), later,
                               "cannot be made to follow another job");
}

bool serve_cancel(server *self, span rest) {
    const named_job *job = NULL;
    if (!take_open_job(self, &rest, &job) || !take_end(self, rest) ||
        !agrees_unless_begun(self, sqb_planner_cancel(self->planner, job->id), job,
                             "cannot be cancelled; send its load elsewhere with `update`")) {
        return false;
    }
    roster_remove(&self->open, job);
    return true;
}
