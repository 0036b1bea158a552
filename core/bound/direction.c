/* Bounds prune hardest near the end of an order, so a search is narrowest when it meets the stretch
 * with the most undecided nodes late. */
#include "direction.h"

/* Each node leans towards the end that it lies nearer, the more the freer it is. */
static bool is_narrower_reversed(const sqb_model *model) {
    int64_t lean_to_start = 0;
    for (uint32_t node = 0; node < model->size; node++) {
        const uint32_t positions = sqb_position_count(model, node);
        lean_to_start += (int64_t)(positions * positions) *
                         (model->count_after[node] - model->count_before[node]);
    }
    return lean_to_start > 0;
}

void sqb_direct(sqb_directed *directed, const sqb_guide *duals) {
    const sqb_model *model = duals->model;
    SQB_ASSERT(duals->exit_rows == NULL && duals->shift == 0);
    const bool is_reversed = model->windows == NULL && is_narrower_reversed(model);
    sqb_guide *guide = &directed->guide;
    guide->model = model;
    guide->entries = duals->entries;
    if (is_reversed) {
        sqb_model_reverse(&directed->view, model);
        guide->model = &directed->view;
    }
    /* Going backwards, a node is left by the arc that enters it. */
    for (uint32_t node = 0; node < model->size; node++) {
        guide->potentials[node] = duals->potentials[node];
        guide->exits[node] =
            is_reversed ? duals->potentials[node] - duals->exits[node] : duals->exits[node];
    }
}
