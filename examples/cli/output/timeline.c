#include "output/timeline.h"

#include "output/escape.h"

#include <inttypes.h>

/* One job of the plan, in the file's time. */
typedef struct row {
    span texts[3]; /* id, from, to */
    slot_text rooms[2];
    int64_t start;
    int64_t wait;
    int64_t pick;
    int64_t finish;
    int64_t late;
} row;

static void fill_row(row *line, const crane_report *plan, uint32_t position) {
    const sqb_node index = plan->found->best.order[position];
    const sqb_crane_state *before = &plan->states[position];
    const sqb_crane_state *after = before + 1;
    line->texts[0] = plan->list->ids.names[index];
    line->texts[1] = place_name(plan->aisle, plan->list->jobs[index].from, &line->rooms[0]);
    line->texts[2] = place_name(plan->aisle, plan->list->jobs[index].to, &line->rooms[1]);
    line->start = before->time - EPOCH;
    line->wait = after->pick - after->arrival;
    line->pick = after->pick - EPOCH;
    line->finish = after->time - EPOCH;
    line->late = after->lateness - before->lateness;
}

double saving_against(const crane_report *plan, const sqb_crane_state *other) {
    const int64_t cost = cost_of(plan, other);
    return cost != 0 ? 100 * (double)(cost - plan->found->best.cost) / (double)cost : 0;
}

static const char *const headings[] = {"id", "from", "to"};

static void report_json(FILE *out, const crane_report *plan) {
    fputc('{', out);
    report_json_members(out, plan->found);
    fprintf(out, ", \"working\": %" PRId64 ", \"finish\": %" PRId64, end_of_plan(plan)->working,
            finish_of(end_of_plan(plan)));
    fprintf(out,
            ", \"listed_cost\": %" PRId64 ", \"listed_lateness\": %" PRId64
            ", \"nearest_cost\": %" PRId64 ", \"nearest_lateness\": %" PRId64 ", \"timeline\": [",
            cost_of(plan, &plan->listed), plan->listed.lateness, cost_of(plan, &plan->nearest),
            plan->nearest.lateness);
    for (uint32_t i = 0; i < plan->found->best.length; i++) {
        row line;
        fill_row(&line, plan, i);
        fputs(i == 0 ? "{" : ", {", out);
        for (size_t field = 0; field < COUNT_OF(headings); field++) {
            fprintf(out, "\"%s\": ", headings[field]);
            put_json_string(out, line.texts[field]);
            fputs(", ", out);
        }
        fprintf(out,
                "\"start\": %" PRId64 ", \"wait\": %" PRId64 ", \"pick\": %" PRId64
                ", \"finish\": %" PRId64 ", \"late\": %" PRId64 "}",
                line.start, line.wait, line.pick, line.finish, line.late);
    }
    fputs("]}\n", out);
}

static void put_row(FILE *out, const row *line, const int *widths) {
    for (size_t field = 0; field < COUNT_OF(headings); field++) {
        put_plain(out, line->texts[field]);
        fprintf(out, "%*s", widths[field] + 2 - text_width(line->texts[field]), "");
    }
    fprintf(out, "%9.1f %9.1f %9.1f", seconds_of(line->start), seconds_of(line->pick),
            seconds_of(line->finish));
    if (line->wait != 0) {
        fprintf(out, "  waits %.1f s", seconds_of(line->wait));
    }
    if (line->late != 0) {
        fprintf(out, "  %.1f s late", seconds_of(line->late));
    }
    fputc('\n', out);
}

static void put_table(FILE *out, const crane_report *plan) {
    const uint32_t count = plan->found->best.length;
    int widths[COUNT_OF(headings)] = {4, 4, 4};
    row line;
    for (uint32_t i = 0; i < count; i++) {
        fill_row(&line, plan, i);
        for (size_t field = 0; field < COUNT_OF(headings); field++) {
            const int width = text_width(line.texts[field]);
            widths[field] = width > widths[field] ? width : widths[field];
        }
    }
    for (size_t field = 0; field < COUNT_OF(headings); field++) {
        fprintf(out, "%-*s", widths[field] + 2, headings[field]);
    }
    fputs("  start s    pick s  finish s\n", out);
    for (uint32_t i = 0; i < count; i++) {
        fill_row(&line, plan, i);
        put_row(out, &line, widths);
    }
    if (plan->aisle->crane.park != NULL) {
        fprintf(out, "parked at %.1f s\n", seconds_of(finish_of(end_of_plan(plan))));
    }
}

static void put_saving(FILE *out, const crane_report *plan, const char *rule,
                       const sqb_crane_state *other) {
    fprintf(out, "saving       %.1f%% against %s, which takes %" PRId64 " ms",
            saving_against(plan, other), rule, cost_of(plan, other));
    if (other->lateness != 0) {
        fprintf(out, " and is %" PRId64 " ms late", other->lateness);
    }
    fputc('\n', out);
}

void report_timeline(FILE *out, const crane_report *plan, bool as_json) {
    const sqb_result *best = &plan->found->best;
    const sqb_crane_state *end = end_of_plan(plan);
    if (as_json) {
        report_json(out, plan);
        return;
    }
    put_table(out, plan);
    fprintf(out, "\nstatus       %s\nworking time %" PRId64 " ms\n", sqb_status_text(best->status),
            end->working);
    if (plan->minimises_finish || finish_of(end) != end->working) {
        fprintf(out, "finish       %" PRId64 " ms\n", finish_of(end));
    }
    if (best->status == SQB_LATE) {
        fprintf(out, "lateness     %" PRId64 " ms\n", best->lateness);
    } else if (best->status != SQB_OPTIMAL) {
        fprintf(out, "lower bound  %" PRId64 " ms\n", best->lower_bound);
    }
    put_saving(out, plan, "the listed order", &plan->listed);
    put_saving(out, plan, "nearest neighbour", &plan->nearest);
    report_effort(out, plan->found);
}
