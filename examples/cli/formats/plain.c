/* Files of numbers alone: bare matrices, time windows and flow shops, told apart by their lines. */
#include "formats/flow_shop.h"

#include <inttypes.h>

typedef struct plain_file {
    notation style;
    cursor heading; /* the first line of numbers */
    size_t heading_count;
    cursor title; /* the last line above it */
    bool has_taillard_title;
    grid numbers;
} plain_file;

static span first_word(span text, const notation *style) {
    return span_next_word(&text, style->separators);
}

/* Moves to the next line of numbers. */
static bool find_heading(cursor *at, plain_file *file) {
    for (cursor ahead = *at; cursor_next_line(&ahead, &file->heading);) {
        file->heading_count = count_numbers(file->heading.rest, &file->style);
        if (file->heading_count != 0) {
            *at = (cursor){{file->heading.rest.begin, at->rest.end}, file->heading.line};
            file->heading.rest = span_before(file->heading.rest, "#");
            return true;
        }
        file->title = file->heading;
        span title = file->heading.rest;
        title.begin = first_word(title, &file->style).begin;
        file->has_taillard_title |= span_starts_with(title, "number of jobs");
    }
    return false;
}

/* Refuses a size that is over the limit before the numbers after it are stored. */
static bool check_heading(reading *reader, const plain_file *file) {
    int64_t size = 0;
    const span word = first_word(file->heading.rest, &file->style);
    if (file->heading_count == 1 && whole_parse(word, '.', SQB_MAX_NODES + 1, INT64_MAX, &size)) {
        return check_node_count(reader, file->heading.line, word, &(uint32_t){0});
    }
    return file->heading_count <= SQB_MAX_NODES ||
           REFUSE(reader, file->heading.line, "a row of %zu is over the limit of %d nodes",
                  file->heading_count, SQB_MAX_NODES);
}

static bool read_numbers(reading *reader, cursor *at, plain_file *file) {
    file->numbers = (grid){0};
    if (!check_heading(reader, file) || !grid_read(reader, at, &file->style, &file->numbers)) {
        return false;
    }
    cursor label;
    if (file->numbers.line_count == 1 && span_starts_with(at->rest, "processing times")) {
        return cursor_next_line(at, &label) && grid_read(reader, at, &file->style, &file->numbers);
    }
    return true;
}

static bool read_chosen(reading *reader, cursor at, uint32_t which, plain_file *file) {
    for (uint32_t seen = 0; seen == 0 || seen < which; seen++) {
        if (!find_heading(&at, file)) {
            return seen == 0
                       ? REFUSE(
                             reader, 0,
                             "the file holds no problem: no TSPLIB keywords, no lines of numbers, "
                             "and no CSV with the same names on the first row and column; "
                             "a job list needs --changeovers")
                       : REFUSE(reader, 0, "the file ends after instance %" PRIu32, seen);
        }
        if (!read_numbers(reader, &at, file)) {
            return false;
        }
    }
    const cursor stop = at;
    plain_file next = *file;
    if (which != 0 || !find_heading(&at, &next)) {
        return true;
    }
    if (file->heading_count >= 2 && next.heading_count == file->heading_count &&
        (file->has_taillard_title || file->heading_count == 2)) {
        return REFUSE(reader, at.line, "a second instance begins here; choose with --instance N");
    }
    return REFUSE(reader, stop.line, "'%.*s' is not a number",
                  SHOWN(first_word(stop.rest, &file->style)));
}

static bool take_windows(reading *reader, const grid *numbers, size_t first, instance *read) {
    const uint32_t n = read->problem.node_count;
    sqb_window *windows = TAKE(reader, sqb_window, n);
    for (uint32_t node = 0; windows != NULL && node < n; node++, first += 2) {
        const int32_t open = numbers->costs.values[first];
        const int32_t close = numbers->costs.values[first + 1];
        const char *fault = open < 0 || close < 0    ? "is negative"
                            : open >= COST_TOO_LARGE ? "opens past the limit of 2^31"
                            : close < open           ? "closes before it opens"
                                                     : NULL;
        if (fault != NULL) {
            return REFUSE(reader, grid_line_of(numbers, first), "the window of node %" PRIu32 " %s",
                          node + 1, fault);
        }
        windows[node] = (sqb_window){open, close < COST_TOO_LARGE ? close : SQB_NO_DEADLINE};
    }
    read->problem.windows = windows;
    return windows != NULL;
}

