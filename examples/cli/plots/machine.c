/* The Gantt chart of a machine's plan. A strip at the top shows the machine as a whole. Below it
 * each job has a lane, or in a long list each product, in the order in which they first run. */
#include "formats/encoding.h"
#include "machine/plan.h"
#include "output/escape.h"
#include "output/explain.h"
#include "plots/plots.h"
#include "plots/svg.h"

#include <inttypes.h>
#include <math.h>

#define MOST_JOB_LANES 80U
#define LANES_HEIGHT 640.0 /* that all lanes share, within the next limits */
#define TALLEST_LANE 30.0
#define LOWEST_LABELLED_LANE 12.0
#define STRIP_HEIGHT 26.0
#define LANES_TOP (PLOT_TOP + STRIP_HEIGHT + 10)
#define THINNEST_BAR 1.0
#define ROOM_FOR_DUE_DATES 1.15 /* times the finish */

#define LETTER_WIDTH 6.6
#define LONGEST_LABEL 18 /* characters of an id, and of a product */
#define LONGEST_TITLE_SHOWN 34
#define SMALL "font-size='11'"

#define HUES_OF_A_SHADE 5U
#define SHADES 3U

#define INK "#1f2933"
#define PALE_INK "#9aa1ac"
#define RED "#d0202f"
#define CHANGEOVER_COLOUR "#4b5563"
#define WAIT_STYLE "stroke='" GREY "' stroke-dasharray='2 2'"
#define LATE_STYLE "stroke='" RED "'"

typedef struct chart {
    FILE *out;
    const machine_plan *plan;
    bool has_job_lanes;
    uint32_t lane_count;
    double lane_height;
    double unit; /* of the files' times, in the library's */
    scale time;
    uint16_t ranks[SQB_MAX_PRODUCTS]; /* in which the products first run, from 1 */
} chart;

/* The part of the page's height that a job's bars take. */
typedef struct band {
    double top;
    double height;
} band;

typedef struct colour {
    char chars[8];
} colour;

/* Hues a golden angle apart never repeat, and products that run in turn differ most. After five
 * they begin to come close, so the shade changes. */
static colour colour_of(uint32_t rank) {
    const double hue = fmod(0.58 + 0.381966 * (rank - 1), 1);
    const uint32_t shade = (rank - 1) / HUES_OF_A_SHADE % SHADES;
    const double lightness = 186 - 26.0 * shade;
    uint32_t code = 0;
    for (uint32_t channel = 0; channel < 3; channel++) {
        const double distance = fabs(fmod(hue - channel / 3.0 + 1.5, 1) - 0.5);
        code = code << 8 | (uint32_t)(lightness + 45 * fmax(-1.4, fmin(1, 3 - 12 * distance)));
    }
    colour text;
    snprintf(text.chars, sizeof text.chars, "#%06" PRIx32, code & 0xFFFFFFU);
    return text;
}

static sqb_node job_at(const chart *gantt, uint32_t position) {
    return gantt->plan->found->best.order[position];
}

static uint32_t rank_of(const chart *gantt, sqb_node job) {
    return gantt->ranks[gantt->plan->read->list.jobs[job].product];
}

static uint32_t lane_of(const chart *gantt, sqb_node job) {
    return gantt->has_job_lanes ? gantt->plan->times[job].position : rank_of(gantt, job) - 1;
}

static band band_of(const chart *gantt, sqb_node job) {
    const double height = gantt->lane_height;
    return (band){LANES_TOP + (lane_of(gantt, job) + 0.2) * height, fmax(3, 0.6 * height)};
}

/* A time outside the axis is put at its end. */
static double x_of(const chart *gantt, int64_t time) {
    return scale_place(&gantt->time, fmax(0, fmin(gantt->time.high, (double)time / gantt->unit)));
}

/* ---- Labels ---- */

static void add_shortened(explanation *label, span text, int32_t most) {
    span rest = text;
    const bool is_cut = text_width(text) > most;
    for (int32_t i = is_cut; i < most && !span_is_empty(rest); i++) {
        next_character(&rest);
    }
    explanation_add(label, "%.*s%s", (int)(rest.begin - text.begin), text.begin,
                    is_cut ? "\xE2\x80\xA6" : "");
}

static explanation label_of(const chart *gantt, sqb_node job) {
    const span id = gantt->plan->read->written.jobs[job].id;
    const span product = product_of(gantt->plan->read, job);
    explanation label = {0};
    if (gantt->has_job_lanes && span_compare(id, product, true) != 0) {
        add_shortened(&label, id, LONGEST_LABEL);
        explanation_add(&label, " \xC2\xB7 ");
    }
    add_shortened(&label, product, LONGEST_LABEL);
    return label;
}

