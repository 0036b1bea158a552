/* The full slots of a rack, as CSV. Under a heading such as `slot` only that column counts. Without
 * one, each row begins with a slot, and may go on with more of them or with remarks. */
#include "formats/crane_files.h"
#include "formats/table.h"

#include <stdlib.h>

static const char *const headings[] = {"slot", "slots", "place", "location", "bin"};

/* These give away a list of all slots with their states. */
static const char *const words_for_empty[] = {"empty", "free"};

typedef struct listed_slot {
    sqb_location slot;
    uint32_t line;
} listed_slot;

typedef struct stock_file {
    table rows;
    const rack *aisle;
    size_t column; /* under the heading, or NO_COLUMN */
    listed_slot *listed;
    size_t count;
    size_t capacity;
} stock_file;

static size_t find_any(const table *row, const char *const *words, size_t count) {
    size_t column = NO_COLUMN;
    for (size_t i = 0; column == NO_COLUMN && i < count; i++) {
        column = table_find(row, words[i]);
    }
    return column;
}

static bool begins_with_slot(const table *row) {
    return is_slot_name(table_cell(row, 0));
}

static size_t find_heading(const table *row) {
    return begins_with_slot(row) ? NO_COLUMN : find_any(row, headings, COUNT_OF(headings));
}

static bool begins_list(const table *row, const void *context) {
    (void)context;
    return begins_with_slot(row) || find_heading(row) != NO_COLUMN;
}

static bool add_slot(stock_file *file, span name) {
    reading *reader = file->rows.reader;
    const uint32_t line = file->rows.line;
    sqb_location slot;
    if (span_is_empty(name)) {
        return REFUSE(reader, line, "this row has no slot");
    }
    if (is_slot_name(name) && !read_place(reader, (cursor){name, line}, file->aisle, &slot)) {
        return false;
    }
    if (!is_slot_name(name) || !is_slot(slot)) {
        return REFUSE(reader, line, "'%.*s' is not a slot such as L-12-3-1%s", SHOWN(name),
                      file->column == NO_COLUMN ? "; the slots' column may be headed `slot`" : "");
    }
    if (file->count == MAX_FULL_SLOTS) {
        return REFUSE(reader, line, "the list is over the limit of %u slots", MAX_FULL_SLOTS);
    }
    file->listed =
        reading_extend(reader, file->listed, file->count, &file->capacity, sizeof *file->listed);
    if (file->listed != NULL) {
        file->listed[file->count++] = (listed_slot){slot, line};
    }
    return file->listed != NULL;
}

static bool read_row(stock_file *file) {
    const table *row = &file->rows;
    const size_t state = find_any(row, words_for_empty, COUNT_OF(words_for_empty));
    if (state != NO_COLUMN) {
        return REFUSE(row->reader, row->line, "this row says '%.*s'; list only the full slots",
                      SHOWN(row->cells[state]));
    }
    if (file->column != NO_COLUMN) {
        return add_slot(file, table_cell(row, file->column));
    }
    bool is_read = add_slot(file, row->cells[0]);
    for (size_t column = 1; is_read && column < row->count; column++) {
        is_read = !is_slot_name(row->cells[column]) || add_slot(file, row->cells[column]);
    }
    return is_read;
}

static bool has_digit(span text) {
    return span_before(text, "0123456789").end != text.end;
}

/* Passes over any title and header, and leaves `rows` before the first slot. Without a known
 * heading only lines without a digit are passed, or a misspelt slot could be taken for a title. */
static void open_list(stock_file *file, reading *reader, span text) {
    table ahead = table_of_one_column(reader, text);
    if (table_open(&file->rows, reader, text, begins_list, NULL)) {
        ahead.delimiter = file->rows.delimiter;
    }
    file->rows = ahead;
    while (table_next(&ahead) && !begins_with_slot(&ahead)) {
        file->column = find_heading(&ahead);
        if (file->column != NO_COLUMN) {
            file->rows = ahead;
            return;
        }
        if (!has_digit((span){text.begin, ahead.at.rest.begin})) {
            file->rows = table_fork(&ahead);
            text.begin = ahead.at.rest.begin;
        } else if (ahead.line > file->rows.at.line + LONGEST_TITLE) {
            return;
        }
    }
}

static uint64_t rank_of(sqb_location slot) {
    return (uint64_t)slot.side << 48 | (uint64_t)slot.column << 32 | (uint64_t)slot.level << 16 |
           slot.depth;
}

static int compare_slots(const void *left, const void *right) {
    const listed_slot *a = left;
    const listed_slot *b = right;
    if (rank_of(a->slot) != rank_of(b->slot)) {
        return rank_of(a->slot) < rank_of(b->slot) ? -1 : 1;
    }
    return (a->line > b->line) - (a->line < b->line);
}

/* A slot that stands twice is a slip, such as a lane's two loads without their depths. */
static bool collect(stock_file *file, stock_list *read) {
    reading *reader = file->rows.reader;
    *read = (stock_list){TAKE(reader, sqb_location, file->count), (uint32_t)file->count};
    if (file->count != 0) {
        qsort(file->listed, file->count, sizeof *file->listed, compare_slots);
    }
    for (size_t i = 0; read->slots != NULL && i < file->count; i++) {
        read->slots[i] = file->listed[i].slot;
        if (i != 0 && rank_of(read->slots[i - 1]) == rank_of(read->slots[i])) {
            slot_text room;
            const span name = place_name(file->aisle, read->slots[i], &room);
            return REFUSE(reader, file->listed[i].line, "the slot %.*s is listed twice",
                          SHOWN(name));
        }
    }
    return read->slots != NULL;
}

bool read_stock(reading *reader, span text, const rack *aisle, stock_list *read) {
    stock_file file = {.aisle = aisle, .column = NO_COLUMN};
    open_list(&file, reader, text);
    while (table_next(&file.rows)) {
        if (!read_row(&file)) {
            return false;
        }
    }
    return !file.rows.has_failed && collect(&file, read);
}
