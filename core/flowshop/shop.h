/* A checked flow shop, with the sums and bounds that all its methods use.
 *
 * An order can be built from either end. Seen from the back, time and the machines run in reverse
 * and the makespan is the same, so one routine serves both ends. A job's `stage` counts the
 * machines that it has passed, as seen from one end. */
#ifndef SQB_FLOWSHOP_SHOP_H
#define SQB_FLOWSHOP_SHOP_H

#include "../base/arena.h"
#include "../base/effort.h"
#include "../base/incumbent.h"
#include "seqbeam/flowshop.h"

typedef enum sqb_end {
    SQB_FRONT,
    SQB_BACK
} sqb_end;

#define SQB_ENDS 2U

/* No order of a checked shop takes longer, so 32 bits hold every time, and UINT32_MAX is free to
 * stand for none. */
#define SQB_LONGEST_MAKESPAN UINT32_C(4000000000)

/* A simple loop over the machines. */
static const sqb_tariff SQB_TO_WALK_A_ROW = {.once = 20, .each = 10};

typedef struct sqb_shop {
    const int32_t *times; /* the caller's; none is negative */
    sqb_incumbent *best;
    uint32_t *job_totals;        /* the sum of each job's times */
    uint32_t *loads;             /* the sum of each machine's times */
    uint32_t *lead_in[SQB_ENDS]; /* the least time that any job needs to reach each machine */
    uint32_t jobs;
    uint32_t machines;
    uint32_t mean_time; /* of one operation; at least 1 */
    uint32_t seed;
} sqb_shop;

struct sqb_flowshop_method {
    /* Returns the method's state, which is usable only if the arena still fits. It may keep `shop`,
     * but can read only its sizes and its seed as yet. */
    void *(*lay_out)(sqb_arena *arena, const sqb_shop *shop);
    /* First called when the shop is checked and has an incumbent that is not proved optimal. The
     * bound proves a single job's order, so there are two jobs or more. */
    sqb_effort (*advance)(void *state);
};

/* A job's time on each machine. */
SQB_INLINE const uint32_t *sqb_shop_row(const sqb_shop *shop, uint32_t job) {
    SQB_ASSERT(job < shop->jobs);
    return (const uint32_t *)shop->times + job * shop->machines;
}

SQB_INLINE uint32_t sqb_shop_machine(uint32_t machines, sqb_end end, uint32_t stage) {
    return end == SQB_FRONT ? stage : machines - 1 - stage;
}

/* Given when each machine is free, writes when it is free after one more job. The two may be the
 * same array. */
SQB_INLINE void sqb_shop_append(const sqb_shop *shop, sqb_end end, uint32_t job,
                                const uint32_t *before, uint32_t *after) {
    const uint32_t machines = shop->machines;
    const uint32_t *times = sqb_shop_row(shop, job);
    uint32_t clock = 0;
    for (uint32_t stage = 0; stage < machines; stage++) {
        const uint32_t machine = sqb_shop_machine(machines, end, stage);
        clock = sqb_max(clock, before[machine]) + times[machine];
        after[machine] = clock;
    }
}

static inline sqb_effort sqb_shop_row_effort(const sqb_shop *shop) {
    return sqb_charge(SQB_TO_WALK_A_ROW, shop->machines);
}

/* The incumbent's makespan. */
static inline uint32_t sqb_shop_best(const sqb_shop *shop) {
    SQB_ASSERT(sqb_incumbent_is_valid(shop->best));
    return (uint32_t)shop->best->merit.cost;
}

/* Makes a whole order the incumbent if it is strictly better, and returns whether it was. */
static inline bool sqb_shop_offer(const sqb_shop *shop, const sqb_node *order, uint32_t makespan) {
    SQB_ASSERT(makespan >= shop->best->lower_bound);
    if (makespan >= sqb_shop_best(shop)) {
        return false;
    }
    const sqb_merit merit = {.cost = makespan};
    sqb_incumbent_offer(shop->best, order, shop->jobs, &merit);
    return true;
}

#endif
