/* Keeps the stock in step with the jobs and the stops. The planner must have one. */
#ifndef SQB_STOPS_KEEPING_H
#define SQB_STOPS_KEEPING_H

#include "stop_planner.h"

/* As sqb_crane_job_check, but that `to` may be a zone. */
sqb_error sqb_stock_job_check(const sqb_crane *crane, const sqb_crane_job *job);

/* From the start of a checked job's pick to the end of its drop; a guess if it goes to a zone. */
uint32_t sqb_stock_service(const sqb_stop_planner *stops, const sqb_crane_job *job);

/* The `admit` and `review` of planner.h. */
sqb_error sqb_stock_admit(const sqb_planner *planner, const sqb_crane_job *job, sqb_node handle,
                          uint32_t *service);
void sqb_stock_review(sqb_planner *planner, const sqb_crane_job *job, sqb_node handle);

/* Books an operation that is over, once the forks and the queue have. `before` was on its fork. */
void sqb_stock_book(sqb_stop_planner *stops, const sqb_choice *choice, const sqb_load *before);

#endif
