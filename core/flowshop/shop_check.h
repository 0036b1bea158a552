/* The checks of a caller's shop and order. Each returns whether all is well, and otherwise fills in
 * the fault. */
#ifndef SQB_FLOWSHOP_SHOP_CHECK_H
#define SQB_FLOWSHOP_SHOP_CHECK_H

#include "../base/basics.h"
#include "seqbeam/flowshop.h"

/* Comes before the others. `shop` may be NULL, which is a fault. */
bool sqb_shop_check_size(const sqb_flowshop *shop, sqb_fault *fault);

/* The times of one job, which must exist. */
bool sqb_shop_check_times(const sqb_flowshop *shop, sqb_node job, sqb_fault *fault);

/* One place of an order. `seen` says whether the job has stood at an earlier one. */
bool sqb_shop_check_place(const sqb_flowshop *shop, sqb_node job, uint32_t place, bool seen,
                          sqb_fault *fault);

#endif
