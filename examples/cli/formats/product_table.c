#include "formats/product_table.h"

#include "formats/grid.h"

#include <inttypes.h>
#include <math.h>

#define LEAST_STAND_IN 9999

/* With fewer columns, a state's row may well equal their sums by chance. */
#define LEAST_SUMMED_COLUMNS 3U
#define MOST_SUMMED_COLUMNS 16U

/* ---- Finding the rows ---- */

static bool holds_changeovers(const sheet *csv) {
    const span label = sheet_label(csv);
    bool has_number = false;
    for (uint32_t column = 0; !has_number && column < csv->columns.count &&
                              csv->label_column + 1 + column < csv->rows.count;
         column++) {
        has_number = starts_like_number(sheet_cell(csv, column));
    }
    return !span_is_empty(label) && (has_number || name_find(&csv->columns, label, &(uint32_t){0}));
}

static bool index_rows(product_table *self) {
    table *row = &self->csv.rows;
    reading *reader = row->reader;
    const size_t most = span_length(row->at.rest) / 2 + 1;
    const size_t capacity = most < MAX_TABLE_ROWS ? most : MAX_TABLE_ROWS;
    span *names = TAKE(reader, span, capacity);
    self->rows.names = names;
    self->row_starts = TAKE(reader, cursor, capacity);
    self->row_lines = TAKE(reader, uint32_t, capacity);
    if (names == NULL || self->row_starts == NULL || self->row_lines == NULL) {
        return false;
    }
    for (cursor start = row->at; table_next(row); start = row->at) {
        if (!holds_changeovers(&self->csv)) {
            self->ignored_line = row->line;
            continue;
        }
        if (self->rows.count == capacity) {
            return REFUSE(reader, row->line, "the table is over the limit of %u rows",
                          MAX_TABLE_ROWS);
        }
        names[self->rows.count] = sheet_label(&self->csv);
        self->row_starts[self->rows.count] = start;
        self->row_lines[self->rows.count++] = row->line;
    }
    return !row->has_failed && name_list_index(reader, &self->rows, self->row_lines, 0);
}

bool product_table_open(product_table *self, reading *reader, span text, uint32_t decimals) {
    *self = (product_table){.values.decimals = decimals};
    return sheet_open(&self->csv, reader, text, true) && index_rows(self);
}

static bool go_to_row(product_table *self, uint32_t row) {
    self->csv.rows.at = self->row_starts[row];
    return table_next(&self->csv.rows);
}

/* ---- The starting state ---- */

bool is_name_of_totals(span name) {
    static const char *const names[] = {
        "total",         "totals", "grand total", "subtotal", "column total",
        "column totals", "sum",    "sums",        "\xCE\xA3", "\xE2\x88\x91",
        "average",       "mean",   "summe",       "gesamt",   "gesamtergebnis",
        "somme",         "totaal", "totale",      "suma"};
    name = span_trim(span_before(name, ":("));
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (span_is(name, names[i])) {
            return true;
        }
    }
    return false;
}

/* As a spreadsheet's SUM reads it: text counts as 0. */
static double summand(const sheet *csv, uint32_t column) {
    decimal value;
    return decimal_parse(sheet_cell(csv, column), csv->mark, &value) ? decimal_to_double(value) : 0;
}

/* Knows a last row of totals under any name. Its first columns are evidence enough. */
static bool sums_rows_above(product_table *self, uint32_t last) {
    const uint32_t width = self->csv.columns.count;
    const uint32_t count = width < MOST_SUMMED_COLUMNS ? width : MOST_SUMMED_COLUMNS;
    double sums[MOST_SUMMED_COLUMNS] = {0};
    if (last + 1 != self->rows.count || last < LEAST_SUMMED_COLUMNS) {
        return false;
    }
    for (uint32_t row = 0; row < last && go_to_row(self, row); row++) {
        for (uint32_t column = 0; column < count; column++) {
            sums[column] += summand(&self->csv, column);
        }
    }
    uint32_t evidence = 0;
    bool agrees = go_to_row(self, last);
    for (uint32_t column = 0; agrees && column < count; column++) {
        agrees = fabs(summand(&self->csv, column) - sums[column]) <= 1e-9 * sums[column];
        evidence += sums[column] != 0;
    }
    return agrees && evidence >= LEAST_SUMMED_COLUMNS;
}

