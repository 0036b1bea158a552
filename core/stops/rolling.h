/* The rolling beam: it looks some stops ahead from the end of the stop under way, and advises which
 * job to pick next. Only that much of a path is ever driven; then it looks again. */
#ifndef SQB_STOPS_ROLLING_H
#define SQB_STOPS_ROLLING_H

#include "../base/selection.h"
#include "../base/trail.h"
#include "contest.h"
#include "worth.h"

/* The operations in a path. */
#define SQB_LOOK_AHEAD 18U

/* What an operation counts against the one before, in 2^-16: 0.9 for a whole job. */
#define SQB_DISCOUNT 62200U

#define SQB_LEAST_ROLLING_WIDTH 1U
#define SQB_MOST_ROLLING_WIDTH 32U

/* The crane after some operations. The trail has the operations themselves. */
typedef struct sqb_outlook {
    uint32_t score;
    uint32_t elapsed; /* since the start of the path */
    uint32_t key;     /* a hash of the set of operations */
    sqb_point position;
    sqb_node load; /* or SQB_NO_NODE */
    uint16_t parent;
    uint16_t choice; /* the last operation */
} sqb_outlook;

typedef enum sqb_rolling_phase {
    SQB_ROLLING_RANK,
    SQB_ROLLING_WEIGH,
    SQB_ROLLING_OPEN_STATE,
    SQB_ROLLING_EXPAND,
    SQB_ROLLING_SELECT,
    SQB_ROLLING_MERGE,
    SQB_ROLLING_REST
} sqb_rolling_phase;

typedef struct sqb_rolling {
    sqb_contest *contest; /* whose ranks and contenders it overwrites */
    sqb_weights weights;
    uint32_t widest;
    uint32_t *worths; /* by handle */

    int64_t start_time;
    sqb_outlook root;
    sqb_outlook *states;
    sqb_selection children;
    sqb_trail trail;
    sqb_rolling_phase phase;
    uint32_t width;
    uint32_t depth;    /* the operations behind each state */
    uint32_t discount; /* of the next one, in 2^-16 */
    uint32_t state_count;
    uint32_t state;  /* the one being expanded */
    uint32_t cursor; /* a job, a contender or a child */
    bool has_cut;    /* this pass has dropped a state for its width */

    /* The first pick of the last pass's best path. It outlasts a restart, so it may be stale. */
    bool has_advice;
    uint32_t advice; /* an id */
} sqb_rolling;

void sqb_rolling_lay_out(sqb_rolling *search, sqb_arena *arena, uint32_t capacity, uint32_t width);

static inline void sqb_rolling_restart(sqb_rolling *search) {
    search->phase = SQB_ROLLING_RANK;
}

/* One piece. */
sqb_effort sqb_rolling_advance(sqb_rolling *search, const sqb_aisle *aisle);

bool sqb_rolling_is_finished(const sqb_rolling *search, const sqb_aisle *aisle);

#endif
