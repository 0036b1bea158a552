#include "machine/loading.h"

#include "machine/refusals.h"
#include "messages.h"
#include "output/explain.h"
#include "search.h"
#include "system/files.h"

#include <inttypes.h>

static void note_unused_columns(const char *path, const name_list *unused) {
    explanation names = {0};
    for (uint32_t i = 0; i < unused->count; i++) {
        explanation_add(&names, "%s'%.*s'", i == 0 ? "" : ", ", SHOWN(unused->names[i]));
    }
    if (unused->count != 0) {
        complain("%s: note: %s %s %s ignored, as is any but id, product, duration, release, due, "
                 "weight, after and directly_after",
                 path, unused->count == 1 ? "the column" : "the columns", names.text,
                 unused->count == 1 ? "is" : "are");
    }
}

static void note_ignored_row(const char *path, const product_table *source) {
    if (source->ignored_line != 0) {
        complain("%s:%" PRIu32 ": note: this row is taken for totals or a remark, not for a state",
                 path, source->ignored_line);
    }
}

/* A misspelt row of a product that has no job would otherwise pass for the starting state. */
static void note_doubtful_state(const char *path, const machine_list *read) {
    const name_list *columns = &read->times.csv.columns;
    for (uint32_t i = 0; i < columns->count; i++) {
        const span name = columns->names[i];
        if (!name_find(&read->times.rows, name, &(uint32_t){0}) && !is_name_of_totals(name)) {
            complain("%s: note: the row '%.*s' is taken for the starting state, though the column "
                     "'%.*s' has no row",
                     path, SHOWN(read->products.state), SHOWN(name));
            return;
        }
    }
}

bool load_machine_list(const request *asked, reading *reader, machine_list *read) {
    machine_input input = {.has_costs = asked->costs != NULL, .from = asked->from};
    if (asked->method->sequence == NULL) {
        return COMPLAIN("--method %s is for flow shops", asked->method->name);
    }
    for (machine_file file = JOBS_FILE; file < MACHINE_FILE_COUNT; file++) {
        const char *path = path_of(asked, file);
        if (path != NULL && !load_text(reader, path, &input.texts[file])) {
            return false;
        }
    }
    /* A misnamed column may be the very cause of a refusal. */
    const bool is_read = read_machine_list(reader, &input, read);
    note_unused_columns(asked->file, &read->written.unused_columns);
    if (!accepted(is_read, path_of(asked, read->refused_file), reader)) {
        return false;
    }
    note_ignored_row(asked->changeovers, &read->times);
    note_ignored_row(asked->costs, &read->costs);
    if (asked->from == NULL && !span_is_empty(read->products.state)) {
        note_doubtful_state(asked->changeovers, read);
    }
    read->list.objective = asked->minimises_finish ? SQB_EARLIEST_FINISH : SQB_LEAST_CHANGEOVER;
    return true;
}

/* Points `changeovers` to a copy of its cells, in which the forbidden ones are 0. */
static bool allow_all(reading *reader, const cost_list *cells, sqb_changeovers *changeovers) {
    if (cells->count == 0) {
        return true;
    }
    int32_t *copy = TAKE(reader, int32_t, cells->count);
    if (copy == NULL) {
        return false;
    }
    for (size_t i = 0; i < cells->count; i++) {
        copy[i] = cells->values[i] != SQB_FORBIDDEN ? cells->values[i] : 0;
    }
    changeovers->between = copy;
    if (changeovers->first != NULL) {
        changeovers->first = copy + (changeovers->first - cells->values);
    }
    return true;
}

/* An order shows that the checks are over, and without forbidden changeovers one follows at once.
 */
bool check_machine_list(const request *asked, reading *reader, const machine_list *read) {
    sqb_job_list list = read->list;
    const size_t size = sqb_jobs_arena_minimum(&list);
    void *arena = reading_reserve(reader, size);
    if (!accepted(arena != NULL && allow_all(reader, &read->times.values, &list.times) &&
                      allow_all(reader, &read->costs.values, &list.costs),
                  asked->file, reader)) {
        return false;
    }
    sqb_fault fault = {0};
    const sqb_options options = {.fault = &fault};
    sqb_solver *solver = NULL;
    sqb_jobs_start(&solver, arena, size, &list, &sqb_method_auto, &options);
    search_through_checks(solver,
                          (uint64_t)list.job_count * list.job_count + list.precedence_count);
    return fault.error == SQB_OK || refuse_list(asked, read, &fault);
}

bool load_earlier_plan(const request *asked, reading *reader, const machine_list *read,
                       earlier_plan *earlier) {
    span text;
    if (!load_text(reader, asked->initial, &text) ||
        !accepted(read_earlier_plan(reader, text, &read->written.ids, earlier), asked->initial,
                  reader)) {
        return false;
    }
    complain("%s: note: jobs kept %" PRIu32 ", dropped %" PRIu32 ", added %" PRIu32 "%s",
             asked->initial, earlier->kept, earlier->dropped, read->list.job_count - earlier->kept,
             earlier->kept == 0 ? "; it names no job of the list, so the search begins afresh"
                                : "");
    return true;
}
