/* Checks for the programs of every release. They need no test framework, so they run on a board as
 * on a host. A failure prints its place and the program goes on; main returns verdict(). */
#ifndef TESTS_RELEASED_EXPECT_H
#define TESTS_RELEASED_EXPECT_H

#include "board.h"

#include <stdbool.h>
#include <stdint.h>

/* NOLINTNEXTLINE(bugprone-sizeof-expression): it takes arrays of pointers for a slip. */
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

#define EXPECT(condition) expect_between(!!(condition), 1, 1, #condition, __FILE__, __LINE__)
#define EXPECT_EQUAL(value, wanted) EXPECT_BETWEEN(value, wanted, wanted)
#define EXPECT_BETWEEN(value, least, most)                                                         \
    expect_between((int64_t)(value), (int64_t)(least), (int64_t)(most), #value, __FILE__, __LINE__)

static uint32_t checks_made;
static uint32_t checks_failed;

static inline bool expect_between(int64_t value, int64_t least, int64_t most, const char *text,
                                  const char *file, int line) {
    checks_made++;
    if (value >= least && value <= most) {
        return true;
    }
    checks_failed++;
    board_print(file);
    board_print(":");
    board_print_number(line);
    board_print(": ");
    board_print(text);
    board_print(" is ");
    board_print_number(value);
    board_print(least == most ? ", not " : value < least ? ", below " : ", above ");
    board_print_number(value < least ? least : most);
    board_print("\n");
    return false;
}

static inline int verdict(void) {
    return checks_made > 0 && checks_failed == 0 ? 0 : 1;
}

#endif
