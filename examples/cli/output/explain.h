/* Puts the library's faults in the terms of the user's file. */
#ifndef CLI_OUTPUT_EXPLAIN_H
#define CLI_OUTPUT_EXPLAIN_H

#include "formats/instance.h"

typedef struct explanation {
    char text[2048];
    bool is_full;
} explanation;

/* Adds to the text. Once there is no room, it ends in " ..." after the last whole addition. */
PRINTF_LIKE(2) void explanation_add(explanation *told, const char *format, ...);

explanation explain_fault(const sqb_fault *fault, const name_list *nodes, uint32_t decimals);

/* Whether the order uses no cost that was too large to hold, and so has a true price. */
bool is_within_range(const instance *read, const sqb_node *order);

/* Adds the words, and then a node's name. */
void explanation_add_node(explanation *told, const char *words, const name_list *nodes,
                          sqb_node node);

#endif
