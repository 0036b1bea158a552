/* How much of the rack the stock needs. If it were packed near the stations, its farthest load
 * would be so long a trip away: the reach. In a rack that is far from full, trips are short. */
#ifndef SQB_STOCK_REACH_H
#define SQB_STOCK_REACH_H

#include "../stops/scoring.h"
#include "stock.h"

/* Measures the rack, once. */
void sqb_survey_rack(sqb_stock *stock, const sqb_motion *motion);

/* Finds the reach, scales the weights to it, and empties the shortlist. */
sqb_effort sqb_begin_weighing(sqb_scoring *scoring);

static inline bool sqb_reaches_everywhere(const sqb_stock *stock) {
    return stock->reach == stock->trips[SQB_SAMPLE_TRIPS - 1];
}

#endif
