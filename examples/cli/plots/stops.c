/* The path of a plan of stops. The path is the carriage's, with a line for each load on it. Each
 * operation in the rack has a mark, whose shape tells the fork and whose colour tells why. */
#include "output/escape.h"
#include "output/standing.h"
#include "plots/plots.h"
#include "plots/rack_face.h"

#include <math.h>

#define MOST_LABELLED_STOPS 99U
#define SMALL_RADIUS 2.5
#define LINE_SPACING 3.6
#define KEY_HEIGHT 26.0
#define KEY_SPACING 115.0

#define NAMED_FILL "white"
#define CHOSEN_FILL "#b9d7f5"
#define RELOCATION_FILL "#dcc8f3"

static bool is_labelled(const crane_report *plan) {
    return plan->by_stops->stop_count <= MOST_LABELLED_STOPS;
}

/* `loads` has the style of each fork's load, or NULL. */
static void draw_leg(const rack_face *face, spot from, spot to, const char *const *loads) {
    const double length = hypot(to.x - from.x, to.y - from.y);
    if (loads[0] == NULL || loads[1] == NULL || length == 0) {
        draw_move(face, from, to,
                  loads[0] != NULL   ? loads[0]
                  : loads[1] != NULL ? loads[1]
                                     : EMPTY);
        return;
    }
    for (uint32_t fork = 0; fork < SQB_MAX_FORKS; fork++) {
        const double share = (fork - 0.5) * LINE_SPACING / length;
        const spot aside = {(from.y - to.y) * share, (to.x - from.x) * share};
        draw_move(face, (spot){from.x + aside.x, from.y + aside.y},
                  (spot){to.x + aside.x, to.y + aside.y}, loads[fork]);
    }
}

static const char *style_after(const crane_report *plan, const sqb_operation *operation) {
    if (operation->action == SQB_ACTION_DROP) {
        return NULL;
    }
    return operation->is_relocation ? RELOCATING : style_of_job(&plan->list->jobs[operation->job]);
}

static void draw_path(const rack_face *face) {
    const crane_report *plan = face->plan;
    const char *loads[SQB_MAX_FORKS] = {NULL};
    spot here = spot_of(face, plan->aisle->position);
    for (uint32_t i = 0; i < plan->by_stops->stop_count; i++) {
        const sqb_stop *stop = &plan->by_stops->stops[i].stop;
        const spot next = spot_of(face, stop->position);
        draw_leg(face, here, next, loads);
        for (uint32_t k = 0; k < stop->operation_count; k++) {
            const sqb_operation *operation = &stop->operations[k];
            const spot reached = spot_of_place(face, operation->place);
            loads[operation->fork - 1] = style_after(plan, operation);
            if (operation->fork != 1) {
                svg_line(face->out, next.x, next.y, reached.x, reached.y, "stroke='" INK "'");
            }
        }
        here = next;
    }
    draw_leg(face, here, spot_of(face, plan->end.position), loads);
}

/* Leaves the element open, for a title. */
static void begin_mark(FILE *out, spot at, double radius, uint8_t fork, const char *fill) {
    fprintf(out,
            "<rect x='%.1f' y='%.1f' width='%.0f' height='%.0f' rx='%.1f' fill='%s' stroke='" INK
            "'>",
            at.x - radius, at.y - radius, 2 * radius, 2 * radius, fork == 1 ? radius : 0, fill);
}

static void put_title(FILE *out, const crane_report *plan, const sqb_operation *operation) {
    slot_text room;
    fputs("<title>", out);
    put_xml(out, operation->is_relocation ? span_of("relocation")
                                          : plan->list->ids.names[operation->job]);
    fprintf(out, ": fork %d %ss at ", operation->fork, action_name(operation));
    put_xml(out, place_name(plan->aisle, operation->place, &room));
    fputs("</title>", out);
}

/* The marks so far, of a labelled plan. */
typedef struct mark_list {
    spot spots[MOST_LABELLED_STOPS * SQB_MAX_OPERATIONS];
    uint32_t count;
} mark_list;

