/* What every file of the core needs: the public types, assertions, mem*, min and max. */
#ifndef SQB_BASE_BASICS_H
#define SQB_BASE_BASICS_H

#include "invariant.h"
#include "seqbeam/seqbeam.h"

#if __STDC_HOSTED__
#include <string.h>
#else
void *memcpy(void *restrict target, const void *restrict source, size_t size);
void *memmove(void *target, const void *source, size_t size);
void *memset(void *target, int value, size_t size);
int memcmp(const void *a, const void *b, size_t size);
#endif

/* For the few functions of an inner loop, which -Os would otherwise call. */
#ifdef __GNUC__
#define SQB_INLINE static inline __attribute__((always_inline))
#else
#define SQB_INLINE static inline
#endif

/* Keeps a function's locals off the stack while its caller goes on to deeper calls. */
#ifdef __GNUC__
#define SQB_NO_INLINE __attribute__((noinline))
#else
#define SQB_NO_INLINE
#endif

#define SQB_NO_NODE UINT16_MAX

/* Sets every node of an array to SQB_NO_NODE. */
static inline void sqb_clear_nodes(sqb_node *nodes, uint32_t count) {
    memset(nodes, UINT8_MAX, count * sizeof *nodes);
}

SQB_INLINE uint32_t sqb_min(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

SQB_INLINE uint32_t sqb_max(uint32_t a, uint32_t b) {
    return a > b ? a : b;
}

/* a - b, or 0 if that would be negative. */
SQB_INLINE uint32_t sqb_excess(uint32_t a, uint32_t b) {
    return a > b ? a - b : 0;
}

#endif
