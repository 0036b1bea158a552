/* Works the duals out once, for all that search under them.
 *
 *     with time windows, for each node: lower the entries by its arcs  scan_row
 *     solve the assignment relaxation                                  matching.c
 *     copy its duals into the guide                                    copy_duals */
#include "duals.h"

#include "matching.h"

/* Caps the work for thousands of nodes, where the last few matches cost the most and add least. */
#define MOST_ARCS_SCANNED (UINT32_C(1) << 27)

static const sqb_tariff TO_SCAN_NODES = {.each = 30};
static const sqb_tariff TO_READ_ARCS = {.arcs = 1};
static const sqb_tariff TO_COPY_DUALS = {.each = 30};

typedef struct duals_guide {
    sqb_guide guide;
    sqb_matching *matching; /* NULL once the guide is filled */
    uint32_t rows_scanned;
} duals_guide;
SQB_STATE_BYTES(duals_guide, 80);
SQB_STATE_BYTES(sqb_matching, 128);

static duals_guide *lay_out_guide(const sqb_model *model, sqb_incumbent *best, sqb_arena *arena) {
    duals_guide draft = {0};
    sqb_guide_lay_out(&draft.guide, model, best, arena);
    if (model->windows != NULL) {
        sqb_guide_lay_out_entries(&draft.guide, arena, SQB_BEYOND / model->size);
    }
    return SQB_PLACE(arena, duals_guide, &draft);
}

static sqb_matching *lay_out_matching(const sqb_model *model, sqb_arena *arena) {
    sqb_matching draft;
    sqb_matching_lay_out(&draft, model, arena);
    draft.scans_left = MOST_ARCS_SCANNED / (model->undecided + model->words);
    return SQB_PLACE(arena, sqb_matching, &draft);
}

sqb_guide *sqb_duals_open(const sqb_model *model, sqb_incumbent *best, sqb_arena *arena) {
    duals_guide *duals = lay_out_guide(model, best, arena);
    sqb_matching *matching = lay_out_matching(model, arena);
    if (duals == NULL || matching == NULL) {
        return NULL;
    }
    duals->matching = matching;
    return &duals->guide;
}

uint32_t sqb_duals_lasting_bytes(const sqb_model *model) {
    sqb_arena trial = {0};
    lay_out_guide(model, NULL, &trial);
    return trial.used;
}

static sqb_effort scan_row(const sqb_guide *guide, uint32_t from) {
    const sqb_model *model = guide->model;
    sqb_guide_scan_arcs_out(guide, from);
    return sqb_charge(TO_SCAN_NODES, model->size) +
           sqb_model_charge(model, TO_READ_ARCS, sqb_position_count(model, from));
}

/* Duals too large to add up leave the guide at zero, which is weak but true. */
static void copy_duals(const sqb_guide *guide, const sqb_matching *matching) {
    int64_t magnitude = 0;
    for (uint32_t node = 0; node < guide->model->size; node++) {
        const int32_t both = matching->out_duals[node] + matching->in_duals[node];
        magnitude += both < 0 ? -both : both;
    }
    if (magnitude > INT32_MAX) {
        return;
    }
    for (uint32_t node = 0; node < guide->model->size; node++) {
        guide->exits[node] = matching->out_duals[node];
        guide->potentials[node] = matching->out_duals[node] + matching->in_duals[node];
    }
}

sqb_effort sqb_duals_advance(sqb_guide *duals) {
    duals_guide *state = (duals_guide *)duals;
    sqb_matching *matching = state->matching;
    if (matching == NULL) {
        return SQB_DONE;
    }
    if (duals->entries != NULL && state->rows_scanned < duals->model->size) {
        return scan_row(duals, state->rows_scanned++);
    }
    const sqb_effort effort = sqb_matching_solve(matching, SQB_BEYOND);
    sqb_incumbent_raise_bound(duals->best, matching->bound);
    if (effort != SQB_DONE) {
        return effort;
    }
    copy_duals(duals, matching);
    state->matching = NULL;
    return sqb_charge(TO_COPY_DUALS, duals->model->size);
}
