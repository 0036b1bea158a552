/* A checked flow shop, with the sums and bounds that all its methods use. */
#ifndef SQB_FLOWSHOP_SHOP_H
#define SQB_FLOWSHOP_SHOP_H

#include "../base/arena.h"
#include "../base/effort.h"
#include "../base/incumbent.h"
#include "seqbeam/flowshop.h"

/* An order can be built from either end. From the back, time and the machines run in reverse. */
enum {
    SQB_FRONT,
    SQB_BACK,
    SQB_ENDS
};

/* No order of a checked shop takes longer, so 32 bits hold every time. */
#define SQB_LONGEST_MAKESPAN UINT32_C(4000000000)

typedef struct sqb_shop {
    const int32_t *times;
    sqb_incumbent *best;
    uint32_t *job_totals;
    uint32_t *loads;             /* the sum of each machine's times */
    uint32_t *lead_in[SQB_ENDS]; /* the least time that any job needs to reach each machine */
    uint32_t jobs;
    uint32_t machines;
    uint32_t mean_time; /* of one operation; at least 1 */
    uint32_t seed;
} sqb_shop;

struct sqb_flowshop_method {
    /* Returns the method's state, which is usable only if the arena still fits. */
    void *(*lay_out)(sqb_arena *arena, const sqb_shop *shop);
    /* First called when the shop is checked and has an incumbent. */
    sqb_effort (*advance)(void *state);
};

SQB_INLINE const uint32_t *sqb_shop_row(const sqb_shop *shop, uint32_t job) {
    return (const uint32_t *)shop->times + job * shop->machines;
}

/* The machine that a job reaches after `stage` others, seen from one end. */
SQB_INLINE uint32_t sqb_shop_machine(uint32_t machines, uint32_t end, uint32_t stage) {
    return end == SQB_FRONT ? stage : machines - 1 - stage;
}

/* Given when each machine is free, writes when it is free after one more job. The two may be the
 * same array. */
SQB_INLINE void sqb_shop_append(const sqb_shop *shop, uint32_t end, uint32_t job,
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
    return 20 + 10 * shop->machines;
}

static inline uint32_t sqb_shop_best(const sqb_shop *shop) {
    return (uint32_t)shop->best->merit.cost;
}

static inline bool sqb_shop_offer(const sqb_shop *shop, const sqb_node *order, uint32_t makespan) {
    const sqb_merit merit = {.cost = makespan};
    const bool is_better = makespan < sqb_shop_best(shop);
    if (is_better) {
        sqb_incumbent_offer(shop->best, order, shop->jobs, &merit);
    }
    return is_better;
}

#endif
