/* Finds why forbidden changeovers leave a job list without any order, where that is quick to see.
 * Each obstacle is a proof. A list without one may still have no order. */
#ifndef CLI_MACHINE_OBSTACLES_H
#define CLI_MACHINE_OBSTACLES_H

#include "formats/machine_list.h"
#include "output/explain.h"

/* Returns whether it has found one, and then adds it to `told`. */
bool find_obstacle(reading *reader, const machine_list *read, explanation *told);

#endif
