/* Plain C, shaped so that compilers vectorise it. A job passes the machines one after another, so
 * the loop over them is the outer one. The inner loops go over the columns of a block, which are
 * independent: they have a fixed length, work on local arrays, and never jump.
 *
 * On x86-64 the same source is compiled three times, for three widths of vector. */

/* GCC unrolls short loops before it vectorises them, and then no longer sees one vector operation
 * in a loop over a block. That costs a factor of five. */
#if defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 8 && !defined(__OPTIMIZE_SIZE__)
#pragma GCC optimize("no-loop-unroll-and-jam")
#define AS_ONE_VECTOR _Pragma("GCC unroll 1")
#else
#define AS_ONE_VECTOR
#endif

#include "vector_pricing.h"

#include "../base/bits.h"

_Static_assert(SQB_WORD_BITS % SQB_BLOCK_COLUMNS == 0,
               "a block's columns lie in one word of a set");

/* A machine finishes no sooner than its load plus its idle time. A child leaves the load as it is,
 * and adds to the idle time whatever the machine waits for its job. */
SQB_INLINE void bound_block(sqb_pricing *pricing, sqb_end end, uint32_t first_column) {
    sqb_children *children = &pricing->ends[end];
    const uint32_t machines = pricing->machines;
    const uint32_t *block = pricing->times + first_column * machines;
    uint32_t clocks[SQB_BLOCK_COLUMNS] = {0};
    uint32_t bounds[SQB_BLOCK_COLUMNS] = {0};
    for (uint32_t stage = 0; stage < machines; stage++) {
        const uint32_t machine = sqb_shop_machine(machines, end, stage);
        const uint32_t *times = block + (size_t)machine * SQB_BLOCK_COLUMNS;
        const uint32_t free_at = children->free_at[machine];
        const uint32_t rest = pricing->finish[machine] - free_at;
        AS_ONE_VECTOR
        for (uint32_t i = 0; i < SQB_BLOCK_COLUMNS; i++) {
            const uint32_t start = sqb_max(clocks[i], free_at);
            clocks[i] = start + times[i];
            bounds[i] = sqb_max(bounds[i], start + rest);
        }
    }
    const uint32_t open =
        pricing->open[first_column / SQB_WORD_BITS] >> (first_column % SQB_WORD_BITS);
    const uint32_t incumbent = pricing->incumbent;
    const uint32_t shift = pricing->weights.shift;
    uint32_t count = 0;
    uint32_t headroom = 0;
    AS_ONE_VECTOR
    for (uint32_t i = 0; i < SQB_BLOCK_COLUMNS; i++) {
        const uint32_t bound = ((open >> i) & 1U) != 0 ? bounds[i] : SQB_NO_CHILD;
        const bool is_child = bound < incumbent;
        count += is_child ? 1 : 0;
        headroom += (incumbent - sqb_min(bound, incumbent)) >> shift;
        bounds[i] = is_child ? bound : SQB_NO_CHILD;
    }
    memcpy(children->bounds + first_column, bounds, sizeof bounds);
    children->count += count;
    children->headroom += headroom;
}

