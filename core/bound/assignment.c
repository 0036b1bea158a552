#include "assignment.h"

#include "matching.h"

/* Caps the work for thousands of nodes, where the last few matches cost the most and add least. */
#define MOST_ARCS_SCANNED (UINT32_C(1) << 27)

typedef struct duals_guide {
    sqb_guide guide;
    sqb_matching *matching; /* NULL once the guide is filled */
    uint32_t entries_done;
} duals_guide;
SQB_STATE_BYTES(duals_guide, 80);
SQB_STATE_BYTES(sqb_matching, 128);

sqb_guide *sqb_duals_open(const sqb_model *model, sqb_incumbent *best, sqb_arena *arena,
                          uint32_t *lasting_end) {
    duals_guide draft = {0};
    sqb_guide_lay_out(&draft.guide, model, best, arena);
    if (model->windows != NULL) {
        draft.guide.entries = SQB_CARVE(arena, uint32_t, model->size);
    }
    duals_guide *duals = SQB_PLACE(arena, duals_guide, &draft);
    *lasting_end = arena->used;

    sqb_matching matching;
    sqb_matching_lay_out(&matching, model, arena);
    matching.scans_left = MOST_ARCS_SCANNED / (model->undecided + model->words);
    sqb_matching *placed = SQB_PLACE(arena, sqb_matching, &matching);
    if (duals == NULL || placed == NULL) {
        return NULL;
    }
    duals->matching = placed;
    return &duals->guide;
}

/* Duals too large to add up leave the guide at zero, which is weak but true. */
static void copy_duals(const sqb_guide *guide, const sqb_matching *matching) {
    int64_t magnitude = 0;
    for (uint32_t node = 0; node < guide->model->size; node++) {
        const int32_t both = matching->out_duals[node] + matching->in_duals[node];
        magnitude += both < 0 ? -both : both;
    }
    for (uint32_t node = 0; node < guide->model->size && magnitude <= INT32_MAX; node++) {
        guide->exits[node] = matching->out_duals[node];
        guide->potentials[node] = matching->out_duals[node] + matching->in_duals[node];
    }
}

static sqb_effort find_entry(const sqb_guide *guide, uint32_t to) {
    const sqb_model *model = guide->model;
    uint32_t cheapest = to == model->start ? 0 : SQB_BEYOND / model->size;
    for (uint32_t from = 0; from < model->size; from++) {
        cheapest = sqb_min(cheapest, sqb_usable_arc(model, from, to));
    }
    guide->entries[to] = cheapest;
    return 30 * model->size + model->arc_effort * sqb_position_count(model, to);
}

sqb_effort sqb_duals_advance(sqb_guide *duals) {
    duals_guide *state = (duals_guide *)duals;
    sqb_matching *matching = state->matching;
    if (matching == NULL) {
        return SQB_DONE;
    }
    if (duals->entries != NULL && state->entries_done < duals->model->size) {
        return find_entry(duals, state->entries_done++);
    }
    const sqb_effort effort = sqb_matching_solve(matching, SQB_BEYOND);
    sqb_incumbent_raise_bound(duals->best, matching->bound);
    if (effort != SQB_DONE) {
        return effort;
    }
    copy_duals(duals, matching);
    state->matching = NULL;
    return 30 * duals->model->size;
}

void sqb_direct(sqb_directed *directed, const sqb_guide *duals, bool reversed) {
    sqb_guide *guide = &directed->guide;
    guide->model = duals->model;
    guide->entries = duals->entries;
    if (reversed) {
        sqb_model_reverse(&directed->view, duals->model);
        guide->model = &directed->view;
    }
    for (uint32_t node = 0; node < duals->model->size; node++) {
        guide->potentials[node] = duals->potentials[node];
        guide->exits[node] =
            reversed ? duals->potentials[node] - duals->exits[node] : duals->exits[node];
    }
}

bool sqb_is_narrower_reversed(const sqb_model *model) {
    int64_t lean = 0;
    for (uint32_t node = 0; node < model->size && model->windows == NULL; node++) {
        const uint32_t positions = sqb_position_count(model, node);
        lean += (int64_t)(positions * positions) *
                (model->count_after[node] - model->count_before[node]);
    }
    return lean > 0;
}

typedef struct assignment_bound {
    sqb_directed directed;
    sqb_guide *duals; /* NULL once the guide is filled */
} assignment_bound;
SQB_STATE_BYTES(assignment_bound, 168);

static sqb_guide *open_assignment(const sqb_model *model, sqb_incumbent *best, sqb_arena *arena) {
    uint32_t lasting_end = 0;
    assignment_bound draft = {.duals = sqb_duals_open(model, best, arena, &lasting_end)};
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
    sqb_direct(&bound->directed, bound->duals, sqb_is_narrower_reversed(guide->model));
    bound->duals = NULL;
    return 40 * guide->model->size;
}

const sqb_bound sqb_bound_assignment = {.open = open_assignment, .advance = advance_assignment};
