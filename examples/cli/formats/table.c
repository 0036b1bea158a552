#include "formats/table.h"

static bool ends_cell(const table *rows) {
    const span rest = rows->at.rest;
    return span_is_empty(rest) || *rest.begin == rows->delimiter || is_line_end(*rest.begin);
}

static void skip_padding(table *rows) {
    while (!ends_cell(rows) && is_blank(*rows->at.rest.begin)) {
        rows->at.rest.begin++;
    }
}

static bool undouble_quotes(reading *reader, span *cell) {
    char *out = TAKE(reader, char, span_length(*cell));
    if (out == NULL) {
        return false;
    }
    const span doubled = *cell;
    cell->begin = out;
    for (const char *at = doubled.begin; at != doubled.end; at += *at == '"' ? 2 : 1) {
        *out++ = *at;
    }
    cell->end = out;
    return true;
}

static bool read_quoted(table *rows, span *cell) {
    span *rest = &rows->at.rest;
    const uint32_t line = rows->at.line;
    cell->begin = ++rest->begin;
    while (!span_starts_with(*rest, "\"") || span_starts_with(*rest, "\"\"")) {
        if (span_is_empty(*rest)) {
            return REFUSE(rows->reader, line, "a quote opens here and never closes");
        }
        if (is_line_end(*rest->begin)) {
            cursor_pass_line_end(&rows->at);
        } else {
            rest->begin += *rest->begin == '"' ? 2 : 1;
        }
    }
    cell->end = rest->begin++;
    skip_padding(rows);
    if (!ends_cell(rows)) {
        return REFUSE(rows->reader, line, "text follows the closing quote of '%.*s'", SHOWN(*cell));
    }
    return !span_has(*cell, '"') || undouble_quotes(rows->reader, cell);
}

static bool read_cell(table *rows, span *cell) {
    skip_padding(rows);
    if (!ends_cell(rows) && *rows->at.rest.begin == '"') {
        return read_quoted(rows, cell);
    }
    cell->begin = rows->at.rest.begin;
    while (!ends_cell(rows)) {
        rows->at.rest.begin++;
    }
    cell->end = rows->at.rest.begin;
    return true;
}

static bool read_row(table *rows) {
    rows->line = rows->at.line;
    rows->count = 0;
    for (size_t column = 0;; column++) {
        span cell;
        rows->cells =
            reading_extend(rows->reader, rows->cells, column, &rows->capacity, sizeof cell);
        if (rows->cells == NULL || !read_cell(rows, &cell)) {
            return false;
        }
        rows->cells[column] = span_trim(cell);
        rows->count = span_is_empty(rows->cells[column]) ? rows->count : column + 1;
        if (span_is_empty(rows->at.rest)) {
            return true;
        }
        if (is_line_end(*rows->at.rest.begin)) {
            cursor_pass_line_end(&rows->at);
            return true;
        }
        rows->at.rest.begin++;
    }
}

bool table_next(table *rows) {
    while (!rows->has_failed && !span_is_empty(rows->at.rest)) {
        rows->has_failed = !read_row(rows);
        if (!rows->has_failed && rows->count != 0) {
            return true;
        }
    }
    return false;
}

bool table_open(table *rows, reading *reader, span text, header_test is_header,
                const void *context) {
    cursor from = cursor_over(text);
    cursor line;
    for (uint32_t tried = 0; tried < LONGEST_TITLE; tried++) {
        for (const char *delimiter = "\t;,|"; *delimiter != 0; delimiter++) {
            *rows = (table){.reader = reader, .at = from, .delimiter = *delimiter};
            cursor ahead = from;
            if (cursor_next_line(&ahead, &line) && span_has(line.rest, *delimiter) &&
                table_next(rows) && rows->line == line.line && is_header(rows, context)) {
                return true;
            }
        }
        if (!cursor_next_line(&from, &line)) {
            break;
        }
    }
    return false;
}

table table_of_one_column(reading *reader, span text) {
    return (table){.reader = reader, .at = cursor_over(text), .delimiter = ','};
}

table table_fork(const table *rows) {
    return (table){.reader = rows->reader, .at = rows->at, .delimiter = rows->delimiter};
}

span table_cell(const table *rows, size_t column) {
    return column < rows->count ? rows->cells[column] : span_of("");
}

size_t table_first_filled(const table *rows) {
    size_t column = 0;
    while (span_is_empty(rows->cells[column])) {
        column++;
    }
    return column;
}

size_t table_find(const table *rows, const char *heading) {
    for (size_t column = 0; column < rows->count; column++) {
        if (span_is(rows->cells[column], heading)) {
            return column;
        }
    }
    return NO_COLUMN;
}

void table_observe_mark(const table *rows, size_t first, size_t last, mark_evidence *evidence) {
    for (table ahead = table_fork(rows); evidence->mark == 0 && table_next(&ahead);) {
        for (size_t column = first; column <= last && column < ahead.count; column++) {
            mark_observe(evidence, ahead.cells[column], ahead.line);
        }
    }
}
