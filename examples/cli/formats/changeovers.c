/* A problem's cost matrix from a sheet, which has one row for each of its columns. */
#include "formats/formats.h"
#include "formats/grid.h"
#include "formats/sheet.h"

#include <string.h>

typedef struct square_sheet {
    sheet csv;
    span *row_names;
    uint32_t *row_of_column; /* from 1; 0 until the row is met */
    uint32_t row_count;
    cost_list costs;
} square_sheet;

bool looks_like_changeovers(span text) {
    cursor at = cursor_over(text);
    cursor line;
    /* Spare a large bare matrix the search for a header. */
    if (cursor_next_line(&at, &line) && line.rest.begin == text.begin &&
        starts_like_number(line.rest) && count_numbers(line.rest, &(notation){'.', ",;"}) != 0 &&
        cursor_next_line(&at, &line) && line.rest.begin[-1] != '\t' &&
        starts_like_number(line.rest)) {
        return false;
    }
    return has_sheet_header(text);
}

static bool read_costs(square_sheet *square) {
    const sheet *csv = &square->csv;
    const table *row = &csv->rows;
    const span name = sheet_label(csv);
    uint32_t own = 0;
    if (table_first_filled(row) != csv->label_column || !name_find(&csv->columns, name, &own)) {
        return REFUSE(row->reader, row->line, "the row '%.*s' has no column of that name",
                      SHOWN(row->cells[table_first_filled(row)]));
    }
    if (square->row_of_column[own] != 0) {
        return REFUSE(row->reader, row->line, "the row '%.*s' is given twice", SHOWN(name));
    }
    square->row_names[square->row_count++] = name;
    square->row_of_column[own] = square->row_count;
    bool is_read = sheet_check_width(csv);
    for (uint32_t column = 0; is_read && column < csv->columns.count; column++) {
        is_read = column == own ? cost_list_add_zero(row->reader, &square->costs)
                                : sheet_add_cost(csv, column, &square->costs,
                                                 "give precedences with --precedences");
    }
    return is_read;
}

/* Nodes are numbered as the rows are; the columns may stand in another order. */
static bool align_columns(square_sheet *square) {
    const sheet *csv = &square->csv;
    reading *reader = csv->rows.reader;
    const uint32_t n = csv->columns.count;
    for (uint32_t column = 0; column < n; column++) {
        if (square->row_of_column[column] == 0) {
            return REFUSE(reader, csv->rows.line, "the sheet ends without a row for '%.*s'",
                          SHOWN(csv->columns.names[column]));
        }
    }
    int32_t *aligned = TAKE(reader, int32_t, n);
    for (size_t row = 0; aligned != NULL && row < n; row++) {
        int32_t *costs = square->costs.values + row * n;
        for (uint32_t column = 0; column < n; column++) {
            aligned[square->row_of_column[column] - 1] = costs[column];
        }
        memcpy(costs, aligned, n * sizeof *costs);
    }
    return aligned != NULL;
}

bool read_changeovers(reading *reader, span text, instance *read) {
    square_sheet square = {0};
    if (!sheet_open(&square.csv, reader, text, false)) {
        return false;
    }
    const uint32_t n = square.csv.columns.count;
    square.row_names = TAKE(reader, span, n);
    square.row_of_column = TAKE(reader, uint32_t, n);
    bool is_read = square.row_names != NULL && square.row_of_column != NULL;
    while (is_read && table_next(&square.csv.rows)) {
        is_read = read_costs(&square);
    }
    if (!is_read || square.csv.rows.has_failed || !align_columns(&square)) {
        return false;
    }
    instance_set_matrix(read, square.costs.values, n, SQB_END_ANYWHERE);
    read->decimals = square.costs.decimals;
    read->nodes.names = square.row_names;
    return name_list_index(reader, &read->nodes, NULL, 0);
}
