/* Which job an empty fork picks now, with no search. */
#ifndef SQB_STOPS_CHOOSING_H
#define SQB_STOPS_CHOOSING_H

#include "rolling.h"

/* The advised job, or else the best at first sight, or SQB_NO_NODE if none can go. The search's
 * weights learn from the choice. O(jobs + links). */
sqb_node sqb_choose_pick(sqb_rolling *search, const sqb_aisle *aisle);

#endif
