#include "output/stop_list.h"

#include "output/columns.h"
#include "output/escape.h"
#include "output/standing.h"

#include <inttypes.h>

/* ---- For people ---- */

typedef struct row {
    span texts[MOST_COLUMNS];
    number_text numbers[2];
    slot_text room;
} row;

static void fill_row(row *line, const crane_report *plan, uint32_t stop, uint32_t index) {
    static const name_list numbers = {0};
    const sqb_operation *operation = &plan->by_stops->stops[stop].stop.operations[index];
    line->texts[0] = name_of(&numbers, stop, &line->numbers[0]);
    line->texts[1] = name_of(&numbers, operation->fork - 1U, &line->numbers[1]);
    line->texts[2] = span_of(action_name(operation));
    line->texts[3] =
        operation->is_relocation ? span_of("-") : plan->list->ids.names[operation->job];
    line->texts[4] = place_name(plan->aisle, operation->place, &line->room);
}

static void put_remarks(FILE *out, const crane_report *plan, const timed_stop *timed,
                        uint32_t index) {
    const sqb_operation *operation = &timed->stop.operations[index];
    const bool is_drop = operation->action == SQB_ACTION_DROP;
    slot_text room;
    if (operation->is_relocation) {
        fputs("  relocation", out);
        if (is_drop) {
            fputs(" from ", out);
            put_plain(out, place_name(plan->aisle, operation->origin, &room));
        }
        if (timed->load_of[index] != NO_LISTED_JOB) {
            fputs(", the load of ", out);
            put_plain(out, plan->list->ids.names[timed->load_of[index]]);
        }
    } else if (is_chosen_slot(plan, operation)) {
        fputs("  chosen in ", out);
        put_plain(out, place_name(plan->aisle, plan->list->jobs[operation->job].to, &room));
    }
    const bool ends_job = is_drop && !operation->is_relocation;
    put_delays(out, index == 0 ? timed->wait : 0,
               ends_job ? plan->by_stops->jobs[operation->job].late : 0);
}

void put_stop_table(FILE *out, const crane_report *plan) {
    const stop_plan *by_stops = plan->by_stops;
    const span heads[] = {span_of("stop"), span_of("fork"), span_of("action"), span_of("id"),
                          span_of("place")};
    columns table = {.count = COUNT_OF(heads)};
    row line;
    columns_fit(&table, heads);
    for (uint32_t stop = 0; stop < by_stops->stop_count; stop++) {
        for (uint32_t i = 0; i < by_stops->stops[stop].stop.operation_count; i++) {
            fill_row(&line, plan, stop, i);
            columns_fit(&table, line.texts);
        }
    }
    columns_put(out, &table, heads);
    fputs("  start s   begin s  finish s\n", out);
    for (uint32_t stop = 0; stop < by_stops->stop_count; stop++) {
        const timed_stop *timed = &by_stops->stops[stop];
        for (uint32_t i = 0; i < timed->stop.operation_count; i++) {
            fill_row(&line, plan, stop, i);
            columns_put(out, &table, line.texts);
            put_times(out, timed->start - EPOCH, timed->begin - EPOCH, timed->finish - EPOCH);
            put_remarks(out, plan, timed, i);
            fputc('\n', out);
        }
    }
}

void put_stop_counts(FILE *out, const crane_report *plan) {
    const stop_plan *by_stops = plan->by_stops;
    if (by_stops->undone_count != 0) {
        fprintf(out, "undone       %" PRIu32 " of %" PRIu32 " jobs\n", by_stops->undone_count,
                plan->list->ids.count);
    }
    fprintf(out, "stops        %" PRIu32 "\nrelocations  %" PRIu32 "\n", by_stops->stop_count,
            by_stops->relocations);
}

explanation explain_undone(const crane_report *plan, const sqb_standing *standing) {
    const bool is_behind = standing->reason == SQB_BEHIND;
    return explain_standing(plan->aisle, standing,
                            is_behind ? plan->list->ids.names[standing->other] : span_of(""));
}

/* ---- JSON ---- */

static void put_job(FILE *out, const crane_report *plan, const char *lead, uint32_t job) {
    fputs(lead, out);
    if (job != NO_LISTED_JOB) {
        put_json_string(out, plan->list->ids.names[job]);
    } else {
        fputs("null", out);
    }
}

static void put_place(FILE *out, const crane_report *plan, const char *key, sqb_location place) {
    slot_text room;
    fprintf(out, ", \"%s\": ", key);
    put_json_string(out, place_name(plan->aisle, place, &room));
}

static void put_operation(FILE *out, const crane_report *plan, const timed_stop *timed,
                          uint32_t index) {
    const sqb_operation *operation = &timed->stop.operations[index];
    put_job(out, plan, "{\"job\": ", operation->is_relocation ? NO_LISTED_JOB : operation->job);
    fprintf(out, ", \"action\": \"%s\"", action_name(operation));
    put_place(out, plan, "place", operation->place);
    fprintf(out, ", \"fork\": %d", operation->fork);
    if (operation->is_relocation) {
        put_place(out, plan, "from", operation->origin);
        put_job(out, plan, ", \"load_of\": ", timed->load_of[index]);
    } else if (is_chosen_slot(plan, operation)) {
        put_place(out, plan, "zone", plan->list->jobs[operation->job].to);
    }
    fputc('}', out);
}

static void put_stop(FILE *out, const crane_report *plan, const timed_stop *timed) {
    fprintf(out,
            "{\"position\": [%" PRId32 ", %" PRId32 "], \"start\": %" PRId64 ", \"wait\": %" PRId64
            ", \"begin\": %" PRId64 ", \"finish\": %" PRId64 ", \"operations\": [",
            timed->stop.position.x, timed->stop.position.y, timed->start - EPOCH, timed->wait,
            timed->begin - EPOCH, timed->finish - EPOCH);
    for (uint32_t i = 0; i < timed->stop.operation_count; i++) {
        fputs(i == 0 ? "" : ", ", out);
        put_operation(out, plan, timed, i);
    }
    fputs("]}", out);
}

static void put_undone(FILE *out, const crane_report *plan, const sqb_standing *standing) {
    const explanation told = explain_undone(plan, standing);
    put_job(out, plan, "{\"id\": ", standing->job.id);
    fprintf(out, ", \"standing\": \"%s\", \"on_fork\": %s, \"reason\": ", standing_name(standing),
            standing->is_on_fork ? "true" : "false");
    put_json_string(out, span_of(told.text));
    fputc('}', out);
}

void put_stop_members(FILE *out, const crane_report *plan) {
    const stop_plan *by_stops = plan->by_stops;
    fprintf(out, ", \"relocations\": %" PRIu32 ", \"stops\": [", by_stops->relocations);
    for (uint32_t i = 0; i < by_stops->stop_count; i++) {
        fputs(i == 0 ? "" : ", ", out);
        put_stop(out, plan, &by_stops->stops[i]);
    }
    fputs("], \"undone\": [", out);
    for (uint32_t i = 0; i < by_stops->undone_count; i++) {
        fputs(i == 0 ? "" : ", ", out);
        put_undone(out, plan, &by_stops->undone[i]);
    }
    fputc(']', out);
}