/* Lanes too low for a label each have one every so often. */
static void draw_lanes(const chart *gantt) {
    const uint32_t step = (uint32_t)ceil(LOWEST_LABELLED_LANE / gantt->lane_height);
    uint32_t next_lane = 0;
    for (uint32_t i = 0; i < gantt->plan->found->best.length; i++) {
        const sqb_node job = job_at(gantt, i);
        if (lane_of(gantt, job) == next_lane) {
            const band lane = band_of(gantt, job);
            const double middle = lane.top + lane.height / 2;
            svg_line(gantt->out, gantt->time.from, middle, PLOT_RIGHT, middle, "stroke='#f0f2f4'");
            svg_text(gantt->out, gantt->time.from - 10, middle + 4, TO_THE_LEFT " " SMALL,
                     span_of(label_of(gantt, job).text));
            next_lane += step;
        }
    }
    svg_text(gantt->out, gantt->time.from - 10, PLOT_TOP + STRIP_HEIGHT / 2 + 4,
             TO_THE_LEFT " font-weight='bold' " SMALL, span_of("machine"));
}

/* ---- Jobs ---- */

/* Leaves the element open. A bar too thin to see grows to the left, where no later one covers it.
 */
static void begin_bar(const chart *gantt, band lane, int64_t from, int64_t to, const char *fill) {
    const double right = x_of(gantt, to);
    const double width = fmax(THINNEST_BAR, right - x_of(gantt, from));
    fprintf(gantt->out, "<rect x='%.2f' y='%.1f' width='%.2f' height='%.1f' fill='%s'",
            right - width, lane.top, width, lane.height, fill);
}

static void put_tooltip(const chart *gantt, uint32_t position) {
    const plan_row row = machine_plan_row(gantt->plan, position);
    fputs("<title>", gantt->out);
    put_xml(gantt->out, row.id);
    fputs(", ", gantt->out);
    put_xml(gantt->out, row.product);
    for (size_t i = 0; i < FIGURE_COUNT; i++) {
        if (row.figures[i].chars[0] != 0) {
            fprintf(gantt->out, ", %s %s", figure_names[i], row.figures[i].chars);
        }
    }
    fputs("</title>", gantt->out);
}

static void draw_job(const chart *gantt, sqb_node job, band lane) {
    const sqb_job_times *times = &gantt->plan->times[job];
    const int32_t free_at = machine_plan_free_at(gantt->plan, job);
    const int32_t set_up = free_at + times->changeover;
    const double middle = lane.top + lane.height / 2;
    if (times->changeover != 0) {
        const band narrow = {middle - lane.height / 4, lane.height / 2};
        begin_bar(gantt, narrow, free_at, set_up, CHANGEOVER_COLOUR);
        fputs("/>\n", gantt->out);
    }
    if (set_up != times->start) {
        svg_line(gantt->out, x_of(gantt, set_up), middle, x_of(gantt, times->start), middle,
                 WAIT_STYLE);
    }
    const bool is_wide = x_of(gantt, times->end) - x_of(gantt, times->start) > 4;
    begin_bar(gantt, lane, times->start, times->end, colour_of(rank_of(gantt, job)).chars);
    fputs(is_wide ? " stroke='white' stroke-width='0.6'>" : ">", gantt->out);
    put_tooltip(gantt, times->position);
    fputs("</rect>\n", gantt->out);
}

static void name_on_strip(const chart *gantt, sqb_node job) {
    const span id = gantt->plan->read->written.jobs[job].id;
    const double left = x_of(gantt, gantt->plan->times[job].start);
    const double width = x_of(gantt, gantt->plan->times[job].end) - left;
    if (width > LETTER_WIDTH * (text_width(id) + 1)) {
        svg_text(gantt->out, left + width / 2, PLOT_TOP + STRIP_HEIGHT / 2 + 4, CENTRED " " SMALL,
                 id);
    }
}

/* A wedge that points down at (x, y), or one that points off the axis on the side `off`. */
static void draw_wedge(FILE *out, double x, double y, double size, int32_t off, const char *fill) {
    if (off == 0) {
        fprintf(out, "<path d='M%.1f %.1fl%.1f %.1fh%.1fz'", x, y, -size / 2, -size, size);
    } else {
        fprintf(out, "<path d='M%.1f %.1fv%.1fl%.1f %.1fz'", x, y, -size, off * size, size / 2);
    }
    fprintf(out, " fill='%s'/>\n", fill);
}

/* A late job has a line from its due date to its end. In a product's lane those overlap, so it has
 * one below its own bar instead. */
