/* A pattern database: for each position, the least cost of completing an order from a last node
 * and an abstract set of the nodes left, that one included. It is built backward from the end, and
 * the abstraction is coarsened whenever a level would outgrow its share of the arena. */
#ifndef SQB_PUBLISHED_PATTERN_H
#define SQB_PUBLISHED_PATTERN_H

#include "../bound/guide.h"

typedef struct sqb_pattern sqb_pattern;

/* Takes the least that it needs, and `sixteenths` of the rest of the arena. Returns NULL where
 * sqb_carve does. */
sqb_pattern *sqb_pattern_open(const sqb_model *model, sqb_arena *arena, uint32_t sixteenths);

/* Makes it a database for the orders that begin with `prefix`, not a whole one. Once only; O(n). */
void sqb_pattern_begin(sqb_pattern *pattern, const sqb_node *prefix, uint32_t length);

sqb_effort sqb_pattern_build(sqb_pattern *pattern);

/* A bound on the cost of completing a path that begins with the prefix, at most SQB_BEYOND. O(n).
 */
uint32_t sqb_pattern_look_up(const sqb_pattern *pattern, const sqb_node *path, uint32_t length);

/* As sqb_bound_pattern, but a subtree that takes longer to search than its database took to build
 * gets a database of its own, and so on within it. */
extern const sqb_bound sqb_bound_nested_patterns;

#endif
