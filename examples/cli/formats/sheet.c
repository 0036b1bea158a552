#include "formats/sheet.h"

#include "formats/grid.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* A header of nothing but numbers must have an empty corner. */
static bool names_row(const table *header, const table *row) {
    const size_t corner = table_first_filled(row);
    decimal number;
    const span in_corner = table_cell(header, corner);
    if (table_first_filled(header) < corner || decimal_parse(in_corner, '.', &number) ||
        decimal_parse(in_corner, ',', &number) || is_infinity(in_corner)) {
        return false;
    }
    for (size_t column = corner; column < header->count; column++) {
        if (span_compare(header->cells[column], row->cells[corner], true) == 0 &&
            (column != corner || header->count + 1 == row->count)) {
            return true;
        }
    }
    return false;
}

/* `context` is how many rows to look at. A title that happens to hold a name is shorter than they
 * are. */
static bool names_row_below(const table *header, const void *context) {
    const uint32_t reach = *(const uint32_t *)context;
    const size_t least_cells = reach == 1 ? 2 : 1;
    table row = table_fork(header);
    for (uint32_t i = 0; i < reach && table_next(&row) && row.count <= header->count + 1; i++) {
        if (row.count >= least_cells && names_row(header, &row)) {
            return true;
        }
    }
    return false;
}

/* Finds the header of a sheet whose first row is misnamed, so that the message can say so. */
static bool stands_above_labelled_row(const table *row, const void *context) {
    (void)context;
    table next = table_fork(row);
    return row->count > 2 && table_next(&next) && next.count == row->count &&
           !starts_like_number(row->cells[row->count - 1]) &&
           !starts_like_number(next.cells[table_first_filled(&next)]) &&
           starts_like_number(next.cells[next.count - 1]);
}

static bool find_header(table *rows, reading *reader, span text, uint32_t reach) {
    return table_open(rows, reader, text, names_row_below, &reach) ||
           table_open(rows, reader, text, stands_above_labelled_row, NULL);
}

bool has_sheet_header(span text) {
    reading trial = {0};
    table rows;
    const bool is_found = find_header(&rows, &trial, text, 1);
    reading_close(&trial);
    return is_found;
}

/* A row of units may have no name, so it is the leftmost that any of the next rows fills. */
static size_t find_label_column(const table *header, uint32_t reach) {
    size_t leftmost = header->count;
    table row = table_fork(header);
    for (uint32_t i = 0; i < reach && table_next(&row); i++) {
        const size_t first = table_first_filled(&row);
        leftmost = first < leftmost ? first : leftmost;
    }
    return leftmost;
}

/* R and others leave the corner out, so that the header begins with the name of a row. */
static bool lacks_corner(const sheet *csv, uint32_t reach) {
    const span first = sheet_label(csv);
    table row = table_fork(&csv->rows);
    for (uint32_t i = 0; i < reach && table_next(&row); i++) {
        if (row.count == csv->rows.count + 1 &&
            span_compare(first, table_cell(&row, csv->label_column), true) == 0) {
            return true;
        }
    }
    return false;
}

static bool read_header(sheet *csv, uint32_t reach) {
    const table *header = &csv->rows;
    reading *reader = header->reader;
    csv->label_column = find_label_column(header, reach);
    const size_t first = csv->label_column + !lacks_corner(csv, reach);
    const size_t n = header->count > first ? header->count - first : 0;
    if (n == 0 || n > SQB_MAX_NODES) {
        return REFUSE(reader, header->line, "there are %zu names; the limit is 1 to %d", n,
                      SQB_MAX_NODES);
    }
    span *names = TAKE(reader, span, n);
    if (names == NULL) {
        return false;
    }
    for (size_t i = 0; i < n; i++) {
        names[i] = header->cells[first + i];
        if (span_is_empty(names[i])) {
            return REFUSE(reader, header->line, "column %zu has no name", first + i + 1);
        }
    }
    csv->columns = (name_list){.count = (uint32_t)n, .names = names};
    return name_list_index(reader, &csv->columns, NULL, header->line);
}

bool sheet_open(sheet *csv, reading *reader, span text, bool has_other_rows) {
    const uint32_t reach = has_other_rows ? LONGEST_TITLE : 1;
    if (!find_header(&csv->rows, reader, text, reach)) {
        return REFUSE(reader, 0, "no row of names was found above rows that begin with the same");
    }
    if (!read_header(csv, reach)) {
        return false;
    }
    mark_evidence evidence = {0};
    table_observe_mark(&csv->rows, csv->label_column + 1, SIZE_MAX, &evidence);
    return mark_settle(reader, &evidence, csv->rows.delimiter == ';', &csv->mark);
}

span sheet_label(const sheet *csv) {
    return table_cell(&csv->rows, csv->label_column);
}

span sheet_cell(const sheet *csv, uint32_t column) {
    return table_cell(&csv->rows, csv->label_column + 1 + column);
}

bool sheet_check_width(const sheet *csv) {
    const table *row = &csv->rows;
    const span label = sheet_label(csv);
    return row->count <= csv->label_column + 1 + csv->columns.count ||
           REFUSE(row->reader, row->line, "the row '%.*s' has %zu cells for %" PRIu32 " names",
                  SHOWN(label), row->count - csv->label_column - 1, csv->columns.count);
}

bool sheet_add_cost(const sheet *csv, uint32_t column, cost_list *costs, const char *advice) {
    reading *reader = csv->rows.reader;
    const span cell = sheet_cell(csv, column);
    const bool is_added = cost_list_add(reader, costs, cell, csv->mark, csv->rows.line);
    if (is_added && costs->values[costs->count - 1] >= 0) {
        return true;
    }
    char fault[sizeof reader->cause] = "it is empty; write 0, or inf for a missing arc";
    if (is_added) {
        snprintf(fault, sizeof fault, "it is negative; %s", advice);
    } else if (!span_is_empty(cell)) {
        memcpy(fault, reader->cause, sizeof fault);
    }
    const span label = sheet_label(csv);
    return REFUSE(reader, csv->rows.line, "the cell in row '%.*s', column '%.*s': %s", SHOWN(label),
                  SHOWN(csv->columns.names[column]), fault);
}
