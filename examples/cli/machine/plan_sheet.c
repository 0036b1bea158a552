/* A machine's plan as CSV, for the spreadsheet that the job list came from. */
#include "machine/outputs.h"
#include "output/escape.h"

#include <inttypes.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

static bool is_ascii(span text) {
    return (size_t)text_width(text) == span_length(text);
}

/* Without the mark, some spreadsheets read UTF-8 as Windows-1252. */
static bool needs_byte_order_mark(const machine_list *read) {
    for (uint32_t job = 0; job < read->list.job_count; job++) {
        if (!is_ascii(read->written.jobs[job].id) || !is_ascii(product_of(read, job))) {
            return true;
        }
    }
    return false;
}

static void put_row(FILE *out, const plan_row *row, char delimiter, char mark) {
    put_csv_text(out, row->id);
    fputc(delimiter, out);
    put_csv_text(out, row->product);
    for (size_t i = 0; i < FIGURE_COUNT; i++) {
        fputc(delimiter, out);
        for (const char *digit = row->figures[i].chars; *digit != 0; digit++) {
            fputc(*digit == '.' ? mark : *digit, out);
        }
    }
    fputc('\n', out);
}

/* A list with semicolons shows a spreadsheet that expects them, and its numbers show the mark. */
void write_plan_sheet(FILE *out, const void *content) {
    const machine_plan *plan = content;
    const machine_list *read = plan->read;
    const bool has_semicolons = read->written.delimiter == ';';
    const bool has_commas =
        read->written.mark == ',' || read->times.csv.mark == ',' || read->costs.csv.mark == ',';
    const char delimiter = has_semicolons ? ';' : ',';
    fputs(needs_byte_order_mark(read) ? BYTE_ORDER_MARK : "", out);
    fprintf(out, "position%cid%cproduct", delimiter, delimiter);
    for (size_t i = 0; i < FIGURE_COUNT; i++) {
        fprintf(out, "%c%s", delimiter, figure_names[i]);
    }
    fputc('\n', out);
    for (uint32_t i = 0; i < read->list.job_count; i++) {
        const plan_row row = machine_plan_row(plan, i);
        fprintf(out, "%" PRIu32 "%c", i + 1, delimiter);
        put_row(out, &row, delimiter, has_semicolons && has_commas ? ',' : '.');
    }
}
