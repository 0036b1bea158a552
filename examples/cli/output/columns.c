#include "output/columns.h"

#include "output/crane_report.h"
#include "output/escape.h"

#define LEAST_WIDTH 4
#define GAP 2

void columns_fit(columns *self, const span *texts) {
    for (size_t i = 0; i < self->count; i++) {
        const int width = text_width(texts[i]) > LEAST_WIDTH ? text_width(texts[i]) : LEAST_WIDTH;
        self->widths[i] = width > self->widths[i] ? width : self->widths[i];
    }
}

void columns_put(FILE *out, const columns *self, const span *texts) {
    for (size_t i = 0; i < self->count; i++) {
        const int padding = self->widths[i] + GAP - text_width(texts[i]);
        const bool is_number = i + self->number_count >= self->count;
        fprintf(out, "%*s", is_number ? padding : 0, "");
        put_plain(out, texts[i]);
        fprintf(out, "%*s", is_number ? 0 : padding, "");
    }
}

void put_times(FILE *out, int64_t start, int64_t begin, int64_t finish) {
    fprintf(out, "%9.1f %9.1f %9.1f", seconds_of(start), seconds_of(begin), seconds_of(finish));
}

void put_delays(FILE *out, int64_t wait, int64_t late) {
    if (wait != 0) {
        fprintf(out, "  waits %.1f s", seconds_of(wait));
    }
    if (late != 0) {
        fprintf(out, "  %.1f s late", seconds_of(late));
    }
}
