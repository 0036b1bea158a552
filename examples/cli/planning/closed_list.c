#include "planning/closed_list.h"

#include "messages.h"
#include "output/standing.h"
#include "system/files.h"

#include <inttypes.h>

bool closed_list_load(closed_list *work, const request *asked, reading *reader) {
    const rack *aisle = &work->crane.aisle;
    job_list *list = &work->list;
    span text;
    *work = (closed_list){.asked = asked};
    if (asked->method->sequence == NULL) {
        return COMPLAIN("--method %s is for flow shops", asked->method->name);
    }
    if (!running_crane_load(&work->crane, asked, reader) ||
        !load_text(reader, asked->file, &text) ||
        !accepted(read_jobs(reader, text, aisle, list) &&
                      (asked->has_stock || require_named_places(reader, aisle, list)),
                  asked->file, reader)) {
        return false;
    }
    if (!span_is_empty(list->ignored_column)) {
        complain("%s: note: the column '%.*s' is ignored, as is any but id, from, to, priority, "
                 "release, due and after",
                 asked->file, SHOWN(list->ignored_column));
    }
    work->crane.setup.capacity = list->ids.count != 0 ? list->ids.count : 1;
    work->crane.setup.link_capacity = list->link_count;
    return true;
}

bool closed_list_accepts(const closed_list *work, sqb_fault fault) {
    return fault.error == SQB_OK ||
           COMPLAIN("%s: %s", work->asked->file, explain_fault(&fault, &work->list.ids, 0).text);
}

static bool share_a_conveyor(const sqb_crane_job *a, const sqb_crane_job *b) {
    return a->from.side == SQB_STATION && b->from.side == SQB_STATION &&
           a->from.station == b->from.station && a->id < b->id;
}

/* Names the jobs of the cycle that `job` has closed, but for those that only queue between two
 * others on a conveyor. */
static bool refuse_cycle(const closed_list *work, const sqb_planner *planner, uint32_t job) {
    const sqb_crane_job *jobs = work->list.jobs;
    const uint32_t *ids = NULL;
    const uint32_t length = sqb_planner_conflict(planner, &ids);
    sqb_node cycle[MAX_JOBS];
    sqb_fault fault = {.error = SQB_ERROR_CYCLE, .cycle = cycle};
    for (uint32_t i = 0; i < length; i++) {
        if (!share_a_conveyor(&jobs[ids[(i + length - 1) % length]], &jobs[ids[i]]) ||
            !share_a_conveyor(&jobs[ids[i]], &jobs[ids[(i + 1) % length]])) {
            cycle[fault.cycle_length++] = (sqb_node)ids[i];
        }
    }
    return COMPLAIN("%s:%" PRIu32 ": %s", work->asked->file, work->list.lines[job],
                    explain_fault(&fault, &work->list.ids, 0).text);
}

static void complain_of_stock(const closed_list *work, const sqb_planner *planner,
                              const sqb_crane_job *job, sqb_error error) {
    complain("%s:%" PRIu32 ": '%.*s' cannot be done with the stock of %s: %s", work->asked->file,
             work->list.lines[job->id], SHOWN(work->list.ids.names[job->id]), work->asked->stock,
             explain_stock_error(&work->crane.aisle, planner, job, error).text);
}

/* Goes on past a job that the stock rules out, so that one run names several. */
static bool add_all_jobs(const closed_list *work, sqb_planner *planner, bool ignores_priorities) {
    uint32_t refused = 0;
    for (uint32_t i = 0; i < work->list.ids.count && refused < MOST_NAMED_JOBS; i++) {
        sqb_crane_job job = work->list.jobs[i];
        job.priority = ignores_priorities ? 0 : job.priority;
        const sqb_error error = sqb_planner_add(planner, &job, NULL, 0);
        if (error == SQB_ERROR_CYCLE) {
            return refuse_cycle(work, planner, i);
        }
        if (is_stock_error(error)) {
            complain_of_stock(work, planner, &job, error);
            refused++;
        } else if (!closed_list_accepts(work, (sqb_fault){.error = error})) {
            return false;
        }
    }
    return refused == 0;
}

bool closed_list_add_jobs(const closed_list *work, sqb_planner *planner, bool ignores_priorities) {
    const job_list *list = &work->list;
    sqb_error error = sqb_planner_set_time(planner, EPOCH);
    if (error == SQB_OK && !add_all_jobs(work, planner, ignores_priorities)) {
        return false;
    }
    for (uint32_t i = 0; error == SQB_OK && i < list->link_count; i++) {
        error = sqb_planner_link(planner, list->links[i].before, list->links[i].after);
        if (error == SQB_ERROR_CYCLE) {
            return refuse_cycle(work, planner, list->links[i].after);
        }
    }
    return closed_list_accepts(work, (sqb_fault){.error = error});
}

sqb_crane_state closed_list_start(const closed_list *work) {
    return (sqb_crane_state){.position = work->crane.aisle.position, .time = EPOCH};
}

crane_report closed_list_report(const closed_list *work, const outcome *found) {
    return (crane_report){.title = file_name(work->asked->file),
                          .aisle = &work->crane.aisle,
                          .stock = work->crane.has_stock ? &work->crane.stock : NULL,
                          .list = &work->list,
                          .found = found,
                          .minimises_finish = work->asked->minimises_finish};
}

bool has_priorities(const job_list *list) {
    for (uint32_t i = 1; i < list->ids.count; i++) {
        if (list->jobs[i].priority != list->jobs[0].priority) {
            return true;
        }
    }
    return false;
}
