/* When work starts at each position of an order that local search changes. It tells what a swap or
 * an insertion would do to the lateness, and each call adds what it took to `*effort`. */
#ifndef SQB_TIME_TIMETABLE_H
#define SQB_TIME_TIMETABLE_H

#include "../base/swap.h"
#include "../model/model.h"

typedef struct sqb_timetable {
    const sqb_model *model;
    const sqb_node *order;
    uint32_t
        *times; /* NULL without windows, or with a workload; then nothing below may be called */
} sqb_timetable;

void sqb_timetable_lay_out(sqb_timetable *timetable, const sqb_model *model, const sqb_node *order,
                           sqb_arena *arena);

SQB_INLINE bool sqb_timetable_is_used(const sqb_timetable *timetable) {
    return timetable->times != NULL;
}

/* Works out every time, and returns the lateness. O(n). */
int64_t sqb_timetable_fill(const sqb_timetable *timetable, sqb_effort *effort);

/* ---- Swaps ---- */

/* The lateness of the nodes at positions (first, last]. */
int64_t sqb_timetable_lateness(const sqb_timetable *timetable, uint32_t first, uint32_t last);

/* Follows a change of the order within (first, last]. Returns the lateness of the nodes there, plus
 * the change in that of all later nodes. */
int64_t sqb_timetable_update(const sqb_timetable *timetable, uint32_t first, uint32_t last,
                             sqb_effort *effort);

/* What a swap would add to the lateness. If the order `is_on_time` and would not be, the answer is
 * only sure to be positive. Once `*effort` passes `most_effort`, it is a guess. */
int64_t sqb_timetable_delay(const sqb_timetable *timetable, sqb_swap swap, bool is_on_time,
                            sqb_effort *effort, sqb_effort most_effort);

/* ---- Insertions, into an order from which nodes have been taken ---- */

/* Overwrites the times of positions [first, length) with the latest starts that keep all that
 * follows on time. The timetable must be filled again before the next swap. */
void sqb_timetable_note_latest(const sqb_timetable *timetable, uint32_t first, uint32_t length,
                               sqb_effort *effort);

/* When work starts at `position`, if it starts at `time` at the position before, `travel` away. */
int64_t sqb_timetable_follow(const sqb_timetable *timetable, int64_t time, uint32_t travel,
                             uint32_t position, sqb_effort *effort);

/* How late `node` and what follows would be, were it put in ahead of `position`. Work starts at
 * `time` at the position before, and the latest start at `position` has been noted. */
int64_t sqb_timetable_lateness_with(const sqb_timetable *timetable, int64_t time, uint32_t node,
                                    uint32_t position, sqb_effort *effort);

#endif