static void draw_due_date(const chart *gantt, sqb_node job) {
    const sqb_job_times *times = &gantt->plan->times[job];
    const int64_t due = due_of(gantt->plan->read, job);
    const band lane = band_of(gantt, job);
    const double size = fmax(2.5, fmin(gantt->has_job_lanes ? 8 : 5, 0.55 * gantt->lane_height));
    const double y = lane.top + (gantt->has_job_lanes ? (lane.height + size) / 2 : 0);
    /* Paler where they are many, or count for nothing. */
    const bool is_pale = !gantt->has_job_lanes || gantt->plan->read->list.jobs[job].weight == 0;
    const char *on_time = is_pale ? PALE_INK : INK;
    const int32_t off = ((double)due / gantt->unit > gantt->time.high) - (due < 0);
    if (times->late_by != 0) {
        const double below = lane.top + lane.height + 0.5;
        const double from = x_of(gantt, gantt->has_job_lanes ? due : times->start);
        svg_line(gantt->out, from, below, fmax(from + 1, x_of(gantt, times->end)), below,
                 LATE_STYLE " stroke-width='1.5'");
    }
    draw_wedge(gantt->out, x_of(gantt, due), y, size, off, times->late_by != 0 ? RED : on_time);
}

/* ---- The page ---- */

static void lay_out(chart *gantt) {
    const machine_list *read = gantt->plan->read;
    const uint32_t n = read->list.job_count;
    const double finish = fmax(1, (double)gantt->plan->price.finish);
    double end = finish;
    double label_width = 0;
    uint16_t rank = 0;
    gantt->has_job_lanes = n <= MOST_JOB_LANES;
    for (uint32_t i = 0; i < n; i++) {
        const sqb_node job = job_at(gantt, i);
        const double due = (double)due_of(read, job);
        uint16_t *own = &gantt->ranks[read->list.jobs[job].product];
        *own = *own != 0 ? *own : ++rank;
        end = due <= ROOM_FOR_DUE_DATES * finish ? fmax(end, due) : end;
        label_width =
            fmax(label_width, LETTER_WIDTH * text_width(span_of(label_of(gantt, job).text)));
    }
    gantt->lane_count = gantt->has_job_lanes ? n : rank;
    gantt->lane_height = fmin(TALLEST_LANE, LANES_HEIGHT / gantt->lane_count);
    if (gantt->lane_count <= MOST_JOB_LANES) {
        gantt->lane_height = fmax(gantt->lane_height, LOWEST_LABELLED_LANE + 1);
    }
    gantt->unit = pow(10, read->time_decimals);
    gantt->time = (scale){0, end / gantt->unit, fmax(PLOT_LEFT, label_width + 24), PLOT_RIGHT};
}

static void begin_page(const chart *gantt, double height) {
    const machine_plan *plan = gantt->plan;
    const machine_list *read = plan->read;
    explanation title = {0};
    explanation sums = {0};
    add_shortened(&title, plan->title, LONGEST_TITLE_SHOWN);
    explanation_add(&sums, "%" PRIu32 " job%s, from ", read->list.job_count,
                    read->list.job_count == 1 ? "" : "s");
    add_shortened(&sums,
                  span_is_empty(read->products.state) ? span_of("no state") : read->products.state,
                  LONGEST_LABEL);
    explanation_add(&sums, ": lateness %s, changeover cost %s, finish %s; %s%s",
                    decimal_format(plan->price.lateness, read->lateness_decimals).chars,
                    decimal_format(plan->price.cost, read->cost_decimals).chars,
                    decimal_format(plan->price.finish, read->time_decimals).chars,
                    status_text(plan->found),
                    plan->late_count != 0 && machine_plan_is_proved(plan) ? ", proved best" : "");
    svg_begin(gantt->out, height, span_of(title.text), sums.text);
    const bool has_dates = has_due_dates(read);
    const int place = has_dates ? 2 : 0;
    svg_legend(gantt->out, place + 1, "stroke='" CHANGEOVER_COLOUR "' stroke-width='7'",
               "changeover");
    svg_legend(gantt->out, place, WAIT_STYLE, "wait");
    if (has_dates) {
        svg_legend(gantt->out, 1, "stroke='none'", "due date");
        draw_wedge(gantt->out, PLOT_RIGHT - 2 * LEGEND_ENTRY_WIDTH + 18, 30, 8, 0, INK);
        svg_legend(gantt->out, 0, LATE_STYLE " stroke-width='1.5'", "late");
    }
}

void plot_machine(FILE *out, const void *content) {
    chart gantt = {.out = out, .plan = content};
    const uint32_t n = gantt.plan->read->list.job_count;
    lay_out(&gantt);
    const double bottom = LANES_TOP + gantt.lane_count * gantt.lane_height + 4;
    begin_page(&gantt, bottom + BELOW_PLOT);
    svg_x_axis(out, &gantt.time, bottom);
    svg_x_label(out, bottom, "time");
    draw_lanes(&gantt);
    for (uint32_t i = 0; i < n; i++) {
        const sqb_node job = job_at(&gantt, i);
        draw_job(&gantt, job, (band){PLOT_TOP, STRIP_HEIGHT});
        name_on_strip(&gantt, job);
        draw_job(&gantt, job, band_of(&gantt, job));
    }
    for (uint32_t job = 0; job < n; job++) {
        if (due_of(gantt.plan->read, job) != NO_DUE_DATE) {
            draw_due_date(&gantt, (sqb_node)job);
        }
    }
    svg_end(out);
}
