/* Measures the calls of a planner: the longest of each kind, and the deepest stack.
 * The figures are 0 on a host. */
#ifndef EXAMPLES_CALLS_H
#define EXAMPLES_CALLS_H

#include "board.h"
#include "warehouse.h"

#define JOBS 400U /* without a stock */

/* A macro, because the stack is counted from the caller's frame. */
#define MEASURE(name, expression)                                                                  \
    do {                                                                                           \
        board_mark_stack();                                                                        \
        const uint64_t before = board_instructions();                                              \
        (expression);                                                                              \
        const uint64_t spent = board_instructions() - before;                                      \
        note_call(name, spent, board_stack_used());                                                \
    } while (0)

void note_call(const char *name, uint64_t instructions, uint32_t stack);

/* Prints the figures, and returns whether they are within the documented limits. */
bool report_calls(void);

/* All that it takes to start a planner of stops, and to save it. */
typedef struct rig {
    const sqb_planner_setup *setup;
    const sqb_search *search;
    void *arena;
    size_t arena_size;
    void *image;
    size_t image_size;
} rig;

/* These return false at an error. */
bool start_on(const rig *bench, sqb_planner **planner);
bool lose_power(const rig *bench, sqb_planner **planner);

typedef enum workload {
    MIXED,
    TIMED,
    ONE_LANE, /* every job in the same two lanes: the most work for the rules */
    WORKLOAD_COUNT
} workload;

/* Of a waiting job, or 0. */
uint32_t some_id(const sqb_planner *planner, warehouse *system);

/* Adds orders until there are JOBS. */
void fill_up(sqb_planner *planner, warehouse *system, workload kind);

/* Cancels jobs that have links with hundreds of others. Returns false at an error. */
bool cancel_amid_links(void *arena, size_t size, const sqb_search *search);

#endif
