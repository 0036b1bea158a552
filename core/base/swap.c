/* Moves the nodes of an order about. Whether that is allowed, or pays, is for the caller. */
#include "swap.h"

void sqb_reverse_nodes(sqb_node *nodes, uint32_t count) {
    for (uint32_t i = 0; i < count / 2; i++) {
        const sqb_node node = nodes[i];
        nodes[i] = nodes[count - 1 - i];
        nodes[count - 1 - i] = node;
    }
}

void sqb_swap_nodes(sqb_node *order, sqb_swap swap, sqb_node *scratch) {
    SQB_ASSERT(swap.first <= swap.middle && swap.middle < swap.last);
    sqb_node *nodes = order + swap.first + 1;
    const uint32_t ahead = swap.middle - swap.first;
    const uint32_t behind = swap.last - swap.middle;
    if (sqb_is_reversal(swap)) {
        sqb_reverse_nodes(nodes, behind);
    } else {
        memcpy(scratch, nodes, ahead * sizeof *nodes);
        memmove(nodes, nodes + ahead, behind * sizeof *nodes);
        memcpy(nodes + behind, scratch, ahead * sizeof *nodes);
    }
}
