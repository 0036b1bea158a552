/* A pattern database (Hernádvölgyi): for each position, a table of the least cost of completing an
 * order from a last node and an abstract set of the nodes left, that one included. It is built
 * backward from the end, and the abstraction is coarsened whenever a table would outgrow its share
 * of the arena. */
#ifndef SQB_PUBLISHED_PATTERN_H
#define SQB_PUBLISHED_PATTERN_H

#include "../bound/guide.h"

typedef struct sqb_pattern sqb_pattern;

/* A share of an arena is counted in sixteenths. */
static inline uint32_t sqb_share_of(uint32_t whole, uint32_t sixteenths) {
    return whole / 16 * sixteenths;
}

/* Takes the least that it needs, and a share of the rest of the arena. Returns NULL where sqb_carve
 * does. */
sqb_pattern *sqb_pattern_open(const sqb_model *model, sqb_arena *arena, uint32_t sixteenths);

/* Makes it a database for the orders that begin with `prefix`, not a whole one. Once only; O(n). */
void sqb_pattern_begin(sqb_pattern *pattern, const sqb_node *prefix, uint32_t length);

sqb_effort sqb_pattern_build(sqb_pattern *pattern);

/* Once it is built: a bound on the cost of completing a path that begins with the prefix, at most
 * SQB_BEYOND. O(n). */
uint32_t sqb_pattern_look_up(const sqb_pattern *pattern, const sqb_node *path, uint32_t length);

#endif
