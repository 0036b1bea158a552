/* A search follows its guide's model, so a guide for the reversed model sends it from the end to
 * the start. The duals serve either way. */
#ifndef SQB_BOUND_DIRECTION_H
#define SQB_BOUND_DIRECTION_H

#include "guide.h"

/* A guide for the problem or for its reverse, which begins as a copy of the duals. */
typedef struct sqb_directed {
    sqb_guide guide;
    sqb_model view;
} sqb_directed;

/* Fills the guide for whichever direction looks narrower; with time windows, always forwards.
 * `directed` is in its final place, its guide is laid out, and `duals` is filled. O(n). */
void sqb_direct(sqb_directed *directed, const sqb_guide *duals);

#endif
