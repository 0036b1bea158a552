/* What it is worth to do a job now rather than later, in ms of empty travel. */
#ifndef SQB_STOPS_WORTH_H
#define SQB_STOPS_WORTH_H

#include "../crane/aisle.h"

/* No worth is higher, and no move counts as longer. A score adds up a few of these. */
#define SQB_MOST_WORTH (UINT32_C(1) << 26)

/* Of one call of sqb_worth_of. */
#define SQB_EFFORT_WORTH 100U

typedef struct sqb_weights {
    uint32_t trip; /* the mean time of a move into the aisle */
    uint8_t haste;
} sqb_weights;

/* O(stations). */
sqb_weights sqb_weights_for(const sqb_motion *motion, uint32_t haste);

uint32_t sqb_worth_of(const sqb_weights *weights, const sqb_aisle *aisle, sqb_node handle,
                      int64_t time);

#endif
