/* Makes a sample's columns one after another. Each choice of 0 gives the plainest list, which is
 * what a fuzzer's input comes to when it runs out. */
#include "support/job_sample.h"

#include "simulator/dice.h"

#include <stdio.h>

/* In units of time. A job's share of the horizon holds its changeover, duration and release. */
#define LONG_CHANGEOVER 100U
#define HORIZON_A_JOB 200U

#define HEAVIEST 9U
#define NEVER_READ (-7)

typedef enum table_kind {
    TABLE_UNIFORM,
    TABLE_TIED,
    TABLE_NO_SHORTCUTS,
    TABLE_SHORT_OR_LONG,
    TABLE_HUB, /* all is long but the way to and from product 0 */
    TABLE_KINDS
} table_kind;

typedef enum diagonal_kind {
    DIAGONAL_ZERO,
    DIAGONAL_SMALL,
    DIAGONAL_LIKE_THE_REST,
    DIAGONAL_MIXED, /* also long or forbidden */
    DIAGONAL_KINDS
} diagonal_kind;

typedef struct maker {
    job_sample *made;
    chooser choose;
    void *context;
    int32_t unit; /* of times and costs */
} maker;

static uint32_t below(const maker *self, uint32_t limit) {
    return self->choose(self->context, limit);
}

static bool one_in(const maker *self, uint32_t cases) {
    return below(self, cases) == cases - 1;
}

static int32_t units_below(const maker *self, uint32_t limit) {
    return (int32_t)below(self, limit) * self->unit;
}

/* ---- Jobs ---- */

static void choose_products(const maker *self) {
    sqb_job_list *list = &self->made->list;
    const bool is_shared = !one_in(self, 5);
    const uint32_t most = one_in(self, 4) ? list->job_count + 1 : 4;
    list->product_count = is_shared ? 1 + below(self, most) : list->job_count;
    for (uint32_t job = 0; job < list->job_count; job++) {
        self->made->jobs[job].product =
            (uint16_t)(is_shared ? below(self, list->product_count) : job);
    }
}

static void choose_durations_and_releases(const maker *self) {
    static const uint32_t longest[] = {0, 2, 30, 30};
    static const uint32_t release_a_job[] = {0, 0, 0, 2, 20, 50};
    const uint32_t n = self->made->list.job_count;
    const uint32_t durations = 1 + longest[below(self, 4)];
    const uint32_t releases = 1 + n * release_a_job[below(self, 6)];
    for (uint32_t job = 0; job < n; job++) {
        self->made->jobs[job].duration = units_below(self, durations);
        self->made->jobs[job].release = one_in(self, 3) ? 0 : units_below(self, releases);
    }
}

static int32_t choose_due(const maker *self, uint32_t spread) {
    switch (below(self, 24)) {
    case 20:
        return 0;
    case 21:
        return -units_below(self, 50);
    case 22:
        return self->unit == 1 ? -1 : 1 - SQB_MAX_TOTAL;
    case 23:
        return INT32_MAX;
    default:
        return units_below(self, spread);
    }
}

static void choose_due_dates(const maker *self) {
    static const uint32_t spread_a_job[] = {0, 0, 4, 25, 50, 120};
    static const uint32_t heaviest[] = {1, 2, HEAVIEST};
    const uint32_t n = self->made->list.job_count;
    const uint32_t spread = n * spread_a_job[below(self, 6)];
    const uint32_t weights = heaviest[below(self, 3)];
    const uint32_t weight_unit = one_in(self, 16) ? SQB_MAX_TOTAL / (n * (HEAVIEST + 1)) : 1;
    const bool has_gaps = one_in(self, 2);
    for (uint32_t job = 0; spread != 0 && job < n; job++) {
        if (!has_gaps || one_in(self, 2)) {
            self->made->jobs[job].due = choose_due(self, spread);
            self->made->jobs[job].weight = (int32_t)((1 + below(self, weights)) * weight_unit);
        }
    }
}

