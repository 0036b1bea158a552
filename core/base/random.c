/* A counter, scrambled. It needs no warming up, and its period is 2^32 from any seed. */
#include "random.h"

#include "bits.h"

/* 2^32 over the golden ratio: odd, so the counter takes every value. */
#define GOLDEN_STEP 0x9E3779B9U

#define FRACTION_BITS 8U
#define ONE (1U << FRACTION_BITS)
#define TWO_THIRDS 171U /* of ONE */

uint32_t sqb_random_next(sqb_random *random) {
    random->state += GOLDEN_STEP;
    return sqb_mix(random->state);
}

uint32_t sqb_random_below(sqb_random *random, uint32_t limit) {
    return sqb_scale(sqb_random_next(random), limit);
}

uint32_t sqb_random_exponential(sqb_random *random) {
    /* -log2 of a uniform number, taken as linear between powers of two, has mean 1.5. */
    const uint32_t uniform = sqb_random_next(random) | 1U;
    const uint32_t zeros = SQB_WORD_BITS - 1 - sqb_highest_bit(uniform);
    const uint32_t fraction = ((uniform << zeros) >> (SQB_WORD_BITS - 1 - FRACTION_BITS)) % ONE;
    return ((zeros + 1) * ONE - fraction) * TWO_THIRDS / ONE;
}
