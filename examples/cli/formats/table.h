/* CSV as spreadsheets save it, a row at a time. */
#ifndef CLI_FORMATS_TABLE_H
#define CLI_FORMATS_TABLE_H

#include "formats/decimal.h"

#define LONGEST_TITLE 30U /* rows */

/* After a row is read, `cells` holds it, trimmed, unquoted and without empty cells at its end. */
typedef struct table {
    reading *reader;
    cursor at;
    char delimiter;
    bool has_failed;
    uint32_t line;
    span *cells;
    size_t count;
    size_t capacity;
} table;

typedef bool (*header_test)(const table *row, const void *context);

/* Finds the header among the first lines, and with it the delimiter: the first row and the first of
 * tab, semicolon, comma and bar that pass the test. Whatever stands above is a title. */
bool table_open(table *rows, reading *reader, span text, header_test is_header,
                const void *context);

/* Before the first row of a text that has no delimiter to go by. */
table table_of_one_column(reading *reader, span text);

/* Reads the next row that is not empty. False at the end, or with `has_failed` and a cause. */
bool table_next(table *rows);

/* A table that reads on from the same place and leaves the row of `rows` alone. */
table table_fork(const table *rows);

/* Empty beyond the end of the row. */
span table_cell(const table *rows, size_t column);

/* Of a row that has been read. */
size_t table_first_filled(const table *rows);

#define NO_COLUMN SIZE_MAX

/* The first column whose cell is `heading`, in any letter case. */
size_t table_find(const table *rows, const char *heading);

/* Finds the decimal mark of the rows that follow, from the columns `first` to `last`. */
void table_observe_mark(const table *rows, size_t first, size_t last, mark_evidence *evidence);

#endif
