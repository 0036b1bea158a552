/* The assignment bound: the duals, turned to the narrower direction. */
#include "direction.h"
#include "duals.h"

static const sqb_tariff TO_DIRECT_NODES = {.each = 40};

typedef struct assignment_bound {
    sqb_directed directed;
    sqb_guide *duals; /* NULL once the guide is filled */
} assignment_bound;
SQB_STATE_BYTES(assignment_bound, 168);

static sqb_guide *open_assignment(const sqb_model *model, sqb_incumbent *best, sqb_arena *arena) {
    assignment_bound draft = {.duals = sqb_duals_open(model, best, arena)};
    sqb_guide_lay_out(&draft.directed.guide, model, best, arena);
    return (sqb_guide *)SQB_PLACE(arena, assignment_bound, &draft);
}

static sqb_effort advance_assignment(sqb_guide *guide) {
    assignment_bound *bound = (assignment_bound *)guide;
    if (bound->duals == NULL) {
        return SQB_DONE;
    }
    const sqb_effort effort = sqb_duals_advance(bound->duals);
    if (effort != SQB_DONE) {
        return effort;
    }
    sqb_direct(&bound->directed, bound->duals);
    bound->duals = NULL;
    return sqb_charge(TO_DIRECT_NODES, guide->model->size);
}

const sqb_bound sqb_bound_assignment = {.open = open_assignment, .advance = advance_assignment};
