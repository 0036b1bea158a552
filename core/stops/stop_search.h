/* What the descriptors of the two searches over stops have in common. planner.h has the contracts.
 */
#ifndef SQB_STOPS_STOP_SEARCH_H
#define SQB_STOPS_STOP_SEARCH_H

#include "stop_planner.h"

/* Carves a stock for a planner whose holds are carved. */
typedef sqb_stock *(*sqb_stock_maker)(sqb_arena *arena, const sqb_crane *crane,
                                      const uint32_t *holds);

/* `make_stock` is NULL for a search without one. */
sqb_error sqb_stops_measure(const sqb_planner_setup *setup, sqb_stock_maker make_stock,
                            uint32_t *least);
void sqb_stops_open(sqb_planner *planner, sqb_arena *room, const sqb_planner_setup *setup,
                    sqb_stock_maker make_stock);

void sqb_stops_restart(sqb_planner *planner);
sqb_effort sqb_stops_advance(sqb_planner *planner);
bool sqb_stops_is_finished(const sqb_planner *planner);

#endif
