/* An order that uses forbidden arcs is offered too: it is a place to search from until a valid one
 * turns up. */
#include "offer.h"

#include "../base/swap.h"
#include "../time/time_windows.h"

static void time_workload(const sqb_model *model, const sqb_node *order, sqb_merit *merit) {
    sqb_moment moment = {0};
    for (uint32_t i = 1; i < model->size; i++) {
        sqb_work_on(model, &moment, order[i - 1], order[i]);
    }
    merit->lateness = moment.lateness;
    merit->cost = model->workload->counts_time ? moment.time : merit->cost;
}

sqb_merit sqb_model_offer(const sqb_model *model, sqb_incumbent *best, sqb_node *order) {
    SQB_ASSERT(sqb_has_both_ends(model, order));
    if (model->reversed) {
        sqb_reverse_nodes(order, model->size);
    }
    const bool is_contracted = model->problem == NULL;
    const bool is_free = model->ignores_costs && model->origins != NULL;
    sqb_merit merit = {0};
    for (uint32_t i = 1; i < model->size; i++) {
        const uint32_t entry = is_contracted ? model->table[order[i - 1] * model->size + order[i]]
                                             : sqb_given_entry(model, order[i - 1], order[i]);
        SQB_ASSERT(entry <= SQB_FORBIDDEN); /* a negative entry is a broken precedence */
        if (entry == SQB_FORBIDDEN) {
            merit.forbidden_arcs++;
        } else if (!is_free) {
            merit.cost += entry;
        }
    }
    if (model->workload != NULL && model->windows != NULL) {
        time_workload(model, order, &merit);
    } else if (!is_contracted) {
        merit.lateness = sqb_lateness_of(model->problem, order);
    }
    sqb_incumbent_offer(best, order, model->size, &merit);
    return merit;
}
