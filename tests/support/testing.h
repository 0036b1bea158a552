/* CMocka, with the headers that it needs first, and what every test program may use. */
#ifndef TESTS_TESTING_H
#define TESTS_TESTING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define TEST(name) static void name(void **state __attribute__((unused)))

/* The number in an environment variable, by which a longer or another run is asked for. */
static inline uint32_t setting(const char *name, uint32_t usual) {
    const char *asked = getenv(name);
    return asked != NULL ? (uint32_t)strtoul(asked, NULL, 10) : usual;
}

#endif
