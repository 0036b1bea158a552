/* GCC unrolls short loops before it vectorises them, and then no longer sees one vector operation
 * in a loop over the lanes. That costs a factor of five. */
#if defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 8 && !defined(__OPTIMIZE_SIZE__)
#pragma GCC optimize("no-loop-unroll-and-jam")
#define EACH_LANE _Pragma("GCC unroll 1")
#else
#define EACH_LANE
#endif

#include "vector_pricing.h"

#include "../base/bits.h"

/* A machine finishes no sooner than its load plus its idle time. */
SQB_INLINE void bound_block(sqb_lanes *lanes, uint32_t end, uint32_t column) {
    sqb_children *children = &lanes->ends[end];
    const uint32_t machines = lanes->machines;
    const uint32_t *block = lanes->times + column * machines;
    uint32_t clocks[SQB_LANES] = {0};
    uint32_t bounds[SQB_LANES] = {0};
    for (uint32_t stage = 0; stage < machines; stage++) {
        const uint32_t machine = sqb_shop_machine(machines, end, stage);
        const uint32_t *times = block + (size_t)machine * SQB_LANES;
        const uint32_t free_at = children->free_at[machine];
        const uint32_t rest = lanes->finish[machine] - free_at;
        EACH_LANE
        for (uint32_t lane = 0; lane < SQB_LANES; lane++) {
            const uint32_t start = sqb_max(clocks[lane], free_at);
            clocks[lane] = start + times[lane];
            bounds[lane] = sqb_max(bounds[lane], start + rest);
        }
    }
    const uint32_t open = lanes->open[column / SQB_WORD_BITS] >> (column % SQB_WORD_BITS);
    uint32_t count = 0;
    uint32_t slack = 0;
    EACH_LANE
    for (uint32_t lane = 0; lane < SQB_LANES; lane++) {
        const uint32_t is_child = (open >> lane) & (bounds[lane] < lanes->incumbent);
        count += is_child;
        slack += ((lanes->incumbent - bounds[lane]) >> lanes->weights.shift) & (0U - is_child);
        bounds[lane] |= is_child - 1;
    }
    memcpy(children->bounds + column, bounds, sizeof bounds);
    children->count += count;
    children->slack += slack;
}

SQB_INLINE void score_block(const sqb_lanes *lanes, uint32_t end, uint32_t column) {
    const sqb_weights weights = lanes->weights;
    const sqb_children *children = &lanes->ends[end];
    const uint32_t machines = lanes->machines;
    const uint32_t *block = lanes->times + column * machines;
    uint32_t clocks[SQB_LANES] = {0};
    uint32_t scores[SQB_LANES] = {0};
    uint32_t squares[SQB_LANES] = {0};
    for (uint32_t stage = 0; stage < machines; stage++) {
        const uint32_t machine = sqb_shop_machine(machines, end, stage);
        const uint32_t *times = block + (size_t)machine * SQB_LANES;
        const uint32_t free_at = children->free_at[machine];
        const uint32_t finish = lanes->finish[machine];
        const uint32_t of_idle = weights.of_idle[machine];
        const uint32_t of_work = weights.of_work[machine];
        EACH_LANE
        for (uint32_t lane = 0; lane < SQB_LANES; lane++) {
            const uint32_t start = sqb_max(clocks[lane], free_at);
            const uint32_t idle = start - free_at;
            const uint32_t crowded = sqb_max(finish + idle, weights.crowded_from);
            const uint32_t excess = (crowded - weights.crowded_from) >> weights.excess_shift;
            clocks[lane] = start + times[lane];
            squares[lane] += excess * excess;
            scores[lane] +=
                (idle >> weights.shift) * of_idle + (times[lane] >> weights.shift) * of_work;
        }
    }
    const uint32_t *bounds = children->bounds + column;
    EACH_LANE
    for (uint32_t lane = 0; lane < SQB_LANES; lane++) {
        const uint32_t score = weights.base + scores[lane] +
                               (bounds[lane] >> weights.shift) * SQB_BOUND_WEIGHT +
                               (squares[lane] * weights.of_excess >> 8);
        scores[lane] = (score >> 1) | (0U - (bounds[lane] == SQB_NO_CHILD));
    }
    memcpy(lanes->scores + column, scores, sizeof scores);
}

SQB_INLINE void price_blocks(sqb_lanes *lanes, uint32_t first, uint32_t last) {
    for (uint32_t column = first * SQB_LANES; column < last * SQB_LANES; column += SQB_LANES) {
        if (lanes->chosen_end == SQB_ENDS) {
            bound_block(lanes, SQB_FRONT, column);
            bound_block(lanes, SQB_BACK, column);
        } else {
            score_block(lanes, lanes->chosen_end, column);
        }
    }
}

static void price_portably(sqb_lanes *lanes, uint32_t first, uint32_t last) {
    price_blocks(lanes, first, last);
}

#if defined(__x86_64__) && defined(__GNUC__) && defined(__SSE2__)

#include <cpuid.h>

/* Bits of XCR0: the registers that the operating system saves. */
#define SAVES_AVX 0x06U
#define SAVES_AVX512 0xE6U

__attribute__((target("avx2"))) static void price_with_avx2(sqb_lanes *lanes, uint32_t first,
                                                            uint32_t last) {
    price_blocks(lanes, first, last);
}

__attribute__((target("avx512f"))) static void price_with_avx512(sqb_lanes *lanes, uint32_t first,
                                                                 uint32_t last) {
    price_blocks(lanes, first, last);
}

/* __builtin_cpu_supports would bring in a mutable global. */
sqb_lanes_pricer *sqb_lanes_fastest(void) {
    unsigned eax = 0;
    unsigned ebx = 0;
    unsigned ecx = 0;
    unsigned edx = 0;
    unsigned saved = 0;
    if (__get_cpuid(1, &eax, &ebx, &ecx, &edx) && (ecx & bit_OSXSAVE) != 0 &&
        __get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx)) {
        __asm__ volatile("xgetbv" : "=a"(saved), "=d"(edx) : "c"(0));
    }
    if ((saved & SAVES_AVX512) == SAVES_AVX512 && (ebx & bit_AVX512F) != 0) {
        return price_with_avx512;
    }
    return (saved & SAVES_AVX) == SAVES_AVX && (ebx & bit_AVX2) != 0 ? price_with_avx2
                                                                     : price_portably;
}

#else

sqb_lanes_pricer *sqb_lanes_fastest(void) {
    return price_portably;
}

#endif
