/* For hash tables whose keys are bit sets. */
#ifndef SQB_BASE_HASH_H
#define SQB_BASE_HASH_H

#include "random.h"

/* Takes in one more word. Only the high bits are well mixed, and those are what sqb_scale uses. */
SQB_INLINE uint32_t sqb_hash_on(uint32_t hash, uint32_t word) {
    const uint32_t golden_prime = 0x9E3779B1U; /* near 2^32 over the golden ratio */
    return (word ^ (word >> 15) ^ hash) * golden_prime;
}

SQB_INLINE uint32_t sqb_hash_words(const uint32_t *words, uint32_t count, uint32_t seed) {
    uint32_t hash = sqb_mix(seed);
    for (uint32_t i = 0; i < count; i++) {
        hash = sqb_mix(hash + words[i]);
    }
    return hash;
}

SQB_INLINE bool sqb_same_words(const uint32_t *a, const uint32_t *b, uint32_t count) {
    uint32_t difference = 0;
    for (uint32_t i = 0; i < count; i++) {
        difference |= a[i] ^ b[i];
    }
    return difference == 0;
}

#endif
