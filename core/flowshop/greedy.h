/* Iterated greedy insertion, after Ruiz and Stützle: the local search of the flow shop's `auto`. It
 * proves nothing, but needs little memory and goes on improving for as long as it is run. */
#ifndef SQB_FLOWSHOP_GREEDY_H
#define SQB_FLOWSHOP_GREEDY_H

#include "shop.h"

typedef struct sqb_greedy sqb_greedy;

/* Returns NULL where sqb_carve does. */
sqb_greedy *sqb_greedy_lay_out(sqb_arena *arena, const sqb_shop *shop);

/* Needs two jobs or more, and never returns SQB_DONE. */
sqb_effort sqb_greedy_advance(sqb_greedy *greedy);

/* Whether it is still building its first order. */
bool sqb_greedy_is_constructing(const sqb_greedy *greedy);

#endif
