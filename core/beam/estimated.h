/* Expansion under a guide with an estimate: a bound that is not incremental, and may take several
 * pieces for one child. It is only asked about children that the two sums have let through. */
#ifndef SQB_BEAM_ESTIMATED_H
#define SQB_BEAM_ESTIMATED_H

#include "expansion.h"

/* The expander for such a guide, and a model without time windows. */
sqb_effort sqb_expand_estimated(sqb_expansion *expansion, sqb_layer *layer);

/* One piece of raising a candidate's score to the estimate. Returns whether the score is final; if
 * not, call it again with the same candidate. */
bool sqb_estimate_child(const sqb_layer *layer, sqb_candidate *candidate, sqb_effort *effort);

#endif
