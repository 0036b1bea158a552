#include "output/timeline.h"

#include "output/columns.h"
#include "output/escape.h"
#include "output/stop_list.h"

#include <inttypes.h>

static const char *const headings[] = {"id", "from", "to"};

/* One job of the plan. */
typedef struct row {
    timed_job job;
    span texts[COUNT_OF(headings)];
    slot_text rooms[2];
} row;

static timed_job time_whole_job(const sqb_crane_job *job, const sqb_crane_state *before) {
    const sqb_crane_state *after = before + 1;
    return (timed_job){.from = job->from,
                       .to = job->to,
                       .start = before->time,
                       .wait = after->pick - after->arrival,
                       .pick = after->pick,
                       .finish = after->time,
                       .late = after->lateness - before->lateness};
}

static void fill_row(row *line, const crane_report *plan, uint32_t position) {
    const sqb_node index = plan->found->best.order[position];
    line->job = plan->by_stops != NULL
                    ? plan->by_stops->jobs[index]
                    : time_whole_job(&plan->list->jobs[index], &plan->states[position]);
    line->texts[0] = plan->list->ids.names[index];
    line->texts[1] = place_name(plan->aisle, line->job.from, &line->rooms[0]);
    line->texts[2] = place_name(plan->aisle, line->job.to, &line->rooms[1]);
}

static void put_json_baseline(FILE *out, const crane_report *plan, const char *name,
                              const baseline *rule) {
    if (rule->is_incomplete) {
        fprintf(out, ", \"%s_cost\": null, \"%s_lateness\": null", name, name);
    } else {
        fprintf(out, ", \"%s_cost\": %" PRId64 ", \"%s_lateness\": %" PRId64, name,
                cost_of(plan, &rule->end), name, rule->end.lateness);
    }
}

static void put_json_job(FILE *out, const crane_report *plan, uint32_t position) {
    row line;
    const timed_job *job = &line.job;
    fill_row(&line, plan, position);
    fputc('{', out);
    for (size_t field = 0; field < COUNT_OF(headings); field++) {
        fprintf(out, "\"%s\": ", headings[field]);
        put_json_string(out, line.texts[field]);
        fputs(", ", out);
    }
    fprintf(out,
            "\"start\": %" PRId64 ", \"wait\": %" PRId64 ", \"pick\": %" PRId64
            ", \"finish\": %" PRId64 ", \"late\": %" PRId64,
            job->start - EPOCH, job->wait, job->pick - EPOCH, job->finish - EPOCH, job->late);
    if (plan->by_stops != NULL) {
        fprintf(out, ", \"fork\": %d", job->fork);
    }
    fputc('}', out);
}

static void report_json(FILE *out, const crane_report *plan) {
    fputc('{', out);
    report_json_members(out, plan->found);
    fprintf(out, ", \"working\": %" PRId64 ", \"finish\": %" PRId64, plan->end.working,
            finish_of(&plan->end));
    put_json_baseline(out, plan, "listed", &plan->listed);
    put_json_baseline(out, plan, "nearest", &plan->nearest);
    fputs(", \"timeline\": [", out);
    for (uint32_t i = 0; i < plan->found->best.length; i++) {
        fputs(i == 0 ? "" : ", ", out);
        put_json_job(out, plan, i);
    }
    fputc(']', out);
    if (plan->by_stops != NULL) {
        put_stop_members(out, plan);
    }
    fputs("}\n", out);
}

static void put_job_table(FILE *out, const crane_report *plan) {
    const uint32_t count = plan->found->best.length;
    const span heads[] = {span_of(headings[0]), span_of(headings[1]), span_of(headings[2])};
    columns table = {.count = COUNT_OF(heads)};
    row line;
    columns_fit(&table, heads);
    for (uint32_t i = 0; i < count; i++) {
        fill_row(&line, plan, i);
        columns_fit(&table, line.texts);
    }
    columns_put(out, &table, heads);
    fputs("  start s    pick s  finish s\n", out);
    for (uint32_t i = 0; i < count; i++) {
        fill_row(&line, plan, i);
        columns_put(out, &table, line.texts);
        put_times(out, line.job.start - EPOCH, line.job.pick - EPOCH, line.job.finish - EPOCH);
        put_delays(out, line.job.wait, line.job.late);
        fputc('\n', out);
    }
}

static void put_saving(FILE *out, const crane_report *plan, const char *name,
                       const baseline *rule) {
    if (rule->is_incomplete) {
        return;
    }
    fprintf(out, "saving       %.1f%% against %s%s, which takes %" PRId64 " ms",
            saving_against(plan, rule), name, plan->aisle->crane.forks > 1 ? " with one fork" : "",
            cost_of(plan, &rule->end));
    if (rule->end.lateness != 0) {
        fprintf(out, " and is %" PRId64 " ms late", rule->end.lateness);
    }
    fputc('\n', out);
}

static void report_text(FILE *out, const crane_report *plan) {
    const sqb_result *best = &plan->found->best;
    const sqb_crane_state *end = &plan->end;
    (plan->by_stops != NULL ? put_stop_table : put_job_table)(out, plan);
    if (plan->aisle->crane.park != NULL) {
        fprintf(out, "parked at %.1f s\n", seconds_of(finish_of(end)));
    }
    fprintf(out, "\nstatus       %s\nworking time %" PRId64 " ms\n", status_text(plan->found),
            end->working);
    if (plan->minimises_finish || finish_of(end) != end->working) {
        fprintf(out, "finish       %" PRId64 " ms\n", finish_of(end));
    }
    if (best->status == SQB_LATE) {
        fprintf(out, "lateness     %" PRId64 " ms\n", best->lateness);
    } else if (best->status != SQB_OPTIMAL && plan->by_stops == NULL) {
        fprintf(out, "lower bound  %" PRId64 " ms\n", best->lower_bound);
    }
    if (plan->by_stops != NULL) {
        put_stop_counts(out, plan);
    }
    put_saving(out, plan, "the listed order", &plan->listed);
    put_saving(out, plan, "nearest neighbour", &plan->nearest);
    report_effort(out, plan->found);
}

void report_timeline(FILE *out, const crane_report *plan, bool as_json) {
    (as_json ? report_json : report_text)(out, plan);
}