bool product_table_find_state(product_table *self, span *state) {
    *state = span_of("");
    for (uint32_t row = 0; row < self->rows.count; row++) {
        const span name = self->rows.names[row];
        if (name_find(&self->csv.columns, name, &(uint32_t){0})) {
            continue;
        }
        if (is_name_of_totals(name) || sums_rows_above(self, row)) {
            self->ignored_line = self->row_lines[row];
        } else if (span_is_empty(*state)) {
            *state = name;
        } else {
            return REFUSE(self->csv.rows.reader, self->row_lines[row],
                          "the rows '%.*s' and '%.*s' both have no column; say with --from in "
                          "which state the machine begins",
                          SHOWN(*state), SHOWN(name));
        }
    }
    return true;
}

/* ---- Reading the cells ---- */

static bool stands_for_nothing(span cell) {
    return span_is_empty(cell) || span_is(cell, "-") || span_is(cell, "\xE2\x80\x94");
}

/* Remembers the cells that a refusal of too large a sum may have to blame. */
static void note_extremes(product_table *self, span cell, uint32_t decimals_before) {
    const int32_t added = self->values.values[self->values.count - 1];
    const cursor place = {cell, self->csv.rows.line};
    decimal value;
    if (self->values.decimals != decimals_before) {
        self->finest = place;
    }
    if (added >= LEAST_STAND_IN && added != SQB_FORBIDDEN &&
        decimal_parse(cell, self->csv.mark, &value) && decimal_places(value) == 0) {
        const int64_t size = decimal_scaled(value, 0);
        if (size >= LEAST_STAND_IN && size > self->largest_size) {
            self->largest = place;
            self->largest_size = size;
        }
    }
}

static bool add_cell(product_table *self, uint32_t column, bool is_diagonal) {
    const span cell = sheet_cell(&self->csv, column);
    const uint32_t decimals = self->values.decimals;
    if (is_diagonal && stands_for_nothing(cell)) {
        return cost_list_add_zero(self->csv.rows.reader, &self->values);
    }
    if (!sheet_add_cost(&self->csv, column, &self->values, "write inf to forbid a changeover")) {
        return false;
    }
    note_extremes(self, cell, decimals);
    return true;
}

/* A row without a column is often the missing one, misspelt. */
static bool refuse_missing_row(const product_table *self, span name, const char *role) {
    reading *reader = self->csv.rows.reader;
    for (uint32_t row = 0; row < self->rows.count; row++) {
        const span other = self->rows.names[row];
        if (!name_find(&self->csv.columns, other, &(uint32_t){0}) && !is_name_of_totals(other)) {
            return REFUSE(reader, 0,
                          "there is no row for the %s '%.*s'; line %" PRIu32
                          " has one for '%.*s', which has no column",
                          role, SHOWN(name), self->row_lines[row], SHOWN(other));
        }
    }
    return REFUSE(reader, 0, "there is no row for the %s '%.*s'", role, SHOWN(name));
}

/* `from` is a product, or their count for the state. */
static bool add_row(product_table *self, const needed_products *needed, const uint32_t *columns,
                    uint32_t from) {
    const bool is_state = from == needed->names.count;
    const span name = is_state ? needed->state : needed->names.names[from];
    uint32_t row = 0;
    uint32_t diagonal = 0;
    if (!name_find(&self->rows, name, &row)) {
        return refuse_missing_row(self, name, is_state ? "starting state" : "product");
    }
    const bool has_diagonal = name_find(&self->csv.columns, name, &diagonal);
    bool is_read = go_to_row(self, row) && sheet_check_width(&self->csv);
    for (uint32_t to = 0; is_read && to < needed->names.count; to++) {
        is_read = to == from && needed->job_counts[to] == 1
                      ? cost_list_add_zero(self->csv.rows.reader, &self->values)
                      : add_cell(self, columns[to], has_diagonal && columns[to] == diagonal);
    }
    return is_read;
}

bool product_table_read(product_table *self, const needed_products *needed) {
    reading *reader = self->csv.rows.reader;
    const uint32_t count = needed->names.count;
    uint32_t *columns = TAKE(reader, uint32_t, count);
    bool is_read = columns != NULL;
    for (uint32_t to = 0; is_read && to < count; to++) {
        const span name = needed->names.names[to];
        is_read = name_find(&self->csv.columns, name, &columns[to]) ||
                  REFUSE(reader, 0, "there is no column for the product '%.*s'", SHOWN(name));
    }
    const bool is_lone_job = count == 1 && needed->job_counts[0] == 1;
    for (uint32_t from = 0; is_read && from < count; from++) {
        is_read = is_lone_job ? cost_list_add_zero(reader, &self->values)
                              : add_row(self, needed, columns, from);
    }
    return is_read && (span_is_empty(needed->state) || add_row(self, needed, columns, count));
}