static bool is_covered(const mark_list *marks, spot at) {
    for (uint32_t i = 0; i < marks->count; i++) {
        if (fmax(fabs(marks->spots[i].x - at.x), fabs(marks->spots[i].y - at.y)) <
            1.6 * MARK_RADIUS) {
            return true;
        }
    }
    return false;
}

/* The nearest spot above or below at which a mark hides no other's number. */
static spot place_mark(mark_list *marks, spot wanted) {
    spot at = wanted;
    for (uint32_t tries = 1; is_covered(marks, at); tries++) {
        at.y += (tries % 2 == 1 ? -0.85 : 0.85) * MARK_RADIUS * tries;
    }
    marks->spots[marks->count++] = at;
    return at;
}

static void draw_mark(const rack_face *face, mark_list *marks, uint32_t stop,
                      const sqb_operation *operation) {
    const crane_report *plan = face->plan;
    const spot slot = spot_of_place(face, operation->place);
    const spot at = is_labelled(plan) ? place_mark(marks, slot) : slot;
    begin_mark(face->out, at, is_labelled(plan) ? MARK_RADIUS : SMALL_RADIUS, operation->fork,
               operation->is_relocation          ? RELOCATION_FILL
               : is_chosen_slot(plan, operation) ? CHOSEN_FILL
                                                 : NAMED_FILL);
    put_title(face->out, plan, operation);
    fputs("</rect>\n", face->out);
    if (is_labelled(plan)) {
        draw_number(face, at, stop);
    }
}

static void draw_marks(const rack_face *face) {
    const stop_plan *by_stops = face->plan->by_stops;
    mark_list marks = {.count = 0};
    for (uint32_t i = 0; i < by_stops->stop_count; i++) {
        const sqb_stop *stop = &by_stops->stops[i].stop;
        for (uint32_t k = 0; k < stop->operation_count; k++) {
            if (is_slot(stop->operations[k].place)) {
                draw_mark(face, &marks, i, &stop->operations[k]);
            }
        }
    }
}

static void draw_key(const rack_face *face) {
    const crane_report *plan = face->plan;
    const bool has_two_forks = plan->aisle->crane.forks > 1;
    const struct {
        bool applies;
        uint8_t fork;
        const char *fill;
        const char *label;
    } entries[] = {{true, 1, NAMED_FILL, has_two_forks ? "fork 1" : "named slot"},
                   {has_two_forks, 2, NAMED_FILL, "fork 2"},
                   {plan->stock != NULL, 1, CHOSEN_FILL, "chosen slot"},
                   {plan->stock != NULL, 1, RELOCATION_FILL, "relocation"}};
    spot at = {PLOT_LEFT + MARK_RADIUS, FACE_BOTTOM + BELOW_PLOT + KEY_HEIGHT / 4};
    for (size_t i = 0; i < COUNT_OF(entries); i++) {
        if (entries[i].applies) {
            begin_mark(face->out, at, MARK_RADIUS - 2, entries[i].fork, entries[i].fill);
            fputs("</rect>\n", face->out);
            svg_text(face->out, at.x + 14, at.y + 4, "", span_of(entries[i].label));
            at.x += KEY_SPACING;
        }
    }
    explanation hints = {0};
    explanation_add(&hints, "%s%s", is_labelled(plan) ? "Numbers count the stops." : "",
                    is_stock_drawn(plan) ? " Darker cells begin fuller." : "");
    svg_text(face->out, PLOT_RIGHT, at.y + 4, TO_THE_LEFT, span_of(hints.text));
}

void plot_stops(FILE *out, const void *content) {
    const crane_report *plan = content;
    const rack_face face = rack_face_begin(out, plan, FACE_BOTTOM + BELOW_PLOT + KEY_HEIGHT, "");
    draw_path(&face);
    draw_marks(&face);
    draw_key(&face);
    rack_face_end(&face);
}