/* The same job, or one that differs in one column. */
static sqb_listed_job nearly(const maker *self, sqb_listed_job model, const sqb_listed_job *own) {
    const bool is_ever_late = model.weight != 0;
    switch (below(self, 8)) {
    case 2:
        model.duration = own->duration;
        break;
    case 3:
        model.release = own->release;
        break;
    case 4:
        model.due = own->due;
        model.weight = own->weight;
        break;
    case 5:
        model.duration -= model.duration != 0;
        break;
    case 6:
        model.due -= model.due > 0;
        break;
    case 7:
        model.weight += is_ever_late && model.weight < (int32_t)HEAVIEST;
        break;
    default:
        break;
    }
    return model;
}

static void make_some_alike(const maker *self) {
    sqb_listed_job *jobs = self->made->jobs;
    for (uint32_t job = 1; job < self->made->list.job_count; job++) {
        if (one_in(self, 2)) {
            jobs[job] = nearly(self, jobs[below(self, job)], &jobs[job]);
        }
    }
}

/* ---- Changeovers ---- */

static int32_t choose_entry(const maker *self, table_kind kind, bool touches_hub) {
    const int32_t long_one = (int32_t)LONG_CHANGEOVER * self->unit;
    switch (kind) {
    case TABLE_TIED:
        return units_below(self, 3);
    case TABLE_NO_SHORTCUTS:
        return 10 * self->unit + units_below(self, 10);
    case TABLE_SHORT_OR_LONG:
        return one_in(self, 2) ? units_below(self, 4) : long_one - units_below(self, 40);
    case TABLE_HUB:
        return touches_hub ? units_below(self, 4) : long_one - units_below(self, 40);
    default:
        return units_below(self, 30);
    }
}

static int32_t choose_diagonal(const maker *self, diagonal_kind kind, int32_t like_the_rest) {
    const int32_t mixed[] = {0, like_the_rest, (int32_t)LONG_CHANGEOVER * self->unit,
                             SQB_FORBIDDEN};
    switch (kind) {
    case DIAGONAL_SMALL:
        return units_below(self, 4);
    case DIAGONAL_LIKE_THE_REST:
        return like_the_rest;
    case DIAGONAL_MIXED:
        return mixed[below(self, 4)];
    default:
        return 0;
    }
}

static void spoil_what_is_not_needed(const sqb_job_list *list, sample_table *table) {
    const uint32_t p = list->product_count;
    uint32_t jobs_of[MOST_SAMPLE_PRODUCTS] = {0};
    for (uint32_t job = 0; job < list->job_count; job++) {
        jobs_of[list->jobs[job].product]++;
    }
    for (uint32_t to = 0; to < p; to++) {
        table->first[to] = jobs_of[to] != 0 ? table->first[to] : NEVER_READ;
        for (uint32_t from = 0; from < p; from++) {
            if (jobs_of[from] == 0 || jobs_of[to] < (from == to ? 2U : 1U)) {
                table->between[from * p + to] = NEVER_READ;
            }
        }
    }
}

static sqb_changeovers choose_table(const maker *self, sample_table *table) {
    static const uint32_t forbidden_in_ten[] = {0, 0, 0, 0, 1, 4};
    const uint32_t p = self->made->list.product_count;
    const table_kind kind = (table_kind)below(self, TABLE_KINDS);
    const diagonal_kind diagonal = (diagonal_kind)below(self, DIAGONAL_KINDS);
    const uint32_t allowed = 10 - forbidden_in_ten[below(self, 6)];
    const bool has_first = one_in(self, 2);
    for (uint32_t from = 0; from <= p; from++) {
        int32_t *row = from < p ? &table->between[from * p] : table->first;
        for (uint32_t to = 0; to < p; to++) {
            row[to] = choose_entry(self, kind, from == 0 || to == 0);
            if (from == to) {
                row[to] = choose_diagonal(self, diagonal, row[to]);
            } else if (allowed != 10 && below(self, 10) >= allowed) {
                row[to] = SQB_FORBIDDEN;
            }
        }
    }
    spoil_what_is_not_needed(&self->made->list, table);
    return (sqb_changeovers){.between = table->between, .first = has_first ? table->first : NULL};
}

/* ---- Rules ---- */

