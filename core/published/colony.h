/* HAS-SOP, of Gambardella and Dorigo: an ant colony system whose every order is polished. */
#ifndef SQB_PUBLISHED_COLONY_H
#define SQB_PUBLISHED_COLONY_H

#include "../base/random.h"
#include "../model/model.h"

typedef struct sqb_colony sqb_colony;

/* Returns NULL where sqb_carve does. */
sqb_colony *sqb_colony_open(const sqb_model *model, sqb_incumbent *best, sqb_random *random,
                            sqb_arena *arena);

/* SQB_DONE comes each time that an ant's order has been polished and offered. Call it again for the
 * next ant. */
sqb_effort sqb_colony_advance(sqb_colony *colony);

/* Only after SQB_DONE: that order. */
const sqb_node *sqb_colony_order(const sqb_colony *colony);

/* Only after SQB_DONE: notice that the precedences will have changed by the next piece. They must
 * still hold the first ones. The pheromone stays. */
void sqb_colony_refresh(sqb_colony *colony);

/* The cost of an order, but at least 1, so that it can be divided by. O(n). */
uint64_t sqb_colony_cost(const sqb_model *model, const sqb_node *order);

#endif
