/* Every order of a few nodes, for the oracles. */
#ifndef TESTS_PERMUTATIONS_H
#define TESTS_PERMUTATIONS_H

#include "seqbeam/seqbeam.h"

static inline void swap_nodes(sqb_node *a, sqb_node *b) {
    const sqb_node value = *a;
    *a = *b;
    *b = value;
}

/* Goes to the next order in the dictionary. Returns false at the last. */
static inline bool next_permutation(sqb_node *nodes, uint32_t count) {
    uint32_t rise = count > 0 ? count - 1 : 0;
    while (rise > 0 && nodes[rise - 1] > nodes[rise]) {
        rise--;
    }
    if (rise == 0) {
        return false;
    }
    uint32_t larger = count - 1;
    while (nodes[larger] < nodes[rise - 1]) {
        larger--;
    }
    swap_nodes(&nodes[rise - 1], &nodes[larger]);
    for (uint32_t last = count - 1; rise < last; rise++, last--) {
        swap_nodes(&nodes[rise], &nodes[last]);
    }
    return true;
}

#endif
