/* The library's innermost loop, which expansion.h explains. */
#include "expansion.h"

static const sqb_tariff TO_COMPARE_STATES = {.once = 50, .each = 8, .arcs = 1};

sqb_effort sqb_expand_plain(sqb_expansion *expansion, sqb_layer *layer) {
    SQB_ASSERT(layer->timings == NULL && layer->guide->estimate == NULL);
    sqb_effort effort = SQB_EFFORT_CALL;
    sqb_branch branch = expansion->branch; /* a copy can stay in registers */
    for (; sqb_branch_seek(&branch, layer, &effort); branch.seat++) {
        const uint32_t end = branch.group->end;
        const sqb_candidate candidate = sqb_cheapest_child(layer, &branch, branch.first_state, end);
        effort += sqb_model_charge(layer->model, TO_COMPARE_STATES, end - branch.first_state);
        if (sqb_is_wanted(layer, &candidate)) {
            sqb_add_child(layer, &candidate);
        }
    }
    expansion->branch = branch;
    return effort;
}
