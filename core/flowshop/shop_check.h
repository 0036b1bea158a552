/* The checks of a caller's shop and order, a job at a time. Each returns whether all is well, and
 * otherwise fills in the fault. */
#ifndef SQB_FLOWSHOP_SHOP_CHECK_H
#define SQB_FLOWSHOP_SHOP_CHECK_H

#include "shop.h"

bool sqb_shop_check_size(const sqb_flowshop *shop, sqb_fault *fault);

bool sqb_shop_check_times(const sqb_flowshop *shop, sqb_node job, sqb_fault *fault);

/* `seen` says whether the job has stood earlier in the order. */
static inline bool sqb_shop_check_place(const sqb_flowshop *shop, sqb_node job, uint32_t index,
                                        bool seen, sqb_fault *fault) {
    if (job < shop->job_count && !seen) {
        return true;
    }
    fault->error = seen ? SQB_ERROR_ORDER_REPEATS : SQB_ERROR_NODE_RANGE;
    fault->node = job;
    fault->index = index;
    return false;
}

#endif
