/* Precedences that follow from time windows: a node goes first if waiting for the other would make
 * it late. They hold for orders that are on time, so they are added once one such is known. */
#ifndef SQB_TIME_IMPLIED_H
#define SQB_TIME_IMPLIED_H

#include "../model/model.h"

/* Rewrites the row of `blocked` of the node at `position` of an on-time order. After every position
 * the model is ready for another closure. */
sqb_effort sqb_add_implied_predecessors(const sqb_model *model, const sqb_node *order,
                                        uint32_t position);

#endif
