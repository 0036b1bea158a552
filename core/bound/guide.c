/* What the bounds share in laying out and filling their guides. */
#include "guide.h"

bool sqb_bound_is_guide(const sqb_bound *bound) {
    return !bound->is_depth_first_only;
}

void sqb_guide_lay_out(sqb_guide *guide, const sqb_model *model, sqb_incumbent *best,
                       sqb_arena *arena) {
    guide->model = model;
    guide->best = best;
    guide->potentials = sqb_carve_cleared(arena, model->size * (uint32_t)sizeof(int32_t));
    guide->exits = sqb_carve_cleared(arena, model->size * (uint32_t)sizeof(int32_t));
}

void sqb_guide_lay_out_entries(sqb_guide *guide, sqb_arena *arena, uint32_t cap) {
    const sqb_model *model = guide->model;
    guide->entries = SQB_CARVE(arena, uint32_t, model->size);
    if (guide->entries == NULL) {
        return;
    }
    for (uint32_t node = 0; node < model->size; node++) {
        guide->entries[node] = node == model->start ? 0 : cap;
    }
}

uint32_t sqb_guide_scan_arcs_out(const sqb_guide *guide, uint32_t from) {
    const sqb_model *model = guide->model;
    uint32_t cheapest = from == model->end ? 0 : SQB_BEYOND;
    for (uint32_t to = 0; to < model->size; to++) {
        const uint32_t cost = sqb_usable_arc(model, from, to);
        guide->entries[to] = sqb_min(guide->entries[to], cost);
        cheapest = sqb_min(cheapest, cost);
    }
    return cheapest;
}
