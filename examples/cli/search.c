#define _POSIX_C_SOURCE 200809L

#include "search.h"

#include "formats/decimal.h"
#include "messages.h"
#include "system/timing.h"

#include <unistd.h>

#define SLICE 1000U               /* units between looks at the clock */
#define CHECKING_UNITS_AN_ITEM 4U /* ample: a solver has checked its input well before */
#define SECONDS_BETWEEN_PROGRESS 0.1

static sqb_error step_solver(void *solver, uint64_t work) {
    return sqb_step(solver, work);
}

static bool solver_finished(const void *solver) {
    return sqb_finished(solver);
}

static sqb_result solver_best(const void *solver) {
    return sqb_best(solver);
}

searcher searcher_of(sqb_solver *solver) {
    return (searcher){solver, step_solver, solver_finished, solver_best};
}

void search_through_checks(sqb_solver *solver, uint64_t input_size) {
    const uint64_t enough = SLICE + CHECKING_UNITS_AN_ITEM * input_size;
    while (!sqb_finished(solver) && sqb_best(solver).order == NULL &&
           sqb_best(solver).work < enough) {
        sqb_step(solver, SLICE);
    }
}

void search_guard_reading(const request *asked, reporter report_nothing) {
    static char last_words[512];
    FILE *out = asked->seconds != 0 ? fmemopen(last_words, sizeof last_words, "w") : NULL;
    if (out != NULL) {
        const outcome nothing = {.seconds = asked->seconds};
        report_nothing(out, &nothing, asked->json);
        fclose(out);
        deadline_arm(asked->seconds, last_words);
    }
}

/* Keeps a milestone for each change. A full history drops every other one. */
static void record(outcome *found) {
    const sqb_result *best = &found->best;
    const milestone now = {found->seconds, best->order != NULL ? best->cost : -1,
                           best->lower_bound};
    const size_t count = found->history_length;
    if (count != 0 && found->history[count - 1].cost == now.cost &&
        found->history[count - 1].lower_bound == now.lower_bound) {
        return;
    }
    if (count == LONGEST_HISTORY) {
        found->history_length = count / 2;
        for (size_t i = 0; i < count / 2; i++) {
            found->history[i] = found->history[2 * i];
        }
    }
    found->history[found->history_length++] = now;
}

static void show_progress(const outcome *found) {
    const sqb_result *best = &found->best;
    const bool shows_lateness = best->status == SQB_LATE && found->objective != NULL;
    /* In one call, so that the line is never seen half written. */
    fprintf(stderr, "\r%6.1f s  %s%s%s  %s %s  lower bound %s\033[K", found->seconds,
            sqb_status_text(best->status), shows_lateness ? "  lateness " : "",
            shows_lateness ? decimal_format(best->lateness, found->lateness_decimals).chars : "",
            found->objective != NULL ? found->objective : "cost",
            best->order != NULL ? decimal_format(best->cost, found->decimals).chars : "-",
            decimal_format(best->lower_bound, found->decimals).chars);
}

sqb_error search_run(const searcher *search, const request *asked, outcome *found) {
    const bool has_terminal = isatty(STDERR_FILENO) != 0;
    double last_shown = 0;
    uint64_t work_left = asked->work != 0 ? asked->work : UINT64_MAX;
    sqb_error error = SQB_OK;
    deadline_disarm();
    catch_interrupts();
    do {
        const uint64_t slice = work_left < SLICE ? work_left : SLICE;
        error = search->step(search->self, slice);
        work_left -= slice;
        found->best = search->best(search->self);
        found->seconds = seconds_elapsed();
        record(found);
        if (has_terminal && found->seconds >= last_shown + SECONDS_BETWEEN_PROGRESS) {
            show_progress(found);
            last_shown = found->seconds;
        }
    } while (!search->finished(search->self) && work_left != 0 && !was_interrupted() &&
             (asked->seconds == 0 || found->seconds < asked->seconds));
    if (last_shown != 0) {
        fputs("\r\033[K", stderr);
    }
    return error;
}

int search_exit_code(const outcome *found) {
    const sqb_status status = found->best.status;
    return !found->is_incomplete && (status == SQB_OPTIMAL || status == SQB_FEASIBLE)
               ? EXIT_ORDER
               : EXIT_NO_ORDER;
}
