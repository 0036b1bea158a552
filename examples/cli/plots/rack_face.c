#include "plots/rack_face.h"

#include "output/explain.h"

#include <inttypes.h>
#include <math.h>

#define MOST_DRAWN_SLOTS 200U /* in either direction */

static spot spot_at(const rack_face *face, double x_mm, double y_mm) {
    return (spot){scale_place(&face->along, x_mm / 1000), scale_place(&face->up, y_mm / 1000)};
}

spot spot_of(const rack_face *face, sqb_point point) {
    return spot_at(face, point.x, point.y);
}

spot spot_of_place(const rack_face *face, sqb_location place) {
    sqb_point point = {0};
    sqb_crane_locate(&point, &face->plan->aisle->crane, place);
    return spot_of(face, point);
}

/* The edges of the cells are counted from 0, before the first column and below the first level. */
static double column_edge(const sqb_crane *crane, uint32_t edge) {
    return crane->first_slot.x + crane->pitch.x * (edge - 0.5);
}

/* Between uneven levels it is halfway. */
static double level_edge(const sqb_crane *crane, uint32_t edge) {
    const int32_t *heights = crane->level_y;
    if (heights == NULL || crane->levels == 1) {
        return (heights != NULL ? heights[0] : crane->first_slot.y) + crane->pitch.y * (edge - 0.5);
    }
    const uint32_t above = edge == 0 ? 1 : edge == crane->levels ? edge - 1 : edge;
    const double gap = heights[above] - heights[above - 1];
    return heights[above] + gap * ((double)edge - above - 0.5);
}

static spot corner_at(const rack_face *face, uint32_t column, uint32_t level) {
    const sqb_crane *crane = &face->plan->aisle->crane;
    return spot_at(face, column_edge(crane, column), level_edge(crane, level));
}

static void widen(scale *axis, double mm) {
    axis->low = fmin(axis->low, mm / 1000);
    axis->high = fmax(axis->high, mm / 1000);
}

static void include(rack_face *face, sqb_point point) {
    widen(&face->along, point.x);
    widen(&face->up, point.y);
}

static void include_slot(rack_face *face, uint32_t column, uint32_t level) {
    const sqb_location slot = {
        .side = SQB_LEFT, .column = (uint16_t)column, .level = (uint16_t)level};
    sqb_point point = {0};
    sqb_crane_locate(&point, &face->plan->aisle->crane, slot);
    include(face, point);
}

static void pad(scale *axis, int32_t pitch, double share) {
    const double margin = fmax(fmax(fabs(pitch / 2000.0), 0.1), (axis->high - axis->low) * share);
    axis->low -= margin;
    axis->high += margin;
}

static void frame(rack_face *face) {
    const rack *aisle = face->plan->aisle;
    const sqb_crane *crane = &aisle->crane;
    const stop_plan *by_stops = face->plan->by_stops;
    face->along = (scale){INFINITY, -INFINITY, PLOT_LEFT, PLOT_RIGHT};
    face->up = (scale){INFINITY, -INFINITY, FACE_BOTTOM, PLOT_TOP};
    if (crane->level_y != NULL) {
        widen(&face->up, level_edge(crane, 0));
        widen(&face->up, level_edge(crane, crane->levels));
    }
    include_slot(face, 1, 1);
    include_slot(face, crane->columns, crane->levels);
    include(face, aisle->position);
    include(face, crane->park != NULL ? *crane->park : aisle->position);
    for (uint32_t i = 0; i < crane->station_count; i++) {
        include(face, crane->stations[i]);
    }
    for (uint32_t i = 0; by_stops != NULL && i < by_stops->stop_count; i++) {
        include(face, by_stops->stops[i].stop.position);
    }
    pad(&face->along, crane->pitch.x, 0.05);
    pad(&face->up, crane->level_y == NULL ? crane->pitch.y : 0, 0.05);
}

static void fill_box(FILE *out, spot low, spot high, const char *style) {
    fprintf(out, "<path d='M%.1f %.1fH%.1fV%.1fH%.1fz' %s/>\n", low.x, low.y, high.x, high.y, low.x,
            style);
}

bool is_stock_drawn(const crane_report *plan) {
    const sqb_crane *crane = &plan->aisle->crane;
    return plan->stock != NULL && plan->stock->count != 0 && crane->columns <= MOST_DRAWN_SLOTS &&
           crane->levels <= MOST_DRAWN_SLOTS;
}

