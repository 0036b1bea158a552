/* Makes the plan obey the rules again after they have changed, moving as little as it can. */
#ifndef SQB_CRANE_ORDERING_H
#define SQB_CRANE_ORDERING_H

#include "queue.h"

/* The job `leaving`, if there is one, has left the list and its lanes. It now leaves the plan, and
 * its links are replaced by bridges. If the rules form a cycle even without those, it records that
 * and returns false with the plan and the links unchanged. O(jobs + links). */
bool sqb_settle(sqb_queue *queue, sqb_node leaving);

#endif
