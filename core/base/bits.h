/* Bit sets as arrays of 32-bit words, the same on every target. */
#ifndef SQB_BASE_BITS_H
#define SQB_BASE_BITS_H

#include "basics.h"

#define SQB_WORD_BITS 32U

SQB_INLINE uint32_t sqb_words_for(uint32_t bits) {
    return (bits + SQB_WORD_BITS - 1) / SQB_WORD_BITS;
}

/* The mask of `bit` within its word. */
SQB_INLINE uint32_t sqb_bit(uint32_t bit) {
    return UINT32_C(1) << (bit % SQB_WORD_BITS);
}

/* The mask of the bits below `bit` within its word. */
SQB_INLINE uint32_t sqb_bits_below(uint32_t bit) {
    return sqb_bit(bit) - 1;
}

/* The same, and `bit` too. */
SQB_INLINE uint32_t sqb_bits_up_to(uint32_t bit) {
    return sqb_bits_below(bit) | sqb_bit(bit);
}

/* The mask of `bit` in word `word` of a set: 0 unless it lies there. */
SQB_INLINE uint32_t sqb_bit_in_word(uint32_t bit, uint32_t word) {
    return word == bit / SQB_WORD_BITS ? sqb_bit(bit) : 0;
}

SQB_INLINE bool sqb_has(const uint32_t *set, uint32_t bit) {
    return ((set[bit / SQB_WORD_BITS] >> (bit % SQB_WORD_BITS)) & 1U) != 0;
}

SQB_INLINE void sqb_add(uint32_t *set, uint32_t bit) {
    set[bit / SQB_WORD_BITS] |= sqb_bit(bit);
}

SQB_INLINE void sqb_remove(uint32_t *set, uint32_t bit) {
    set[bit / SQB_WORD_BITS] &= ~sqb_bit(bit);
}

static inline void sqb_put(uint32_t *set, uint32_t bit, bool value) {
    if (value) {
        sqb_add(set, bit);
    } else {
        sqb_remove(set, bit);
    }
}

uint32_t sqb_count_bits(uint32_t word);

uint32_t sqb_count_set(const uint32_t *set, uint32_t words);

SQB_INLINE uint32_t sqb_lowest_bit(uint32_t word) {
    SQB_ASSERT(word != 0);
#ifdef __GNUC__
    return (uint32_t)__builtin_ctz(word);
#else
    return sqb_count_bits(~word & (word - 1));
#endif
}

SQB_INLINE uint32_t sqb_highest_bit(uint32_t word) {
    SQB_ASSERT(word != 0);
#ifdef __GNUC__
    return SQB_WORD_BITS - 1 - (uint32_t)__builtin_clz(word);
#else
    for (uint32_t shift = 1; shift < SQB_WORD_BITS; shift *= 2) {
        word |= word >> shift;
    }
    return sqb_count_bits(word) - 1;
#endif
}

SQB_INLINE bool sqb_overlap(const uint32_t *a, const uint32_t *b, uint32_t words) {
    uint32_t common = 0;
    for (uint32_t i = 0; i < words; i++) {
        common |= a[i] & b[i];
    }
    return common != 0;
}

SQB_INLINE void sqb_unite(uint32_t *set, const uint32_t *other, uint32_t words) {
    for (uint32_t i = 0; i < words; i++) {
        set[i] |= other[i];
    }
}

#endif
