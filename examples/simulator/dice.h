/* Seeded chance in whole numbers. Draw once in an expression: C leaves the order of two open, and
 * compilers differ. */
#ifndef SIMULATOR_DICE_H
#define SIMULATOR_DICE_H

#include <stdbool.h>
#include <stdint.h>

/* Set `state` to any seed. */
typedef struct dice {
    uint64_t state;
} dice;

/* From 0 to limit - 1. */
uint32_t dice_below(dice *self, uint32_t limit);

static inline bool dice_one_in(dice *self, uint32_t cases) {
    return dice_below(self, cases) == 0;
}

/* The time to the next of events that come independently, on average `mean` apart. */
int64_t dice_gap(dice *self, uint32_t mean);

#endif
