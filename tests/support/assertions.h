/* Turns SQB_ASSERT on. The builds that the tests run name this file in SEQBEAM_CONFIG_HEADER.
 * A failure prints its place and its condition, then aborts on a host and faults on a board. */
#ifndef TESTS_ASSERTIONS_H
#define TESTS_ASSERTIONS_H

#include <stdbool.h>

#if defined(__ARM_ARCH_PROFILE) && __ARM_ARCH_PROFILE == 'M'
#include "../../examples/boards/board.h"

static inline _Noreturn void assertion_fail(const char *message) {
    board_print(message);
    __builtin_trap();
}
#else
#include <stdio.h>
#include <stdlib.h>

static inline _Noreturn void assertion_fail(const char *message) {
    (void)fputs(message, stderr);
    abort();
}
#endif

/* For coverage the branch stays out of line, where gcov cannot count it for the core. */
#ifdef MEASURING_COVERAGE
#define ASSERTION_INLINING __attribute__((noinline, unused))
#else
#define ASSERTION_INLINING inline __attribute__((always_inline))
#endif

static ASSERTION_INLINING void assertion_check(bool holds, const char *message) {
    if (!holds) {
        assertion_fail(message);
    }
}

#define ASSERTION_QUOTE(text) #text
#define ASSERTION_PLACE(line) __FILE__ ":" ASSERTION_QUOTE(line)
#define SQB_ASSERT(condition)                                                                      \
    assertion_check((condition), ASSERTION_PLACE(__LINE__) ": assertion failed: " #condition "\n")

#endif
