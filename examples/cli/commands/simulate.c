/* seqbeam simulate: runs the same orders under the planner and under each rule. */
#include "commands/commands.h"
#include "commands/load.h"
#include "commands/running_crane.h"
#include "messages.h"
#include "output/shift_table.h"
#include "plots/plots.h"
#include "simulate/listed_orders.h"
#include "simulate/random_orders.h"
#include "system/files.h"

#include <math.h>
#include <stdlib.h>

#define DEFAULT_HOURS 8

typedef struct simulation {
    const request *asked;
    reading *reader;
    running_crane crane;
    job_list list;
    listed_orders listed; /* if a file is given */
    random_orders random; /* if not */
    int64_t start;
    int64_t end;
    entry *entries;
} simulation;

static int compare_times(const void *left, const void *right) {
    const int64_t *a = left;
    const int64_t *b = right;
    return (*a > *b) - (*a < *b);
}

static bool run_shift(simulation *self, policy chooser, shift_result *result) {
    const request *asked = self->asked;
    int64_t *job_times = TAKE(self->reader, int64_t, MOST_DELIVERIES);
    if (!accepted(job_times != NULL, asked->rack, self->reader) ||
        !running_crane_start(&self->crane)) {
        return false;
    }
    shift run = {.chooser = chooser,
                 .planner = self->crane.planner,
                 .jobs = {.entries = self->entries, .capacity = asked->capacity},
                 .crane = {&self->crane.aisle.crane, self->crane.aisle.position},
                 .orders = asked->file != NULL ? listed_orders_rewind(&self->listed)
                                               : random_orders_rewind(&self->random),
                 .work_rate = asked->work_rate,
                 .now = self->start,
                 .end = self->end,
                 .job_times = job_times};
    if (!shift_run(&run)) {
        return self->listed.has_refused ? accepted(false, asked->file, self->reader)
                                        : COMPLAIN("the shift broke off under %s: %s",
                                                   policy_words[chooser].label, run.fault);
    }
    qsort(job_times, run.jobs.totals.delivered, sizeof *job_times, compare_times);
    *result = (shift_result){run.jobs.totals, run.now - self->start, run.busy, job_times};
    return true;
}

static bool open_job_list(simulation *self, comparison *compared) {
    const request *asked = self->asked;
    reading *reader = self->reader;
    job_list *list = &self->list;
    span text;
    if (!load_text(reader, asked->file, &text) ||
        !accepted(read_arriving_jobs(reader, text, &self->crane.aisle, list) &&
                      (list->ids.count != 0 || REFUSE(reader, 0, "the list has no job")) &&
                      listed_orders_open(&self->listed, reader, list),
                  asked->file, reader)) {
        return false;
    }
    if (!span_is_empty(list->ignored_column)) {
        complain("%s: note: the column '%.*s' is ignored, as is any but id, from, to, priority, "
                 "arrival, release, due and after",
                 asked->file, SHOWN(list->ignored_column));
    }
    if (list->link_count > self->crane.setup.link_capacity) {
        self->crane.setup.link_capacity = list->link_count;
    }
    self->start = self->listed.orders[0].arrival;
    self->end = asked->hours != 0 ? self->start + llround(asked->hours * HOUR) : NEVER;
    compared->listed_jobs = list->ids.count;
    return true;
}

static bool open_traffic(simulation *self, comparison *compared) {
    const request *asked = self->asked;
    compared->pattern = &self->random.pattern;
    compared->seed = asked->options.seed;
    compared->hours = asked->hours != 0 ? asked->hours : DEFAULT_HOURS;
    self->end = llround(compared->hours * HOUR);
    if (!random_orders_open(&self->random, asked, self->reader, &self->crane.aisle)) {
        return false;
    }
    if (asked->orders.is_rate_a_share) {
        shift_result full;
        if (!run_shift(self, NEAREST, &full)) {
            return false;
        }
        random_orders_set_rate(&self->random,
                               measure_of(&full, AN_HOUR) * asked->orders.rate / 100);
    } else if (asked->orders.rate != 0) {
        random_orders_set_rate(&self->random, asked->orders.rate);
    }
    return true;
}

int run_simulate(const request *asked, reading *reader) {
    simulation self = {
        .asked = asked, .reader = reader, .entries = TAKE(reader, entry, asked->capacity)};
    comparison compared = {.title = file_name(asked->file != NULL ? asked->file : asked->rack),
                           .aisle = &self.crane.aisle,
                           .capacity = asked->capacity};
    if (!accepted(self.entries != NULL, asked->rack, reader) || !check_outputs(asked) ||
        !running_crane_load(&self.crane, asked, reader) ||
        !(asked->file != NULL ? open_job_list : open_traffic)(&self, &compared)) {
        return EXIT_BAD_INPUT;
    }
    for (policy chooser = PLANNER; chooser < POLICY_COUNT; chooser++) {
        if (!run_shift(&self, chooser, &compared.results[chooser])) {
            return EXIT_BAD_INPUT;
        }
    }
    if (compared.results[PLANNER].totals.delivered >= MOST_DELIVERIES) {
        complain("note: the shift ended early, at the limit of %u jobs", MOST_DELIVERIES);
    }
    const bool is_saved = save(asked->plot, plot_shift, &compared);
    report_shift(stdout, &compared, asked->json);
    return is_saved ? EXIT_ORDER : EXIT_BAD_INPUT;
}
