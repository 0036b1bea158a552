/* The library measures its own work and never reads a clock. It needs four words for that:
 *
 *   piece    What one call of an `advance` function does. A long computation is a small struct and
 *            such a function, called until it returns SQB_DONE.
 *   effort   What a piece returns: a rough count of the Cortex-M instructions that it took.
 *   tariff   The effort of one activity, such as a loop. A file lists its tariffs at its head.
 *   unit     What the caller grants: SQB_EFFORT_PER_UNIT of effort.
 *
 * Where a piece ends never depends on the grant, so cutting work into steps cannot change a result.
 * A tariff is an estimate, and a poor one makes no result untrue. But it decides how far a grant
 * goes and whose turn is next, so changing one changes the orders that a given grant finds. */
#ifndef SQB_BASE_EFFORT_H
#define SQB_BASE_EFFORT_H

#include "basics.h"

typedef uint32_t sqb_effort;

/* In place of an effort: nothing was left to do. */
#define SQB_DONE 0U

#define SQB_EFFORT_PER_UNIT 128U

/* Of a piece that only moves on to the next phase, and the least that one is worth. */
#define SQB_EFFORT_CALL 40U

/* A loop over small items hands control back at about this much: long enough to hide the cost of
 * resuming, and short enough for any watchdog. */
#define SQB_EFFORT_PIECE 8192U

typedef struct sqb_tariff {
    sqb_effort once;
    sqb_effort each; /* for each item */
    uint32_t arcs;   /* that each item reads, at a price that only sqb_model_charge knows */
} sqb_tariff;

SQB_INLINE sqb_effort sqb_charge(sqb_tariff tariff, uint32_t items) {
    SQB_ASSERT(tariff.arcs == 0);
    return tariff.once + tariff.each * items;
}

/* Every piece costs a unit at least, so every grant comes to an end. */
SQB_INLINE uint32_t sqb_units_for(sqb_effort effort) {
    return effort / SQB_EFFORT_PER_UNIT + 1;
}

/* The sum of two grants. It stops at the largest, which stands for no limit. */
static inline uint64_t sqb_add_units(uint64_t granted, uint64_t more) {
    return more < UINT64_MAX - granted ? granted + more : UINT64_MAX;
}

#endif
