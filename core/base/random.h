/* Seeded pseudo-random numbers in 32-bit arithmetic. Draw one number a statement: C leaves the
 * order of two calls in one expression to the compiler. */
#ifndef SQB_BASE_RANDOM_H
#define SQB_BASE_RANDOM_H

#include "basics.h"

typedef struct sqb_random {
    uint32_t state; /* any value is a good seed */
} sqb_random;

/* A one-to-one scramble in which each input bit reaches each output bit. */
static inline uint32_t sqb_mix(uint32_t value) {
    value = (value ^ (value >> 16)) * 0x7FEB352DU;
    value = (value ^ (value >> 15)) * 0x846CA68BU;
    return value ^ (value >> 16);
}

/* Maps well-mixed bits evenly to the numbers below `limit`, without a division. */
SQB_INLINE uint32_t sqb_scale(uint32_t bits, uint32_t limit) {
    return (uint32_t)((uint64_t)bits * limit >> 32);
}

uint32_t sqb_random_next(sqb_random *random);

/* From 0 to limit - 1; 0 if `limit` is 0. */
uint32_t sqb_random_below(sqb_random *random, uint32_t limit);

/* True once in so many draws, on average. */
static inline bool sqb_random_one_in(sqb_random *random, uint32_t draws) {
    return sqb_random_below(random, draws) == 0;
}

/* Exponentially distributed with mean 256: the allowance of simulated annealing, in 1/256 of the
 * temperature. Less than 8192. */
uint32_t sqb_random_exponential(sqb_random *random);

#endif
