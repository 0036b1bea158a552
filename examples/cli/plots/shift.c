/* The picture of a simulated shift: how long its jobs took, and below that a row of bar charts. */
#include "plots/plots.h"
#include "plots/svg.h"
#include "simulate/comparison.h"

#include <math.h>

#define CURVES_BOTTOM 340.0
#define CURVE_STEPS 400U
#define BARS_TOP 450.0
#define BARS_BOTTOM 560.0
#define BAR_WIDTH 40.0
#define BAR_GAP 8.0
#define MOST_CHARTS 5U

static const char *const colours[POLICY_COUNT] = {
    [PLANNER] = BLUE, [NEAREST] = ORANGE, [FIRST_COME] = GREY};

/* The dashes tell the curves apart where they coincide, and without colour. */
static const char *const lines[POLICY_COUNT] = {
    [PLANNER] = "stroke='" BLUE "' stroke-width='2.5'",
    [NEAREST] = "stroke='" ORANGE "' stroke-width='2.5' stroke-dasharray='6 3'",
    [FIRST_COME] = "stroke='" GREY "' stroke-width='2.5' stroke-dasharray='2 3'"};

static double longest_seconds(const shift_result *result) {
    const uint32_t count = result->totals.delivered;
    return count != 0 ? (double)result->job_times[count - 1] / SECOND : 0;
}

/* A dot marks the job that took longest. */
static void draw_curve(FILE *out, const shift_result *result, policy chooser, const scale *seconds,
                       const scale *shares) {
    const uint32_t count = result->totals.delivered;
    const uint32_t steps = count < CURVE_STEPS ? count : CURVE_STEPS;
    if (count == 0) {
        return;
    }
    fprintf(out, "<path d='M%.1f %.1f", seconds->from, shares->from);
    for (uint32_t step = 1; step <= steps; step++) {
        const uint32_t jobs = step * count / steps;
        fprintf(out, "H%.1fV%.1f",
                scale_place(seconds, (double)result->job_times[jobs - 1] / SECOND),
                scale_place(shares, 100.0 * jobs / count));
    }
    fprintf(out, "' fill='none' %s/>\n<circle cx='%.1f' cy='%.1f' r='4' fill='%s'/>\n",
            lines[chooser], scale_place(seconds, longest_seconds(result)), shares->to,
            colours[chooser]);
}

static void draw_curves(FILE *out, const comparison *compared) {
    const scale shares = {0, 100, CURVES_BOTTOM, PLOT_TOP};
    scale seconds = {0, 1, PLOT_LEFT, PLOT_RIGHT};
    for (policy chooser = PLANNER; chooser < POLICY_COUNT; chooser++) {
        seconds.high = fmax(seconds.high, 1.02 * longest_seconds(&compared->results[chooser]));
    }
    svg_x_axis(out, &seconds, CURVES_BOTTOM);
    svg_y_axis(out, &shares);
    svg_x_label(out, CURVES_BOTTOM, "seconds from release to delivery");
    svg_y_label(out, CURVES_BOTTOM, "% of delivered jobs that took no longer");
    for (int drawn = 0; drawn < POLICY_COUNT; drawn++) {
        const policy chooser = (policy)(POLICY_COUNT - 1 - drawn); /* the planner on top */
        draw_curve(out, &compared->results[chooser], chooser, &seconds, &shares);
        svg_legend(out, drawn, lines[chooser], policy_words[chooser].label);
    }
}

static void draw_bars(FILE *out, const comparison *compared, measure which, double centre) {
    scale heights = {0, 1, 0, BARS_BOTTOM - BARS_TOP};
    for (policy chooser = PLANNER; chooser < POLICY_COUNT; chooser++) {
        heights.high = fmax(heights.high, measure_of(&compared->results[chooser], which));
    }
    const double left = centre - POLICY_COUNT * (BAR_WIDTH + BAR_GAP) / 2;
    for (policy chooser = PLANNER; chooser < POLICY_COUNT; chooser++) {
        const shift_result *result = &compared->results[chooser];
        const double height = scale_place(&heights, fmax(0, measure_of(result, which)));
        const double x = left + BAR_GAP / 2 + (double)chooser * (BAR_WIDTH + BAR_GAP);
        fprintf(out, "<rect x='%.1f' y='%.1f' width='%.0f' height='%.1f' fill='%s'/>\n", x,
                BARS_BOTTOM - height, BAR_WIDTH, height, colours[chooser]);
        svg_text(out, x + BAR_WIDTH / 2, BARS_BOTTOM - height - 5, CENTRED,
                 span_of(format_measure(result, which).chars));
    }
    svg_line(out, left, BARS_BOTTOM, 2 * centre - left, BARS_BOTTOM, "stroke='" GREY "'");
    svg_text(out, centre, BARS_BOTTOM + 20, CENTRED, span_of(measure_words[which].label));
}

/* The first few that have something to show. */
static size_t choose_charts(const comparison *compared, measure *charted) {
    static const measure wanted[] = {AN_HOUR,     MEAN_TIME,    WORST_TIME, MEAN_LATENESS,
                                     RELOCATIONS, SHARED_STOPS, DUAL_SHARE};
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(wanted) && count < MOST_CHARTS; i++) {
        if (is_of_interest(compared, wanted[i]) &&
            !isnan(measure_of(&compared->results[PLANNER], wanted[i]))) {
            charted[count++] = wanted[i];
        }
    }
    return count;
}

void plot_shift(FILE *out, const void *content) {
    const comparison *compared = content;
    measure charted[MOST_CHARTS];
    const size_t count = choose_charts(compared, charted);
    const scale charts = {0, (double)count, PLOT_LEFT, PLOT_RIGHT};
    svg_begin(out, BARS_BOTTOM + 40, compared->title, describe_load(compared).text);
    draw_curves(out, compared);
    for (size_t i = 0; i < count; i++) {
        draw_bars(out, compared, charted[i], scale_place(&charts, (double)i + 0.5));
    }
    svg_end(out);
}
