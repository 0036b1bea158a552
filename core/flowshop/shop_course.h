/* The course of a flow-shop solve: the set-up that every method shares, and then the method. */
#ifndef SQB_FLOWSHOP_SHOP_COURSE_H
#define SQB_FLOWSHOP_SHOP_COURSE_H

#include "shop.h"

/* Carves the solver, the shop and the method's state, ready for sqb_step. The shop's size must have
 * been checked, and `options` is not NULL. Returns NULL unless everything fits. */
sqb_solver *sqb_shop_course_lay_out(sqb_arena *arena, const sqb_flowshop *input,
                                    const sqb_flowshop_method *method, const sqb_options *options);

#endif
