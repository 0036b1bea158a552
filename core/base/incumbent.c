/* The only places where the best order and the bound change, so neither can get worse. */
#include "incumbent.h"

bool sqb_is_better(const sqb_merit *a, const sqb_merit *b) {
    if (a->forbidden_arcs != b->forbidden_arcs) {
        return a->forbidden_arcs < b->forbidden_arcs;
    }
    return a->lateness != b->lateness ? a->lateness < b->lateness : a->cost < b->cost;
}

void sqb_incumbent_offer(sqb_incumbent *best, const sqb_node *order, uint32_t length,
                         const sqb_merit *merit) {
    SQB_ASSERT(merit->cost >= 0 && merit->lateness >= 0);
    if (sqb_is_better(&best->merit, merit)) {
        return;
    }
    if (merit->forbidden_arcs == 0 && merit->lateness == 0 && merit->cost <= UINT32_MAX) {
        SQB_ASSERT(merit->cost >= best->lower_bound); /* else a bound was false */
        best->ceiling = (uint32_t)merit->cost;
    }
    best->merit = *merit;
    best->revision++;
    for (uint32_t i = 0; i < length; i++) {
        best->order[i] = order[i];
    }
}

void sqb_incumbent_raise_bound(sqb_incumbent *best, uint32_t bound) {
    best->lower_bound = sqb_max(best->lower_bound, sqb_min(bound, best->ceiling));
}
