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
    opening_stock stock;
    shelves rack; /* of the shift that is running */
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
    int64_t *job_times = TAKE(self->reader, int64_t, MOST_DELIVERIES + SQB_MAX_FORKS);
    if (!accepted(job_times != NULL, asked->rack, self->reader) ||
        !running_crane_start(&self->crane)) {
        return false;
    }
    if (has_stock(&self->rack)) {
        opening_stock_lay_out(&self->stock, &self->rack);
    }
    shift run = {.chooser = chooser,
                 .planner = self->crane.planner,
                 .jobs = {.rack = self->rack,
                          .entries = self->entries,
                          .capacity = asked->capacity,
                          .job_times = job_times},
                 .crane = {&self->crane.aisle.crane, self->crane.aisle.position},
                 .orders = asked->file != NULL ? listed_orders_rewind(&self->listed)
                                               : random_orders_rewind(&self->random),
                 .work_rate = asked->work_rate,
                 .now = self->start,
                 .end = self->end};
    if (!shift_run(&run)) {
        return self->listed.has_refused ? accepted(false, asked->file, self->reader)
                                        : COMPLAIN("the shift broke off under %s: %s",
                                                   policy_words[chooser].label, run.fault);
    }
    qsort(job_times, run.jobs.totals.delivered, sizeof *job_times, compare_times);
    *result =
        (shift_result){run.jobs.totals, run.now - self->start, run.busy, job_times, run.is_jammed};
    return true;
}

/* Begins with what --stock lists, and lets the orders add to that. */
static bool keep_stock(simulation *self, comparison *compared) {
    const request *asked = self->asked;
    reading *reader = self->reader;
    opening_stock *stock = &self->stock;
    if (!accepted(opening_stock_open(stock, reader, self->rack.crane, self->crane.stock),
                  asked->rack, reader) ||
        !(asked->file != NULL
              ? accepted(listed_orders_use_stock(&self->listed, asked, &self->crane.aisle, stock),
                         asked->file, reader)
              : accepted(random_orders_use_stock(&self->random, asked, reader, stock), asked->rack,
                         reader))) {
        return false;
    }
    self->crane.stock = stock->list;
    self->crane.has_stock = compared->has_stock = true;
    compared->opening_loads = stock->list.count;
    self->rack.loads = TAKE(reader, uint32_t, slot_count(self->rack.crane));
    return accepted(self->rack.loads != NULL, asked->rack, reader);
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
    if (listed_orders_need_stock(&self->listed, asked)) {
        return keep_stock(self, compared);
    }
    if (is_double_deep(self->rack.crane)) {
        complain("note: without --stock or --fill, no load is in the way but those that the list "
                 "itself moves, and there are no relocations");
    }
    return true;
}

static bool open_traffic(simulation *self, comparison *compared) {
    const request *asked = self->asked;
    compared->pattern = &self->random.pattern;
    compared->seed = asked->options.seed;
    compared->hours = asked->hours != 0 ? asked->hours : DEFAULT_HOURS;
    self->end = llround(compared->hours * HOUR);
    if (!random_orders_open(&self->random, asked, self->reader, &self->crane.aisle) ||
        (random_orders_need_stock(&self->random) && !keep_stock(self, compared))) {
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

static void note_early_ends(const simulation *self, const comparison *compared) {
    if (compared->results[PLANNER].totals.delivered >= MOST_DELIVERIES) {
        complain("note: the shift ended early, at the limit of %u jobs", MOST_DELIVERIES);
    }
    if (compared->pattern != NULL && traffic_has_ended(&self->random.stream)) {
        complain("note: the orders ended early, since this mix left the rack %s",
                 self->random.stream.stock.count != 0 ? "full" : "empty");
    }
    for (policy chooser = PLANNER; chooser < POLICY_COUNT; chooser++) {
        if (compared->results[chooser].is_jammed) {
            complain("note: under %s the shift ended early, since no slot was free for any job "
                     "to go on",
                     policy_words[chooser].label);
        }
    }
}

int run_simulate(const request *asked, reading *reader) {
    if (asked->has_stock && asked->orders.has_fill) {
        complain("--stock and --fill both say what is in the rack; give one of them");
        return EXIT_BAD_INPUT;
    }
    simulation self = {.asked = asked,
                       .reader = reader,
                       .rack = {.crane = &self.crane.aisle.crane},
                       .entries = TAKE(reader, entry, asked->capacity)};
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
    note_early_ends(&self, &compared);
    const bool is_saved = save(asked->plot, plot_shift, &compared);
    report_shift(stdout, &compared, asked->json);
    return is_saved ? EXIT_ORDER : EXIT_BAD_INPUT;
}