static bool shape_windows(reading *reader, const grid *numbers, uint32_t n, instance *read) {
    const size_t after_matrix = 1 + (size_t)n * n;
    instance_set_matrix(read, numbers->costs.values + 1, n, SQB_END_AT_START);
    return grid_check_block(reader, numbers, (grid_block){1, n, n, "row"}) &&
           grid_check_block(reader, numbers, (grid_block){after_matrix, n, 2, "window"}) &&
           grid_check_end(reader, numbers, after_matrix + 2 * n) &&
           grid_check_signs(reader, numbers, 1, n, false) &&
           take_windows(reader, numbers, after_matrix, read);
}

static bool shape_matrix(reading *reader, const grid *numbers, size_t first, uint32_t n,
                         instance *read) {
    instance_set_matrix(read, numbers->costs.values + first, n, SQB_END_AT_NODE);
    return grid_check_square(reader, numbers, first, n) &&
           grid_check_signs(reader, numbers, first, n, true);
}

static bool shape_after_size(reading *reader, const plain_file *file, format wanted,
                             instance *read) {
    const grid *numbers = &file->numbers;
    uint32_t n = 0;
    if (!check_node_count(reader, file->heading.line, first_word(file->heading.rest, &file->style),
                          &n)) {
        return false;
    }
    const size_t count = numbers->costs.count;
    const bool ends_in_windows =
        count > 1 + (size_t)n * n && count - numbers->lines[numbers->line_count - 1].first <= 3;
    return wanted == FORMAT_WINDOWS || (wanted == FORMAT_BY_CONTENT && ends_in_windows)
               ? shape_windows(reader, numbers, n, read)
               : shape_matrix(reader, numbers, 1, n, read);
}

/* Without a size, rows must begin lines, or a stray rectangle could pass for a square. */
static bool shape_bare(reading *reader, const plain_file *file, instance *read) {
    const grid *numbers = &file->numbers;
    size_t n = file->heading_count;
    while (n < SQB_MAX_NODES && (n + 1) * (n + 1) <= numbers->costs.count) {
        n++;
    }
    if (n * n != numbers->costs.count) {
        n = file->heading_count;
    }
    return grid_check_block(reader, numbers, (grid_block){0, n, n, "row"}) &&
           shape_matrix(reader, numbers, 0, (uint32_t)n, read);
}

/* A sheet that has lost its row names must not pass for a bare matrix, which has a fixed end. */
static bool names_columns(const plain_file *file) {
    size_t cells = 0;
    for (span rest = file->title.rest; !span_is_empty(rest) && *file->title.rest.begin != '#';) {
        const span cell = span_before(rest, ",;\t");
        cells += !span_is_empty(cell);
        rest.begin = cell.end + (cell.end != rest.end);
    }
    return cells > 2 && cells == file->heading_count;
}

/* Two lines of two numbers are a matrix, unless they can be a flow shop: `2 1` or `1 1` above. */
static bool seems_flow_shop(const plain_file *file) {
    const cost_list *costs = &file->numbers.costs;
    const int64_t one = decimal_scaled((decimal){.digits = 1}, costs->decimals);
    if (file->heading_count != 2) {
        return file->has_taillard_title;
    }
    return costs->values[0] > 0 && (costs->count != 4 || file->numbers.line_count != 2 ||
                                    (costs->values[0] <= 2 * one && costs->values[1] == one));
}

bool read_plain(reading *reader, span text, format wanted, uint32_t which, instance *read) {
    plain_file file = {0};
    if (!notation_detect(reader, cursor_over(text), &file.style) ||
        !read_chosen(reader, cursor_over(text), which, &file)) {
        return false;
    }
    if (file.numbers.costs.values == NULL || file.numbers.line_count == 0) {
        return REFUSE(reader, file.heading.line, "numbers are expected");
    }
    read->decimals = file.numbers.costs.decimals;
    if (wanted == FORMAT_FLOW_SHOP || wanted == FORMAT_JOB_ROWS || wanted == FORMAT_PAIRS ||
        (wanted == FORMAT_BY_CONTENT && seems_flow_shop(&file))) {
        return shape_flow_shop(reader, file.heading, &file.style, &file.numbers, file.heading_count,
                               wanted, read);
    }
    const bool is_lone_zero = file.numbers.costs.count == 1 && file.numbers.costs.values[0] == 0;
    if (file.heading_count == 1 && !is_lone_zero) {
        return shape_after_size(reader, &file, wanted, read);
    }
    if (wanted == FORMAT_WINDOWS) {
        return REFUSE(reader, file.heading.line, "the first line must hold the number of nodes");
    }
    if (wanted == FORMAT_BY_CONTENT && names_columns(&file)) {
        return REFUSE(
            reader, file.title.line,
            "the columns have names but the rows have none; put the same names in a first "
            "column, or give --format matrix");
    }
    return shape_bare(reader, &file, read);
}
