/* What the descriptors of the two searches over stops have in common. planner.h has the contracts.
 */
#ifndef SQB_STOPS_STOP_SEARCH_H
#define SQB_STOPS_STOP_SEARCH_H

#include "stop_planner.h"

/* `keeper` is NULL for a search without a stock. */
sqb_error sqb_stops_measure(const sqb_planner_setup *setup, const sqb_keeper *keeper,
                            uint32_t *least);
void sqb_stops_open(sqb_planner *planner, sqb_arena *room, const sqb_planner_setup *setup,
                    const sqb_keeper *keeper);

void sqb_stops_restart(sqb_planner *planner);
sqb_effort sqb_stops_advance(sqb_planner *planner);
bool sqb_stops_is_finished(const sqb_planner *planner);

#endif
