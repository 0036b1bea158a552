#include "output/escape.h"
#include "output/timeline.h"
#include "plots/plots.h"
#include "plots/svg.h"

#include <math.h>

#define BOTTOM 470.0
#define MOST_LABELLED_JOBS 60U
#define MOST_DRAWN_SLOTS 200U /* in either direction */
#define STOP_RADIUS 9.0

#define STORING "stroke='" BLUE "' stroke-width='1.8'"
#define RETRIEVING "stroke='" GREEN "' stroke-width='1.8'"
#define RELOCATING "stroke='#7c4db3' stroke-width='1.8'"
#define EMPTY "stroke='" ORANGE "' stroke-width='2' stroke-dasharray='5 4'"

/* In metres on the axes. */
typedef struct rack_face {
    FILE *out;
    const crane_report *plan;
    scale along;
    scale up;
} rack_face;

typedef struct spot {
    double x;
    double y;
} spot;

static spot spot_at(const rack_face *face, double x_mm, double y_mm) {
    return (spot){scale_place(&face->along, x_mm / 1000), scale_place(&face->up, y_mm / 1000)};
}

static spot spot_of(const rack_face *face, sqb_point point) {
    return spot_at(face, point.x, point.y);
}

static sqb_point point_of(const sqb_crane *crane, sqb_location place) {
    sqb_point point = {0};
    sqb_crane_locate(&point, crane, place);
    return point;
}

static void widen(scale *axis, double mm) {
    axis->low = fmin(axis->low, mm / 1000);
    axis->high = fmax(axis->high, mm / 1000);
}

static void include(rack_face *face, sqb_point point) {
    widen(&face->along, point.x);
    widen(&face->up, point.y);
}

static void pad(scale *axis, int32_t pitch, double share) {
    const double margin = fmax(fmax(fabs(pitch / 2000.0), 0.1), (axis->high - axis->low) * share);
    axis->low -= margin;
    axis->high += margin;
}

static void frame(rack_face *face) {
    const rack *aisle = face->plan->aisle;
    const sqb_crane *crane = &aisle->crane;
    face->along = (scale){INFINITY, -INFINITY, PLOT_LEFT, PLOT_RIGHT};
    face->up = (scale){INFINITY, -INFINITY, BOTTOM, PLOT_TOP};
    include(face, crane->first_slot);
    include(face, point_of(crane, (sqb_location){.side = SQB_LEFT,
                                                 .column = (uint16_t)crane->columns,
                                                 .level = (uint16_t)crane->levels}));
    include(face, aisle->position);
    include(face, crane->park != NULL ? *crane->park : aisle->position);
    for (uint32_t i = 0; i < crane->station_count; i++) {
        include(face, crane->stations[i]);
    }
    pad(&face->along, crane->pitch.x, 0.05);
    pad(&face->up, crane->pitch.y, 0.05);
}

static void draw_rack(const rack_face *face) {
    const sqb_crane *crane = &face->plan->aisle->crane;
    const double left = crane->first_slot.x - crane->pitch.x / 2.0;
    const double floor_level = crane->first_slot.y - crane->pitch.y / 2.0;
    const spot low = spot_at(face, left, floor_level);
    const spot high = spot_at(face, left + (double)crane->pitch.x * crane->columns,
                              floor_level + (double)crane->pitch.y * crane->levels);
    fprintf(face->out, "<path d='M%.1f %.1fH%.1fV%.1fH%.1fz' fill='#f1f3f6'/>\n", low.x, low.y,
            high.x, high.y, low.x);
    for (uint32_t i = 1; i < crane->columns && crane->columns <= MOST_DRAWN_SLOTS; i++) {
        const double x = low.x + (high.x - low.x) * i / crane->columns;
        svg_line(face->out, x, low.y, x, high.y, "stroke='white' stroke-width='2'");
    }
    for (uint32_t i = 1; i < crane->levels && crane->levels <= MOST_DRAWN_SLOTS; i++) {
        const double y = low.y + (high.y - low.y) * i / crane->levels;
        svg_line(face->out, low.x, y, high.x, y, "stroke='white' stroke-width='2'");
    }
}

/* A line with an arrowhead part of the way along it. */
static void draw_move(const rack_face *face, sqb_point from, sqb_point to, const char *style) {
    const spot a = spot_of(face, from);
    const spot b = spot_of(face, to);
    const double length = hypot(b.x - a.x, b.y - a.y);
    svg_line(face->out, a.x, a.y, b.x, b.y, style);
    if (length > 4 * STOP_RADIUS) {
        const spot unit = {(b.x - a.x) / length, (b.y - a.y) / length};
        const spot tip = {a.x + 0.55 * (b.x - a.x), a.y + 0.55 * (b.y - a.y)};
        for (int side = -1; side <= 1; side += 2) {
            svg_line(face->out, tip.x, tip.y, tip.x - 6 * unit.x + 3.5 * side * unit.y,
                     tip.y - 6 * unit.y - 3.5 * side * unit.x, style);
        }
    }
}

