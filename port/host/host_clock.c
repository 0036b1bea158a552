/* The monotonic clock of POSIX, as an sqb_clock of microseconds. */
#define _POSIX_C_SOURCE 200809L

#include "seqbeam/port.h"

#include <time.h>

static uint32_t microseconds(void *context) {
    (void)context;
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint32_t)now.tv_sec * 1000000U + (uint32_t)now.tv_nsec / 1000U;
}

sqb_error sqb_host_clock(sqb_clock *clock) {
    if (clock == NULL) {
        return SQB_ERROR_ARGUMENT;
    }
    struct timespec probe;
    if (clock_gettime(CLOCK_MONOTONIC, &probe) != 0) {
        *clock = (sqb_clock){0};
        return SQB_ERROR_NO_CLOCK;
    }
    *clock = (sqb_clock){.now = microseconds};
    return SQB_OK;
}
