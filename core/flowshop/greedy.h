/* Iterated greedy insertion, after Ruiz and Stützle: take a few jobs out, put each back at its best
 * place, move single jobs while that helps, and accept the result as annealing would. */
#ifndef SQB_FLOWSHOP_GREEDY_H
#define SQB_FLOWSHOP_GREEDY_H

#include "shop.h"

typedef struct sqb_greedy sqb_greedy;

sqb_greedy *sqb_greedy_lay_out(sqb_arena *arena, const sqb_shop *shop);

/* Starts with NEH, and goes on from the incumbent whenever another part has improved it. Needs two
 * jobs or more, and never returns SQB_DONE. */
sqb_effort sqb_greedy_advance(sqb_greedy *greedy);

bool sqb_greedy_is_constructing(const sqb_greedy *greedy);

#endif
