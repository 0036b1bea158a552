/* A table of costs from a spreadsheet, with names on its first row and column. */
#ifndef CLI_FORMATS_SHEET_H
#define CLI_FORMATS_SHEET_H

#include "formats/costs.h"
#include "formats/names.h"
#include "formats/table.h"

typedef struct sheet {
    table rows;
    size_t label_column; /* holds the names of the rows */
    char mark;
    name_list columns;
} sheet;

/* Reads the header and settles the decimal mark. The header is known by naming the row below it,
 * or with `has_other_rows` any of the next LONGEST_TITLE. */
bool sheet_open(sheet *csv, reading *reader, span text, bool has_other_rows);

/* Whether there is a header that names the row below it. */
bool has_sheet_header(span text);

/* These concern the row that has just been read. */
span sheet_label(const sheet *csv);
span sheet_cell(const sheet *csv, uint32_t column);
bool sheet_check_width(const sheet *csv);

/* Adds a cell's cost. A negative one is refused with `advice`. */
bool sheet_add_cost(const sheet *csv, uint32_t column, cost_list *costs, const char *advice);

#endif
