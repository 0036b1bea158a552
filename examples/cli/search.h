/* Steps a search until it finishes, its budget is spent or the user interrupts it. */
#ifndef CLI_SEARCH_H
#define CLI_SEARCH_H

#include "output/report.h"
#include "request.h"

/* A solver or a planner. */
typedef struct searcher {
    void *self;
    sqb_error (*step)(void *self, uint64_t work);
    bool (*finished)(const void *self);
    sqb_result (*best)(const void *self);
} searcher;

searcher searcher_of(sqb_solver *solver);

/* Steps a solver only until it has checked its input, of so many arcs and rules. */
void search_through_checks(sqb_solver *solver, uint64_t input_size);

typedef void (*reporter)(FILE *out, const outcome *found, bool as_json);

/* Makes --time hold from here until search_run, which is while the input is read. If it ends, the
 * reporter's words for an outcome without an order are printed. */
void search_guard_reading(const request *asked, reporter report_nothing);

/* Fills in the result, the time and the history of `found`, whose other fields must be set. */
sqb_error search_run(const searcher *search, const request *asked, outcome *found);

int search_exit_code(const outcome *found);

#endif
