#include "output/explain.h"

#include "formats/costs.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void explanation_add(explanation *told, const char *format, ...) {
    static const char more[] = " ...";
    if (told->is_full) {
        return;
    }
    const size_t length = strlen(told->text);
    const size_t room = sizeof told->text - sizeof more - length;
    va_list values;
    va_start(values, format);
    told->is_full = (size_t)vsnprintf(told->text + length, room + 1, format, values) > room;
    va_end(values);
    if (told->is_full) {
        memcpy(told->text + length, more, sizeof more);
    }
}

void explanation_add_node(explanation *told, const char *words, const name_list *nodes,
                          sqb_node node) {
    number_text room;
    const span name = name_of(nodes, node, &room);
    explanation_add(told, nodes->names != NULL ? "%s'%.*s'" : "%snode %.*s", words, SHOWN(name));
}

explanation explain_fault(const sqb_fault *fault, const name_list *nodes, uint32_t decimals) {
    explanation told = {0};
    explanation_add(&told, "%s", sqb_error_text(fault->error));
    switch (fault->error) {
    case SQB_ERROR_CYCLE:
        for (uint32_t i = 0; fault->cycle_length != 0 && i <= fault->cycle_length; i++) {
            explanation_add_node(&told, i == 0 ? ": " : " before ", nodes,
                                 fault->cycle[i % fault->cycle_length]);
        }
        break;
    case SQB_ERROR_ARENA_TOO_SMALL:
        explanation_add(&told, ": it needs at least --memory %" PRIu32, fault->arena_needed);
        break;
    case SQB_ERROR_TOTAL_TOO_LARGE:
        if (decimals != 0) {
            explanation_add(&told, ", which is %s with %" PRIu32 " decimals; round the costs",
                            decimal_format(SQB_MAX_TOTAL, decimals).chars, decimals);
        }
        break;
    case SQB_ERROR_ORDER_REPEATS:
        explanation_add_node(&told, ": ", nodes, fault->node);
        explanation_add(&told, ", at position %" PRIu32, fault->index + 1);
        break;
    case SQB_ERROR_ORDER_ENDS:
        explanation_add_node(&told, ": ", nodes, fault->node);
        explanation_add_node(&told, " stands in the place of ", nodes, fault->other);
        break;
    case SQB_ERROR_ORDER_PRECEDENCE:
        explanation_add_node(&told, ": ", nodes, fault->other);
        explanation_add_node(&told, " must come before ", nodes, fault->node);
        break;
    case SQB_ERROR_ORDER_COUPLING:
        explanation_add_node(&told, ": ", nodes, fault->node);
        explanation_add_node(&told, " must come directly after ", nodes, fault->other);
        break;
    case SQB_ERROR_NEGATIVE_COST:
    case SQB_ERROR_ORDER_FORBIDDEN:
        explanation_add_node(&told, ": from ", nodes, fault->node);
        explanation_add_node(&told, " to ", nodes, fault->other);
        break;
    default:
        break;
    }
    return told;
}

bool is_within_range(const instance *read, const sqb_node *order) {
    const uint32_t n = read->problem.node_count;
    const uint32_t arcs = instance_is_closed(read) ? n : n - 1;
    for (uint32_t i = 0; !read->is_flow_shop && order != NULL && i < arcs; i++) {
        if (instance_cost(read, order[i], order[(i + 1) % n]) == COST_TOO_LARGE) {
            return false;
        }
    }
    return true;
}
