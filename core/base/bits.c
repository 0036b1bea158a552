/* Counts bits without the compiler's help: on Cortex-M its popcount is a library call. */
#include "bits.h"

/* Sums neighbouring fields of 1, 2 and 4 bits; the product then adds up the bytes. */
uint32_t sqb_count_bits(uint32_t word) {
    word -= (word >> 1) & 0x55555555U;
    word = (word & 0x33333333U) + ((word >> 2) & 0x33333333U);
    return (((word + (word >> 4)) & 0x0F0F0F0FU) * 0x01010101U) >> 24;
}

uint32_t sqb_count_set(const uint32_t *set, uint32_t words) {
    uint32_t count = 0;
    while (words > 0) {
        count += sqb_count_bits(set[--words]);
    }
    return count;
}