static void draw_path(const rack_face *face) {
    const crane_report *plan = face->plan;
    const uint32_t count = plan->found->best.length;
    for (uint32_t i = 0; i < count; i++) {
        const sqb_crane_job *job = &plan->list->jobs[plan->found->best.order[i]];
        const sqb_point pick = point_of(&plan->aisle->crane, job->from);
        draw_move(face, plan->states[i].position, pick, EMPTY);
        draw_move(face, pick, plan->states[i + 1].position,
                  job->from.side == SQB_STATION ? STORING
                  : job->to.side == SQB_STATION ? RETRIEVING
                                                : RELOCATING);
    }
    draw_move(face, plan->states[count].position, plan->states[count + 1].position, EMPTY);
}

static bool is_labelled(const crane_report *plan) {
    return plan->found->best.length <= MOST_LABELLED_JOBS;
}

/* How many labels of earlier jobs stand at the same point. */
static uint32_t earlier_stops(const crane_report *plan, uint32_t position, sqb_location place) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < position; i++) {
        const sqb_crane_job *job = &plan->list->jobs[plan->found->best.order[i]];
        const sqb_location ends[] = {job->from, job->to};
        for (size_t end = 0; end < COUNT_OF(ends); end++) {
            count += ends[end].column == place.column && ends[end].level == place.level;
        }
    }
    return count;
}

static void draw_stop(const rack_face *face, uint32_t position, sqb_location place) {
    const crane_report *plan = face->plan;
    spot at = spot_of(face, point_of(&plan->aisle->crane, place));
    at.x += is_labelled(plan) ? 1.7 * STOP_RADIUS * earlier_stops(plan, position, place) : 0;
    fprintf(face->out, "<circle cx='%.1f' cy='%.1f' r='%.0f' fill='white' stroke='#1f2933'><title>",
            at.x, at.y, is_labelled(plan) ? STOP_RADIUS : 2);
    put_xml(face->out, plan->list->ids.names[plan->found->best.order[position]]);
    fputs("</title></circle>\n", face->out);
    if (is_labelled(plan)) {
        number_text room;
        svg_text(face->out, at.x, at.y + 3.5, CENTRED " font-size='10'",
                 name_of(&(name_list){0}, position, &room));
    }
}

static void draw_stops(const rack_face *face) {
    const crane_report *plan = face->plan;
    for (uint32_t i = 0; i < plan->found->best.length; i++) {
        const sqb_crane_job *job = &plan->list->jobs[plan->found->best.order[i]];
        if (job->from.side != SQB_STATION) {
            draw_stop(face, i, job->from);
        }
        if (job->to.side != SQB_STATION) {
            draw_stop(face, i, job->to);
        }
    }
    for (uint32_t i = 0; i < plan->aisle->stations.count; i++) {
        const spot at = spot_of(face, plan->aisle->crane.stations[i]);
        fprintf(face->out, "<rect x='%.1f' y='%.1f' width='10' height='10'/>\n", at.x - 5,
                at.y - 5);
        svg_text(face->out, at.x - 8, at.y + 4, TO_THE_LEFT " font-weight='bold'",
                 plan->aisle->stations.names[i]);
    }
}

void plot_crane(FILE *out, const void *content) {
    rack_face face = {.out = out, .plan = content};
    const crane_report *plan = face.plan;
    char subtitle[200];
    snprintf(subtitle, sizeof subtitle,
             "%.1f s %s, saving %.1f%% against the listed order and %.1f%% against nearest "
             "neighbour.%s",
             seconds_of(plan->found->best.cost),
             plan->minimises_finish ? "to the finish" : "of work",
             saving_against(plan, &plan->listed), saving_against(plan, &plan->nearest),
             is_labelled(plan) ? " Numbers give the order of the jobs." : "");
    frame(&face);
    svg_begin(out, BOTTOM + BELOW_PLOT, plan->title, subtitle);
    svg_x_axis(out, &face.along, BOTTOM);
    svg_y_axis(out, &face.up);
    svg_x_label(out, BOTTOM, "metres along the aisle, against metres up");
    draw_rack(&face);
    draw_path(&face);
    draw_stops(&face);
    svg_legend(out, 3, STORING, "storing");
    svg_legend(out, 2, RETRIEVING, "retrieving");
    svg_legend(out, 1, RELOCATING, "relocating");
    svg_legend(out, 0, EMPTY, "empty");
    svg_end(out);
}
