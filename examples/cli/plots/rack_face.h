/* What the pictures of a crane's plan share: the rack seen from the aisle, and moves across it. */
#ifndef CLI_PLOTS_RACK_FACE_H
#define CLI_PLOTS_RACK_FACE_H

#include "output/crane_report.h"
#include "plots/svg.h"

#define FACE_BOTTOM 470.0
#define MARK_RADIUS 9.0

#define PURPLE "#7c4db3"
#define INK "#1f2933"

#define STORING "stroke='" BLUE "' stroke-width='1.8'"
#define RETRIEVING "stroke='" GREEN "' stroke-width='1.8'"
#define RELOCATING "stroke='" PURPLE "' stroke-width='1.8'"
#define EMPTY "stroke='" ORANGE "' stroke-width='2' stroke-dasharray='5 4'"

/* In metres on the axes. */
typedef struct rack_face {
    FILE *out;
    const crane_report *plan;
    scale along;
    scale up;
} rack_face;

/* On the page. */
typedef struct spot {
    double x;
    double y;
} spot;

/* Begins the page, and draws the axes and the rack with its stock. `hint` ends the subtitle. */
rack_face rack_face_begin(FILE *out, const crane_report *plan, double height, const char *hint);

/* Draws the stations and the legend of the moves, and ends the page. */
void rack_face_end(const rack_face *face);

bool is_stock_drawn(const crane_report *plan);

spot spot_of(const rack_face *face, sqb_point point);
spot spot_of_place(const rack_face *face, sqb_location place);

/* The style of a move with a load. */
const char *style_of_job(const sqb_crane_job *job);

/* A line with an arrowhead part of the way along it. */
void draw_move(const rack_face *face, spot from, spot to, const char *style);

/* Writes a number from 1 into a mark. */
void draw_number(const rack_face *face, spot at, uint32_t index);

#endif