SQB_INLINE void score_block(const sqb_pricing *pricing, sqb_end end, uint32_t first_column) {
    const sqb_weights weights = pricing->weights;
    const sqb_children *children = &pricing->ends[end];
    const uint32_t machines = pricing->machines;
    const uint32_t *block = pricing->times + first_column * machines;
    uint32_t clocks[SQB_BLOCK_COLUMNS] = {0};
    uint32_t scores[SQB_BLOCK_COLUMNS] = {0};
    uint32_t squares[SQB_BLOCK_COLUMNS] = {0};
    for (uint32_t stage = 0; stage < machines; stage++) {
        const uint32_t machine = sqb_shop_machine(machines, end, stage);
        const uint32_t *times = block + (size_t)machine * SQB_BLOCK_COLUMNS;
        const uint32_t free_at = children->free_at[machine];
        const uint32_t finish = pricing->finish[machine];
        const uint32_t of_idle = weights.of_idle[machine];
        const uint32_t of_work = weights.of_work[machine];
        AS_ONE_VECTOR
        for (uint32_t i = 0; i < SQB_BLOCK_COLUMNS; i++) {
            const uint32_t start = sqb_max(clocks[i], free_at);
            const uint32_t idle = start - free_at;
            const uint32_t crowded = sqb_max(finish + idle, weights.crowded_from);
            const uint32_t excess = (crowded - weights.crowded_from) >> weights.excess_shift;
            clocks[i] = start + times[i];
            squares[i] += excess * excess;
            scores[i] += (idle >> weights.shift) * of_idle + (times[i] >> weights.shift) * of_work;
        }
    }
    const uint32_t *bounds = children->bounds + first_column;
    AS_ONE_VECTOR
    for (uint32_t i = 0; i < SQB_BLOCK_COLUMNS; i++) {
        const uint32_t score = weights.base + scores[i] +
                               (bounds[i] >> weights.shift) * SQB_BOUND_WEIGHT +
                               (squares[i] * weights.of_excess >> SQB_EXCESS_FRACTION_BITS);
        /* Halved, no score can pass for SQB_NO_CHILD, which would lose a child unnoticed. */
        scores[i] = bounds[i] != SQB_NO_CHILD ? score / 2 : SQB_NO_CHILD;
    }
    memcpy(pricing->scores + first_column, scores, sizeof scores);
}

SQB_INLINE void price_blocks(sqb_pricing *pricing, sqb_pricing_task task, uint32_t first,
                             uint32_t last) {
    SQB_ASSERT(first < last);
    for (uint32_t block = first; block < last; block++) {
        const uint32_t first_column = block * SQB_BLOCK_COLUMNS;
        if (task == SQB_BOUND_BOTH_ENDS) {
            bound_block(pricing, SQB_FRONT, first_column);
            bound_block(pricing, SQB_BACK, first_column);
        } else {
            score_block(pricing, pricing->chosen_end, first_column);
        }
    }
}

static void price_portably(sqb_pricing *pricing, sqb_pricing_task task, uint32_t first,
                           uint32_t last) {
    price_blocks(pricing, task, first, last);
}

#if defined(__x86_64__) && defined(__GNUC__) && defined(__SSE2__)

#include <cpuid.h>

/* The leaves of CPUID that list the processor's features. */
#define BASIC_FEATURES 1U
#define EXTENDED_FEATURES 7U

/* Bits of XCR0. A vector unit is usable only if the operating system saves its registers. */
#define SAVES_AVX 0x06U
#define SAVES_AVX512 0xE6U

__attribute__((target("avx2"))) static void
price_with_avx2(sqb_pricing *pricing, sqb_pricing_task task, uint32_t first, uint32_t last) {
    price_blocks(pricing, task, first, last);
}

__attribute__((target("avx512f"))) static void
price_with_avx512(sqb_pricing *pricing, sqb_pricing_task task, uint32_t first, uint32_t last) {
    price_blocks(pricing, task, first, last);
}

/* __builtin_cpu_supports would bring in a mutable global. */
sqb_pricer *sqb_fastest_pricer(void) {
    unsigned eax = 0;
    unsigned ebx = 0;
    unsigned ecx = 0;
    unsigned edx = 0;
    unsigned saved = 0;
    if (__get_cpuid(BASIC_FEATURES, &eax, &ebx, &ecx, &edx) && (ecx & bit_OSXSAVE) != 0 &&
        __get_cpuid_count(EXTENDED_FEATURES, 0, &eax, &ebx, &ecx, &edx)) {
        __asm__ volatile("xgetbv" : "=a"(saved), "=d"(edx) : "c"(0));
    }
    if ((saved & SAVES_AVX512) == SAVES_AVX512 && (ebx & bit_AVX512F) != 0) {
        return price_with_avx512;
    }
    if ((saved & SAVES_AVX) == SAVES_AVX && (ebx & bit_AVX2) != 0) {
        return price_with_avx2;
    }
    return price_portably;
}

#else

sqb_pricer *sqb_fastest_pricer(void) {
    return price_portably;
}

#endif
