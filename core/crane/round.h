/* One round of re-planning: the plan as an sqb_problem.
 *
 * The plan is cut into segments, each of which is a node. In a whole round, every job is a
 * segment. In others, only the jobs of two stretches are, and those before, between and after them
 * are kept together. The first segment begins with the crane, and the last ends at the park
 * position. Costs are tabled, because timing a move takes too long for the solver's inner loops. */
#ifndef SQB_CRANE_ROUND_H
#define SQB_CRANE_ROUND_H

#include "../base/random.h"
#include "aisle.h"
#include "horizon.h"

/* Three segments that are kept together, and two stretches of four jobs. */
#define SQB_LEAST_SEGMENTS 11U

#define SQB_NO_FOCUS UINT32_MAX

typedef struct sqb_segment {
    uint32_t duration; /* from the first pick to the last drop, without waiting */
    uint16_t first;    /* its jobs, as a range of `base` */
    uint16_t end;
} sqb_segment;

typedef enum sqb_round_phase {
    SQB_ROUND_SUMMARISE,
    SQB_ROUND_TIME_ARCS,
    SQB_ROUND_APPLY_RULES,
    SQB_ROUND_CLOSE_SPANS,
    SQB_ROUND_FIT_WINDOWS,
    SQB_ROUND_FILLED
} sqb_round_phase;

typedef struct sqb_round {
    sqb_problem problem;
    sqb_node *base;       /* the plan when it was cut */
    sqb_node *segment_of; /* by handle */
    sqb_segment *segments;
    sqb_span *spans; /* when each may begin */
    sqb_window *windows;
    sqb_node *uncut_order; /* the segments as they stand: the warm start */
    int32_t *costs;
    int64_t start_time; /* these two are set by the caller, before the cut */
    int64_t finish_by;  /* ending after this counts as lateness; SQB_NEVER for no such time */
    sqb_horizon horizon;
    uint32_t longest_move; /* of an arc, with any surcharge */
    uint32_t cursor;
    sqb_round_phase phase;
    uint8_t first_move_extra; /* per cent */
    bool is_whole;
} sqb_round;

/* A whole round has a segment for each job, one for the crane and one for the park position. */
static inline uint32_t sqb_whole_segments(uint32_t jobs) {
    return jobs + 2;
}

/* What the first move of a plan adds to its merit beyond its time. */
static inline uint32_t sqb_round_surcharge(const sqb_round *round, uint32_t move_time) {
    return move_time / 100 * round->first_move_extra;
}

/* Carves what lasts from round to round. */
void sqb_round_lay_out(sqb_round *round, sqb_arena *arena, uint32_t capacity);

/* Carves the tables of one round, and sets `problem` as far as an arena's size depends on it. */
void sqb_round_lay_out_tables(sqb_round *round, sqb_arena *arena, uint32_t segments);

/* Cuts the plan into no more than `most_segments`, with its tables from `arena`. The two stretches
 * lie at random, unless `focus` is a position of the plan: then they lie together around it. */
sqb_effort sqb_round_cut(sqb_round *round, sqb_arena *arena, const sqb_queue *queue,
                         uint32_t most_segments, uint32_t focus, sqb_random *random);

/* One piece of filling the tables. The jobs and the crane's position must not change between the
 * cut and the last piece. */
sqb_effort sqb_round_fill(sqb_round *round, const sqb_aisle *aisle);

/* Turns an order of the segments into a plan. */
void sqb_round_expand(const sqb_round *round, const sqb_node *order, sqb_node *plan);

#endif
