/* An order of the nodes: a TSPLIB tour, a list of numbers, or a list of names. */
#include "formats/formats.h"
#include "formats/grid.h"
#include "formats/listing.h"
#include "formats/tsplib.h"

#include <inttypes.h>

typedef struct tour {
    reading *reader;
    const instance *read;
    sqb_node *nodes; /* with room for the start to be repeated */
    uint32_t length;
    bool has_ended;
} tour;

static bool add_node(tour *list, const name_list *known, span word, uint32_t line) {
    uint32_t node = 0;
    if (!name_find(known, word, &node)) {
        return REFUSE(list->reader, line, "the problem has no node '%.*s'", SHOWN(word));
    }
    const bool returns_home = list->length == known->count && node == list->nodes[0];
    if (list->length >= known->count && !(returns_home && instance_is_closed(list->read))) {
        return REFUSE(list->reader, line, "the tour is longer than the problem's %" PRIu32 " nodes",
                      known->count);
    }
    list->nodes[list->length++] = (sqb_node)node;
    return true;
}

static bool add_numbers(tour *list, cursor line) {
    const name_list numbers = {.count = list->read->nodes.count};
    line.rest = span_before(line.rest, "#");
    for (;;) {
        const span word = span_next_word(&line.rest, TSPLIB_SEPARATORS "[]");
        if (span_is_empty(word)) {
            return true;
        }
        if (span_is(word, "-1") || span_is(word, "EOF")) {
            list->has_ended = true;
        } else if (list->has_ended) {
            return REFUSE(list->reader, line.line, "more follows the end of the tour");
        } else if (!add_node(list, &numbers, word, line.line)) {
            return false;
        }
    }
}

static bool add_names(tour *list, cursor line) {
    const name_list *known = &list->read->nodes;
    table row;
    bool is_read = read_row_of_names(&row, list->reader, line, known);
    for (size_t i = 0; is_read && i < row.count; i++) {
        is_read = span_is_empty(row.cells[i]) || add_node(list, known, row.cells[i], line.line);
    }
    return is_read;
}

/* Moves to just after TOUR_SECTION, if there is one. */
static bool find_section(cursor *at) {
    cursor line;
    for (cursor ahead = *at; cursor_next_line(&ahead, &line);) {
        if (span_is(span_next_word(&line.rest, TSPLIB_SEPARATORS), "TOUR_SECTION")) {
            *at = (cursor){{line.rest.begin, at->rest.end}, line.line};
            return true;
        }
    }
    return false;
}

bool read_tour(reading *reader, span text, const instance *read, sqb_node *order) {
    const uint32_t n = read->nodes.count;
    tour list = {.reader = reader, .read = read, .nodes = TAKE(reader, sqb_node, n + 1)};
    cursor at = cursor_over(text);
    cursor line = {0};
    if (list.nodes == NULL) {
        return false;
    }
    const bool has_names = !find_section(&at) && read->nodes.names != NULL;
    while (cursor_next_line(&at, &line)) {
        if (!(has_names ? add_names : add_numbers)(&list, line)) {
            return false;
        }
    }
    if (list.length < n) {
        return REFUSE(reader, line.line, "the tour ends after %" PRIu32 " of %" PRIu32 " nodes",
                      list.length, n);
    }
    uint32_t first = 0;
    while (instance_is_closed(read) && first < n && list.nodes[first] != read->problem.start) {
        first++;
    }
    for (uint32_t i = 0; i < n; i++) {
        order[i] = list.nodes[(first + i) % n];
    }
    return true;
}
