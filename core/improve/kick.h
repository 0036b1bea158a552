/* Knocks a tour out of its local optimum with a few random swaps that lie close together, so that
 * the descent after it is short. They obey the precedences, and keep a tour on time if it is.
 * In a workload they keep the couplings instead, and lateness is for the descent to mend. */
#ifndef SQB_IMPROVE_KICK_H
#define SQB_IMPROVE_KICK_H

#include "../base/random.h"
#include "descent.h"

typedef struct sqb_kick {
    uint32_t focus; /* the position near which it strikes */
    uint32_t swaps_left;
    uint32_t tries_left;
} sqb_kick;

void sqb_kick_begin(sqb_kick *kick, const sqb_model *model, sqb_random *random);

/* Tries one swap, or makes the last that was chosen. Returns whether the kick is over. O(n). */
bool sqb_kick_strike(sqb_kick *kick, sqb_descent *descent, sqb_random *random);

#endif
