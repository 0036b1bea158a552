/* Expansion under time windows. A dearer state may be the one that arrives in time, so a branch has
 * not one child but a front of them. A child goes only if another is no worse in cost, in time and
 * in lateness. */
#ifndef SQB_BEAM_TIMED_H
#define SQB_BEAM_TIMED_H

#include "expansion.h"

/* The expander for a model with time windows, under any guide. */
sqb_effort sqb_expand_timed(sqb_expansion *expansion, sqb_layer *layer);

/* The body of its loop: the child of the branch's next state. The last moves the branch on. */
void sqb_extend_timed(sqb_expansion *expansion, sqb_layer *layer, sqb_effort *effort);

#endif