/* A hidden order obeys them all, but for a rare precedence that is turned round. */
static void choose_rules(const maker *self) {
    job_sample *made = self->made;
    const uint32_t n = made->list.job_count;
    sqb_node hidden[MOST_SAMPLE_JOBS] = {0};
    for (uint32_t i = 0; i < n; i++) {
        const uint32_t other = i - below(self, i + 1);
        hidden[i] = hidden[other];
        hidden[other] = (sqb_node)i;
    }
    made->list.precedence_count = one_in(self, 3) ? below(self, n) : 0;
    for (uint32_t i = 0; i < made->list.precedence_count; i++) {
        const uint32_t later = 1 + below(self, n - 1);
        const sqb_node ahead = hidden[below(self, later)];
        made->precedences[i] = one_in(self, 8) ? (sqb_precedence){hidden[later], ahead}
                                               : (sqb_precedence){ahead, hidden[later]};
    }
    const bool has_couplings = one_in(self, 3);
    for (uint32_t i = 1; has_couplings && i < n; i++) {
        if (one_in(self, 3)) {
            const uint32_t place = below(self, made->list.coupling_count + 1);
            made->couplings[made->list.coupling_count++] = made->couplings[place];
            made->couplings[place] = (sqb_precedence){hidden[i - 1], hidden[i]};
        }
    }
}

void job_sample_choose(job_sample *made, uint32_t job_count, chooser choose, void *context) {
    *made = (job_sample){.list = {.job_count = job_count,
                                  .jobs = made->jobs,
                                  .precedences = made->precedences,
                                  .couplings = made->couplings}};
    maker self = {.made = made, .choose = choose, .context = context};
    self.unit = one_in(&self, 10) ? SQB_MAX_TOTAL / (int32_t)(job_count * HORIZON_A_JOB) : 1;
    made->list.objective = one_in(&self, 2) ? SQB_EARLIEST_FINISH : SQB_LEAST_CHANGEOVER;
    choose_products(&self);
    choose_durations_and_releases(&self);
    choose_due_dates(&self);
    if (one_in(&self, 3)) {
        make_some_alike(&self);
    }
    choose_rules(&self);
    made->list.times = choose_table(&self, &made->times);
    if (one_in(&self, 3)) {
        made->list.costs = choose_table(&self, &made->costs);
    }
}

static uint32_t roll(void *luck, uint32_t limit) {
    return dice_below(luck, limit);
}

void job_sample_make(job_sample *made, uint32_t job_count, uint32_t seed) {
    dice luck = {seed * UINT64_C(0x9E3779B97F4A7C15)};
    job_sample_choose(made, job_count, roll, &luck);
}

void job_sample_make_small(job_sample *made, uint32_t seed) {
    static const uint32_t sizes[] = {1, 2, 3, 4, 4, 5, 5, 6, 6, 6, 7, 7, 8};
    job_sample_make(made, sizes[seed % (sizeof sizes / sizeof *sizes)], seed);
}

/* ---- Printing ---- */

static void print_row(const char *title, const int32_t *row, uint32_t length) {
    fprintf(stderr, "%s", title);
    for (uint32_t to = 0; to < length; to++) {
        fprintf(stderr, row[to] == SQB_FORBIDDEN ? " inf" : " %3d", (int)row[to]);
    }
    fprintf(stderr, "\n");
}

static void print_table(const char *title, sqb_changeovers table, uint32_t p) {
    for (uint32_t from = 0; table.between != NULL && from < p; from++) {
        print_row(title, &table.between[from * p], p);
    }
    if (table.first != NULL) {
        print_row("first", table.first, p);
    }
}

static void print_rules(const char *verb, const sqb_precedence *rules, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        fprintf(stderr, "%d %s %d\n", rules[i].after, verb, rules[i].before);
    }
}

void job_list_print(const sqb_job_list *list) {
    fprintf(stderr, "minimise %s\n",
            list->objective == SQB_EARLIEST_FINISH ? "finish" : "changeover");
    for (uint32_t i = 0; i < list->job_count; i++) {
        const sqb_listed_job *job = &list->jobs[i];
        fprintf(stderr, "job %d: product %d, duration %d, release %d, due %d, weight %d\n", (int)i,
                job->product, (int)job->duration, (int)job->release, (int)job->due,
                (int)job->weight);
    }
    print_table("times", list->times, list->product_count);
    print_table("costs", list->costs, list->product_count);
    print_rules("after", list->precedences, list->precedence_count);
    print_rules("directly after", list->couplings, list->coupling_count);
}
