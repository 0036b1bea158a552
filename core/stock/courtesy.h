/* Keeps the jobs of a double-deep rack from making work for each other. */
#ifndef SQB_STOCK_COURTESY_H
#define SQB_STOCK_COURTESY_H

#include "foresight.h"

/* Of a list of jobs that can go, removes those that would bury or relocate the load of another that
 * could simply go first. At least one stays. Returns the new length. */
uint32_t sqb_keep_considerate(const sqb_scene *scene, sqb_node *jobs, uint32_t count);

#endif
