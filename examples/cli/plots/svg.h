/* What the pictures share: the page, its text, and linear scales. */
#ifndef CLI_PLOTS_SVG_H
#define CLI_PLOTS_SVG_H

#include "formats/text.h"

#include <stdio.h>

#define PAGE_WIDTH 960.0
#define PLOT_LEFT 80.0
#define PLOT_RIGHT (PAGE_WIDTH - 30)
#define PLOT_TOP 76.0
#define BELOW_PLOT 56.0
#define LEGEND_ENTRY_WIDTH 120.0

#define BLUE "#1f66b3"
#define ORANGE "#d96b12"
#define GREEN "#2b8a57"
#define GREY "#6b7280"
#define PALE "#e3e6ea"

/* Takes values from `low` to `high` to the page from `from` to `to`. */
typedef struct scale {
    double low;
    double high;
    double from;
    double to;
} scale;

double scale_place(const scale *axis, double value);

/* The least of 1, 2 or 5 times a power of ten that cuts `range` into at most `parts`. */
double round_step(double range, double parts);

void svg_begin(FILE *out, double height, span title, const char *subtitle);
void svg_end(FILE *out);

/* `style` is more attributes, such as one of these. */
void svg_text(FILE *out, double x, double y, const char *style, span text);
#define CENTRED "text-anchor='middle'"
#define TO_THE_LEFT "text-anchor='end'"

void svg_line(FILE *out, double x1, double y1, double x2, double y2, const char *style);

/* An entry of the legend at the top right, counted from the right. */
void svg_legend(FILE *out, int place, const char *line_style, const char *label);

/* A grid line across the plot, with its value in the margin. */
void svg_x_tick(FILE *out, double x, double bottom, double value);
void svg_y_tick(FILE *out, double y, double value);

/* Ticks at round values. */
void svg_x_axis(FILE *out, const scale *axis, double bottom);
void svg_y_axis(FILE *out, const scale *axis);

void svg_x_label(FILE *out, double bottom, const char *label);
void svg_y_label(FILE *out, double bottom, const char *label);

#endif
