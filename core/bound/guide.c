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
