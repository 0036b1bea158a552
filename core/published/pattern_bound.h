/* The bound of sqb_method_recursive. sqb_bound_pattern, which is public, shares its code. */
#ifndef SQB_PUBLISHED_PATTERN_BOUND_H
#define SQB_PUBLISHED_PATTERN_BOUND_H

#include "seqbeam/published.h"

/* As sqb_bound_pattern, but a subtree that takes longer to search than its database took to build
 * gets a database of its own, and so on within it. */
extern const sqb_bound sqb_bound_nested_patterns;

#endif
