#include "polish.h"

#include "../bound/duals.h"
#include "../improve/descent.h"
#include "../order/offer.h"

struct sqb_polish {
    sqb_descent descent;
    sqb_guide *duals;
    bool has_order;
};
SQB_STATE_BYTES(sqb_polish, 272);

sqb_polish *sqb_polish_open(const sqb_model *model, sqb_incumbent *best, sqb_arena *arena) {
    sqb_polish draft = {.duals = sqb_duals_open(model, best, arena)};
    sqb_descent_lay_out(&draft.descent, model, draft.duals, arena, sqb_polish_bytes);
    return SQB_PLACE(arena, sqb_polish, &draft);
}

sqb_effort sqb_polish_advance(sqb_polish *polish) {
    if (!polish->has_order) {
        const sqb_effort effort = sqb_duals_advance(polish->duals);
        return effort != SQB_DONE ? effort : sqb_descent_prepare(&polish->descent);
    }
    const sqb_effort effort = sqb_descent_advance(&polish->descent);
    if (effort != SQB_DONE) {
        return effort;
    }
    const sqb_tour *tour = &polish->descent.tour;
    polish->has_order = false;
    sqb_model_offer(tour->model, polish->duals->best, tour->order);
    return sqb_offer_effort(tour->model);
}

void sqb_polish_load(sqb_polish *polish, const sqb_node *order) {
    sqb_descent_load(&polish->descent, order);
    polish->has_order = true;
}

const sqb_node *sqb_polish_order(const sqb_polish *polish) {
    return polish->descent.tour.order;
}

void sqb_polish_refresh(sqb_polish *polish) {
    sqb_neighbours_forget(&polish->descent.neighbours);
}
