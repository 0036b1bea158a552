#include "random.h"

#include "bits.h"

#define GOLDEN_STEP 0x9E3779B9U

uint32_t sqb_random_next(sqb_random *random) {
    random->state += GOLDEN_STEP;
    return sqb_mix(random->state);
}

uint32_t sqb_random_below(sqb_random *random, uint32_t limit) {
    return (uint32_t)(((uint64_t)sqb_random_next(random) * limit) >> 32);
}

uint32_t sqb_random_exponential(sqb_random *random) {
    /* -log2 of a uniform number, taken as linear between powers of two, has mean 1.5. */
    const uint32_t uniform = sqb_random_next(random) | 1U;
    const uint32_t zeros = SQB_WORD_BITS - 1 - sqb_highest_bit(uniform);
    const uint32_t fraction = ((uniform << zeros) >> 23) & 0xFFU;
    return ((zeros + 1) * 256U - fraction) * 171U / 256U;
}
