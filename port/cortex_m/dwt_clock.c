/* The cycle counter of the Data Watchpoint and Trace unit, as an sqb_clock. SysTick is left to the
 * user's RTOS. */
#include "seqbeam/port.h"

/* Armv6-M and Armv8-M Baseline have no cycle counter, and may fault on its registers. */
#if defined(__ARM_ARCH_PROFILE) && __ARM_ARCH_PROFILE == 'M' && __ARM_ARCH_ISA_THUMB >= 2

#define DEMCR (*(volatile uint32_t *)0xE000EDFCU)
#define DWT_CTRL (*(volatile uint32_t *)0xE0001000U)
#define DWT_CYCCNT (*(volatile uint32_t *)0xE0001004U)
#define DWT_LAR (*(volatile uint32_t *)0xE0001FB0U)

#define DEMCR_TRCENA (1U << 24)
#define DWT_CTRL_CYCCNTENA 1U
#define DWT_CTRL_NOCYCCNT (1U << 25)
#define DWT_UNLOCK_KEY 0xC5ACCE55U
#define PROBE_READS 16U

static uint32_t cycles(void *context) {
    (void)context;
    return DWT_CYCCNT;
}

static sqb_clock start_counter(void) {
    DEMCR |= DEMCR_TRCENA;
    DWT_LAR = DWT_UNLOCK_KEY; /* Cortex-M7 ignores the next write without it. */
    if ((DWT_CTRL & DWT_CTRL_NOCYCCNT) == 0) {
        DWT_CTRL |= DWT_CTRL_CYCCNTENA;
        const uint32_t first = DWT_CYCCNT;
        for (uint32_t i = 0; i < PROBE_READS; i++) {
            if (DWT_CYCCNT != first) {
                return (sqb_clock){.now = cycles};
            }
        }
    }
    return (sqb_clock){0};
}

#else

static sqb_clock start_counter(void) {
    return (sqb_clock){0};
}

#endif

sqb_error sqb_dwt_clock(sqb_clock *clock) {
    if (clock == NULL) {
        return SQB_ERROR_ARGUMENT;
    }
    *clock = start_counter();
    return clock->now != NULL ? SQB_OK : SQB_ERROR_NO_CLOCK;
}
