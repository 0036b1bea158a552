/* While an estimate is under way the branch stays where it is. Finding its child again is cheap
 * beside the estimate, and saves keeping it between pieces. */
#include "estimated.h"

static const sqb_tariff TO_COMPARE_STATES = {.once = 70, .each = 8, .arcs = 1};
static const sqb_tariff TO_READ_A_PATH = {.each = 8};

bool sqb_estimate_child(const sqb_layer *layer, sqb_candidate *candidate, sqb_effort *effort) {
    sqb_guide *guide = layer->guide;
    SQB_ASSERT(guide->estimate != NULL && guide->shift == 0 && sqb_is_wanted(layer, candidate));
    uint32_t remaining = 0;
    sqb_layer_read_path(layer, candidate->parent, candidate->seat);
    const sqb_effort piece = guide->estimate(guide, layer->path, layer->position + 1, &remaining);
    *effort += piece + sqb_charge(TO_READ_A_PATH, layer->position);
    if (piece != SQB_DONE) {
        return false;
    }
    candidate->score = sqb_max((uint32_t)candidate->score, candidate->cost + remaining);
    return true;
}

sqb_effort sqb_expand_estimated(sqb_expansion *expansion, sqb_layer *layer) {
    SQB_ASSERT(layer->timings == NULL);
    sqb_branch *branch = &expansion->branch;
    sqb_effort effort = SQB_EFFORT_CALL;
    while (sqb_branch_seek(branch, layer, &effort)) {
        const uint32_t end = branch->group->end;
        sqb_candidate candidate = sqb_cheapest_child(layer, branch, branch->first_state, end);
        effort += sqb_model_charge(layer->model, TO_COMPARE_STATES, end - branch->first_state);
        if (sqb_is_wanted(layer, &candidate) && !sqb_estimate_child(layer, &candidate, &effort)) {
            continue;
        }
        if (sqb_is_wanted(layer, &candidate)) {
            sqb_add_child(layer, &candidate);
        }
        branch->seat++;
    }
    return effort;
}
