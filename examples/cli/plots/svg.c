#include "plots/svg.h"

#include "output/escape.h"

#include <math.h>

double scale_place(const scale *axis, double value) {
    return axis->from + (value - axis->low) / (axis->high - axis->low) * (axis->to - axis->from);
}

double round_step(double range, double parts) {
    const double least = range / parts;
    const double power = pow(10, floor(log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

void svg_begin(FILE *out, double height, span title, const char *subtitle) {
    fprintf(out,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%.0f' height='%.0f' "
            "viewBox='0 0 %.0f %.0f' font-family='sans-serif' font-size='12' fill='#1f2933'>\n"
            "<rect width='100%%' height='100%%' fill='white'/>\n",
            PAGE_WIDTH, height, PAGE_WIDTH, height);
    svg_text(out, PLOT_LEFT, 30, "font-size='17' font-weight='bold'", title);
    svg_text(out, PLOT_LEFT, 52, "font-size='13'", span_of(subtitle));
}

void svg_end(FILE *out) {
    fputs("</svg>\n", out);
}

void svg_text(FILE *out, double x, double y, const char *style, span text) {
    fprintf(out, "<text x='%.1f' y='%.1f' %s>", x, y, style);
    put_xml(out, text);
    fputs("</text>\n", out);
}

void svg_line(FILE *out, double x1, double y1, double x2, double y2, const char *style) {
    fprintf(out, "<line x1='%.1f' y1='%.1f' x2='%.1f' y2='%.1f' %s/>\n", x1, y1, x2, y2, style);
}

void svg_legend(FILE *out, int place, const char *line_style, const char *label) {
    const double x = PLOT_RIGHT - LEGEND_ENTRY_WIDTH * (place + 1);
    svg_line(out, x, 26, x + 24, 26, line_style);
    svg_text(out, x + 30, 30, "", span_of(label));
}

static void put_value(FILE *out, double x, double y, const char *anchor, double value) {
    fprintf(out, "<text x='%.1f' y='%.1f' %s fill='" GREY "'>%.11g</text>\n", x, y, anchor, value);
}

void svg_x_tick(FILE *out, double x, double bottom, double value) {
    svg_line(out, x, PLOT_TOP, x, bottom, "stroke='" PALE "'");
    put_value(out, x, bottom + 18, CENTRED, value);
}

void svg_y_tick(FILE *out, double y, double value) {
    svg_line(out, PLOT_LEFT, y, PLOT_RIGHT, y, "stroke='" PALE "'");
    put_value(out, PLOT_LEFT - 8, y + 4, TO_THE_LEFT, value);
}

/* The value of a tick; past the last, it is beyond `high`. */
static double tick(const scale *axis, double parts, int index) {
    const double step = round_step(axis->high - axis->low, parts);
    return (ceil(axis->low / step) + index) * step;
}

void svg_x_axis(FILE *out, const scale *axis, double bottom) {
    for (int i = 0; i <= 10 && tick(axis, 10, i) <= axis->high; i++) {
        svg_x_tick(out, scale_place(axis, tick(axis, 10, i)), bottom, tick(axis, 10, i));
    }
}

void svg_y_axis(FILE *out, const scale *axis) {
    for (int i = 0; i <= 8 && tick(axis, 8, i) <= axis->high; i++) {
        svg_y_tick(out, scale_place(axis, tick(axis, 8, i)), tick(axis, 8, i));
    }
}

void svg_x_label(FILE *out, double bottom, const char *label) {
    svg_text(out, (PLOT_LEFT + PLOT_RIGHT) / 2, bottom + 40, CENTRED, span_of(label));
}

void svg_y_label(FILE *out, double bottom, const char *label) {
    /* Turned about the page's corner, x runs up the page and y to the right. */
    svg_text(out, -(PLOT_TOP + bottom) / 2, PLOT_LEFT - 48, CENTRED " transform='rotate(-90)'",
             span_of(label));
}