/* The slots of a cell, on both sides and at both depths, darken it together. */
static void draw_stock(const rack_face *face) {
    const sqb_crane *crane = &face->plan->aisle->crane;
    const stock_list *stock = face->plan->stock;
    if (!is_stock_drawn(face->plan)) {
        return;
    }
    fprintf(face->out, "<g fill='" GREY "' fill-opacity='%.2f'>\n", 0.18 / crane->depth);
    for (const sqb_location *slot = stock->slots; slot != stock->slots + stock->count; slot++) {
        fill_box(face->out, corner_at(face, slot->column - 1U, slot->level - 1U),
                 corner_at(face, slot->column, slot->level), "");
    }
    fputs("</g>\n", face->out);
}

static void draw_rack(const rack_face *face) {
    const sqb_crane *crane = &face->plan->aisle->crane;
    const spot low = corner_at(face, 0, 0);
    const spot high = corner_at(face, crane->columns, crane->levels);
    fill_box(face->out, low, high, "fill='#f1f3f6'");
    draw_stock(face);
    for (uint32_t i = 1; i < crane->columns && crane->columns <= MOST_DRAWN_SLOTS; i++) {
        const double x = corner_at(face, i, 0).x;
        svg_line(face->out, x, low.y, x, high.y, "stroke='white' stroke-width='2'");
    }
    for (uint32_t i = 1; i < crane->levels && crane->levels <= MOST_DRAWN_SLOTS; i++) {
        const double y = corner_at(face, 0, i).y;
        svg_line(face->out, low.x, y, high.x, y, "stroke='white' stroke-width='2'");
    }
}

static explanation summarise(const crane_report *plan) {
    explanation told = {0};
    explanation_add(&told, "%.1f s %s", seconds_of(plan->found->best.cost),
                    plan->minimises_finish ? "to the finish" : "of work");
    if (plan->found->is_incomplete) {
        explanation_add(&told, ", with %" PRIu32 " of %" PRIu32 " jobs left undone",
                        plan->by_stops->undone_count, plan->list->ids.count);
    } else if (!plan->listed.is_incomplete && !plan->nearest.is_incomplete) {
        explanation_add(&told,
                        ", saving %.1f%% against the listed order and %.1f%% against nearest "
                        "neighbour%s",
                        saving_against(plan, &plan->listed), saving_against(plan, &plan->nearest),
                        plan->aisle->crane.forks > 1 ? ", both with one fork" : "");
    }
    return told;
}

rack_face rack_face_begin(FILE *out, const crane_report *plan, double height, const char *hint) {
    rack_face face = {.out = out, .plan = plan};
    explanation subtitle = summarise(plan);
    explanation_add(&subtitle, ".%s", hint);
    frame(&face);
    svg_begin(out, height, plan->title, subtitle.text);
    svg_x_axis(out, &face.along, FACE_BOTTOM);
    svg_y_axis(out, &face.up);
    svg_x_label(out, FACE_BOTTOM, "metres along the aisle, against metres up");
    draw_rack(&face);
    return face;
}

void rack_face_end(const rack_face *face) {
    const rack *aisle = face->plan->aisle;
    for (uint32_t i = 0; i < aisle->stations.count; i++) {
        const spot at = spot_of(face, aisle->crane.stations[i]);
        fprintf(face->out, "<rect x='%.1f' y='%.1f' width='10' height='10'/>\n", at.x - 5,
                at.y - 5);
        svg_text(face->out, at.x - 8, at.y + 4, TO_THE_LEFT " font-weight='bold'",
                 aisle->stations.names[i]);
    }
    svg_legend(face->out, 3, STORING, "storing");
    svg_legend(face->out, 2, RETRIEVING, "retrieving");
    svg_legend(face->out, 1, RELOCATING, "relocating");
    svg_legend(face->out, 0, EMPTY, "empty");
    svg_end(face->out);
}

const char *style_of_job(const sqb_crane_job *job) {
    return job->from.side == SQB_STATION ? STORING
           : job->to.side == SQB_STATION ? RETRIEVING
                                         : RELOCATING;
}

void draw_move(const rack_face *face, spot from, spot to, const char *style) {
    const double length = hypot(to.x - from.x, to.y - from.y);
    svg_line(face->out, from.x, from.y, to.x, to.y, style);
    if (length > 4 * MARK_RADIUS) {
        const spot unit = {(to.x - from.x) / length, (to.y - from.y) / length};
        const spot tip = {from.x + 0.55 * (to.x - from.x), from.y + 0.55 * (to.y - from.y)};
        for (int side = -1; side <= 1; side += 2) {
            svg_line(face->out, tip.x, tip.y, tip.x - 6 * unit.x + 3.5 * side * unit.y,
                     tip.y - 6 * unit.y - 3.5 * side * unit.x, style);
        }
    }
}

void draw_number(const rack_face *face, spot at, uint32_t index) {
    number_text room;
    svg_text(face->out, at.x, at.y + 3.5, CENTRED " font-size='10'",
             name_of(&(name_list){0}, index, &room));
}
