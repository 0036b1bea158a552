/* The rolling beam: it looks some stops ahead from the end of the stop under way, and advises the
 * next ones. Only the first is ever sure to be driven; then it looks again. */
#ifndef SQB_STOPS_ROLLING_H
#define SQB_STOPS_ROLLING_H

#include "branching.h"

/* The most operations in a path. */
#define SQB_LOOK_AHEAD 18U

/* What an operation counts against the one before, in 2^-16: 0.9 for a whole job. */
#define SQB_DISCOUNT 62200U

/* As many as it takes to get from one decision to the next, if no work is granted in between. */
#define SQB_ADVICE_LENGTH 4U

#define SQB_LEAST_ROLLING_WIDTH 1U
#define SQB_MOST_ROLLING_WIDTH 32U

/* An operation of a path. Its place is stored only with a stock, as it is otherwise the job's. */
typedef struct sqb_footstep {
    sqb_node job;
    uint8_t parent;
    uint8_t kind_and_fork;
} sqb_footstep;

typedef enum sqb_rolling_phase {
    SQB_ROLLING_RANK,
    SQB_ROLLING_WEIGH,
    SQB_ROLLING_OPEN_STATE,
    SQB_ROLLING_DROP,
    SQB_ROLLING_PICK,
    SQB_ROLLING_END_LAYER,
    SQB_ROLLING_REST
} sqb_rolling_phase;

typedef struct sqb_rolling {
    const sqb_forks *forks;
    sqb_scoring scoring; /* the hand-out of a stop borrows it, and then restarts the search */

    uint32_t widest;
    uint32_t look_ahead;

    int64_t start_time;
    sqb_outlook *states;
    sqb_footstep *trail;  /* for each layer, `widest` */
    sqb_location *places; /* of those, or NULL */
    sqb_rolling_phase phase;
    uint32_t depth; /* the operations behind each state */
    uint32_t state_count;
    uint32_t cursor; /* a job or a contender */
    bool has_cut;    /* this pass may have dropped a state for its width */

    /* The beginning of the last pass's best path. It outlasts a restart, so it may be stale. */
    uint32_t advice_count;
    sqb_choice advice[SQB_ADVICE_LENGTH];
} sqb_rolling;

void sqb_rolling_lay_out(sqb_rolling *search, sqb_arena *arena, uint32_t capacity, uint32_t width,
                         bool has_stock);

/* Sets how far it looks, once the scene has its aisle and stock. */
void sqb_rolling_begin(sqb_rolling *search, const sqb_forks *forks);

static inline void sqb_rolling_restart(sqb_rolling *search) {
    search->phase = SQB_ROLLING_RANK;
}

/* One piece. */
sqb_effort sqb_rolling_advance(sqb_rolling *search);

bool sqb_rolling_is_finished(const sqb_rolling *search);

#endif
