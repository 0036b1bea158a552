/* Which stop the crane makes now, with no search. */
#ifndef SQB_STOPS_CHOOSING_H
#define SQB_STOPS_CHOOSING_H

#include "rolling.h"

/* These write a stop's operations and return their number, which is 0 if nothing can go. They
 * restart the search, unless it rests. O(jobs + links). */

/* The advised stop, or else the best at first sight. The search's weights learn from its picks. */
uint32_t sqb_choose_stop(sqb_rolling *search, sqb_choice stop[SQB_MAX_OPERATIONS]);

/* The best drop of a fork's load at first sight. */
uint32_t sqb_choose_drop(sqb_rolling *search, uint32_t fork, sqb_choice *drop);

#endif
