/* The move of local search, as a rearrangement of positions. Here `a` to `f` are nodes:
 *
 *     first   middle      last                      first  last
 *       a  [b   c]  [d     e]  f                      a  [b c d]  e       middle = first
 *       a  [d   e]  [b     c]  f                      a  [d c b]  e
 *
 * Swapping two adjacent segments turns neither round, so it changes three arcs on any costs. A
 * reversal pays where costs are about the same both ways. */
#ifndef SQB_BASE_SWAP_H
#define SQB_BASE_SWAP_H

#include "basics.h"

/* Swaps positions (first, middle] with (middle, last]. If `middle` is `first`, it reverses (first,
 * last] instead. */
typedef struct sqb_swap {
    uint32_t first;
    uint32_t middle;
    uint32_t last;
} sqb_swap;

SQB_INLINE bool sqb_is_reversal(sqb_swap swap) {
    return swap.middle == swap.first;
}

/* The swap with cuts after positions a, b and c, which come in that order round the tour. */
SQB_INLINE sqb_swap sqb_swap_of_cuts(uint32_t a, uint32_t b, uint32_t c) {
    if (a > b) {
        return (sqb_swap){b, c, a};
    }
    return b > c ? (sqb_swap){c, a, b} : (sqb_swap){a, b, c};
}

/* Where the node stands now that the swap would bring to `position`. */
SQB_INLINE uint32_t sqb_swap_source(sqb_swap swap, uint32_t position) {
    if (position <= swap.first || position > swap.last) {
        return position;
    }
    if (sqb_is_reversal(swap)) {
        return swap.first + 1 + swap.last - position;
    }
    const uint32_t source = position + swap.middle - swap.first;
    return source <= swap.last ? source : source - (swap.last - swap.first);
}

/* `scratch` has room for the first segment. */
void sqb_swap_nodes(sqb_node *order, sqb_swap swap, sqb_node *scratch);

void sqb_reverse_nodes(sqb_node *nodes, uint32_t count);

#endif
