/* The one way from a search to the incumbent. The order is priced again from the caller's own
 * entries, in 64 bits, so a result never rests on a search's capped sums. */
#ifndef SQB_ORDER_OFFER_H
#define SQB_ORDER_OFFER_H

#include "../model/model.h"

/* `order` holds all the model's nodes and obeys the precedences. An order of a reversed view is
 * turned round in place first. If the model ignores costs, the caller's problem still gets the true
 * price; a subproblem does not, as its cutoff would then pass for a bound. Returns the
 * price. */
sqb_merit sqb_model_offer(const sqb_model *model, sqb_incumbent *best, sqb_node *order);

static inline sqb_effort sqb_offer_effort(const sqb_model *model) {
    const sqb_tariff to_price_nodes = {.each = 40, .arcs = 1};
    return sqb_model_charge(model, to_price_nodes, model->size);
}

#endif
