#include "formats/listing.h"

#include <inttypes.h>

#define ID_SEPARATORS ",;|"
#define MOST_WORDS_OF_AN_ID 8U

static bool has_id(const table *row, const void *context) {
    (void)context;
    return table_find(row, "id") != NO_COLUMN;
}

bool find_id_header(table *rows, reading *reader, span text) {
    if (table_open(rows, reader, text, has_id, NULL)) {
        return true;
    }
    *rows = table_of_one_column(reader, text);
    for (uint32_t tried = 0; tried < LONGEST_TITLE && table_next(rows); tried++) {
        if (has_id(rows, NULL)) {
            return true;
        }
    }
    return false;
}

/* People write a space or a hyphen for the underscore of a heading. */
static bool is_heading(span cell, span heading) {
    if (!span_has(heading, '_')) {
        return span_compare(cell, heading, true) == 0;
    }
    while (!span_is_empty(cell) || !span_is_empty(heading)) {
        if (span_compare(span_next_word(&cell, "_-"), span_next_word(&heading, "_"), true) != 0) {
            return false;
        }
    }
    return true;
}

bool listing_read_header(listing *list, const char *const *headings, size_t field_count) {
    const table *header = &list->rows;
    span *unused = TAKE(header->reader, span, header->count);
    list->width = header->count;
    list->unused = (name_list){.names = unused};
    for (size_t field = 0; field < MOST_FIELDS; field++) {
        list->columns[field] = NO_COLUMN;
    }
    for (size_t column = 0; unused != NULL && column < header->count; column++) {
        const span cell = header->cells[column];
        size_t field = 0;
        while (field < field_count && !is_heading(cell, span_of(headings[field]))) {
            field++;
        }
        if (field == field_count) {
            unused[list->unused.count] = cell;
            list->unused.count += !span_is_empty(cell);
        } else if (list->columns[field] == NO_COLUMN) {
            list->columns[field] = column;
        } else {
            return REFUSE(header->reader, header->line, "there are two columns `%s`",
                          headings[field]);
        }
    }
    return unused != NULL;
}

span listing_field(const listing *list, size_t field) {
    return table_cell(&list->rows, list->columns[field]);
}

bool listing_check_width(const listing *list) {
    return list->rows.count <= list->width ||
           REFUSE(list->rows.reader, list->rows.line,
                  "the row has more cells than the header; part ids with spaces");
}

bool read_row_of_names(table *row, reading *reader, cursor line, const name_list *known) {
    *row = (table){.reader = reader, .at = line, .delimiter = ','};
    if (name_find(known, line.rest, &(uint32_t){0})) {
        row->cells = TAKE(reader, span, 1);
        if (row->cells != NULL) {
            row->cells[row->count++] = line.rest;
        }
        return row->cells != NULL;
    }
    const span first = span_before(line.rest, "\t;");
    if (first.end != line.rest.end) {
        row->delimiter = *first.end;
    }
    return table_next(row) || !row->has_failed;
}

/* Finds the id with which `rest` begins. An id may hold spaces or separators itself, so the
 * readings are: all the rest, the `part` up to the next separator, and ever more words of that. */
static bool take_id(const name_list *ids, span *rest, span part, uint32_t *job) {
    span taken = *rest;
    bool is_found = name_find(ids, taken, job);
    if (!is_found) {
        taken = part;
        is_found = name_find(ids, taken, job);
    }
    for (uint32_t words = 0; !is_found && words < MOST_WORDS_OF_AN_ID; words++) {
        taken.end = span_next_word(&part, "").end;
        is_found = name_find(ids, taken, job);
    }
    rest->begin = taken.end;
    return is_found;
}

bool read_links(reading *reader, const name_list *ids, cursor after, uint32_t job,
                link_list *list) {
    span part = {after.rest.begin, after.rest.begin};
    for (span rest = after.rest;;) {
        span ahead = rest;
        const span word = span_next_word(&ahead, ID_SEPARATORS);
        if (span_is_empty(word)) {
            return true;
        }
        rest.begin = part.begin = word.begin;
        if (part.end <= part.begin) {
            part = span_trim(span_before(rest, ID_SEPARATORS));
        }
        uint32_t before = 0;
        if (!take_id(ids, &rest, part, &before)) {
            return REFUSE(reader, after.line, "`after` names '%.*s', which is not in the list",
                          SHOWN(word));
        }
        if (list->count == list->most) {
            return REFUSE(reader, after.line, "`after` names over %" PRIu32 " jobs in all",
                          list->most);
        }
        list->links =
            reading_extend(reader, list->links, list->count, &list->capacity, sizeof *list->links);
        if (list->links == NULL) {
            return false;
        }
        list->links[list->count++] = (sqb_precedence){(sqb_node)before, (sqb_node)job};
    }
}
