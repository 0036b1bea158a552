/* No check looks at more than one job, so that a stepped solve and the timetable, which is worked
 * out in one call, can share them. */
#include "shop_check.h"

static sqb_error size_error(const sqb_flowshop *shop) {
    if (shop == NULL) {
        return SQB_ERROR_ARGUMENT;
    }
    if (shop->job_count == 0 || shop->job_count > SQB_MAX_NODES) {
        return SQB_ERROR_NODE_COUNT;
    }
    if (shop->machine_count == 0 || shop->machine_count > SQB_MAX_MACHINES) {
        return SQB_ERROR_MACHINE_COUNT;
    }
    return shop->times == NULL ? SQB_ERROR_ARGUMENT : SQB_OK;
}

bool sqb_shop_check_size(const sqb_flowshop *shop, sqb_fault *fault) {
    fault->error = size_error(shop);
    return fault->error == SQB_OK;
}

bool sqb_shop_check_times(const sqb_flowshop *shop, sqb_node job, sqb_fault *fault) {
    SQB_ASSERT(job < shop->job_count);
    const int32_t *times = shop->times + job * shop->machine_count;
    for (uint32_t machine = 0; machine < shop->machine_count; machine++) {
        if (times[machine] < 0) {
            fault->error = SQB_ERROR_NEGATIVE_TIME;
            fault->node = job;
            fault->index = machine;
            return false;
        }
    }
    return true;
}

bool sqb_shop_check_place(const sqb_flowshop *shop, sqb_node job, uint32_t place, bool seen,
                          sqb_fault *fault) {
    if (job < shop->job_count && !seen) {
        return true;
    }
    fault->error = seen ? SQB_ERROR_ORDER_REPEATS : SQB_ERROR_NODE_RANGE;
    fault->node = job;
    fault->index = place;
    return false;
}
