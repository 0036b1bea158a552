/* A linear congruential generator with the constants of MMIX. Only its upper half is used. */
#include "simulator/dice.h"

#define MULTIPLIER UINT64_C(6364136223846793005)
#define INCREMENT UINT64_C(1442695040888963407)

#define FRACTION_BITS 16U
#define LN_2 45426U /* with so many bits behind the point */

static uint32_t roll(dice *self) {
    self->state = self->state * MULTIPLIER + INCREMENT;
    return (uint32_t)(self->state >> 32);
}

uint32_t dice_below(dice *self, uint32_t limit) {
    return (uint32_t)(((uint64_t)roll(self) * limit) >> 32);
}

/* -log2(share / 2^32), with FRACTION_BITS behind the point. Squaring doubles a logarithm, so each
 * square shows its next bit: whether the share has fallen below a half. */
static uint32_t halvings(uint32_t share) {
    const uint32_t half = UINT32_C(1) << 31;
    uint32_t count = 0;
    for (; share < half; share *= 2) {
        count++;
    }
    for (uint32_t bit = 0; bit < FRACTION_BITS; bit++) {
        share = (uint32_t)(((uint64_t)share * share) >> 32);
        count *= 2;
        if (share < half) {
            share *= 2;
            count++;
        }
    }
    return count;
}

/* Such gaps are exponential: the mean, times -ln of an even draw from 0 to 1. */
int64_t dice_gap(dice *self, uint32_t mean) {
    const uint64_t factor = ((uint64_t)halvings(roll(self) | 1U) * LN_2) >> FRACTION_BITS;
    return (int64_t)((factor * mean + (1U << FRACTION_BITS) / 2) >> FRACTION_BITS);
}
