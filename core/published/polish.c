/* The library's own descent, without its kicks, stands in for the local search of each paper.
 *
 *     find the assignment duals, and list each node's neighbours by them     prepare
 *     for each order that is loaded:
 *         descend to a local optimum, and offer it                           descend */
#include "polish.h"

#include "../bound/duals.h"
#include "../improve/descent.h"
#include "../order/offer.h"

struct sqb_polish {
    sqb_descent descent;
    sqb_guide *duals;
    bool has_order; /* that is not offered yet */
};
SQB_STATE_BYTES(sqb_polish, 272);

sqb_polish *sqb_polish_open(const sqb_model *model, sqb_incumbent *best, sqb_arena *arena) {
    sqb_polish draft = {.duals = sqb_duals_open(model, best, arena)};
    sqb_descent_lay_out(&draft.descent, model, draft.duals, arena, sqb_polish_bytes);
    return SQB_PLACE(arena, sqb_polish, &draft);
}

static sqb_effort prepare(sqb_polish *polish) {
    const sqb_effort effort = sqb_duals_advance(polish->duals);
    return effort != SQB_DONE ? effort : sqb_descent_prepare(&polish->descent);
}

static sqb_effort descend(sqb_polish *polish) {
    const sqb_effort effort = sqb_descent_advance(&polish->descent);
    if (effort != SQB_DONE) {
        return effort;
    }
    const sqb_tour *tour = &polish->descent.tour;
    polish->has_order = false;
    sqb_model_offer(tour->model, polish->duals->best, tour->order);
    return sqb_offer_effort(tour->model);
}

sqb_effort sqb_polish_advance(sqb_polish *polish) {
    return polish->has_order ? descend(polish) : prepare(polish);
}

void sqb_polish_load(sqb_polish *polish, const sqb_node *order) {
    SQB_ASSERT(!polish->has_order);
    sqb_descent_load(&polish->descent, order);
    polish->has_order = true;
}

const sqb_node *sqb_polish_order(const sqb_polish *polish) {
    SQB_ASSERT(!polish->has_order);
    return polish->descent.tour.order;
}

/* More precedences only take arcs away, so the duals stay feasible and are kept. */
void sqb_polish_refresh(sqb_polish *polish) {
    sqb_neighbours_forget(&polish->descent.neighbours);
}
