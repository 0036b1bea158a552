/* Keeps the stock in step with the jobs and the stops. The planner must have one. */
#ifndef SQB_STOCK_KEEPING_H
#define SQB_STOCK_KEEPING_H

#include "../stops/stop_planner.h"
#include "stock.h"

/* As sqb_motion_admit, but that `to` may be a zone. The service time is then a guess. */
sqb_error sqb_stock_check_job(const sqb_stop_planner *stops, const sqb_crane_job *job,
                              uint32_t *service);

/* The `admit` and `review` of planner.h. */
sqb_error sqb_stock_admit(const sqb_planner *planner, const sqb_crane_job *job, sqb_node handle,
                          uint32_t *service);
void sqb_stock_review(sqb_planner *planner, const sqb_crane_job *job, sqb_node handle);

/* Books an operation that is over, once the forks and the queue have. `before` was on its fork. */
void sqb_stock_book(sqb_stop_planner *stops, const sqb_choice *choice, const sqb_load *before);

#endif
