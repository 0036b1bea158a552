/* Makes the plan obey the rules again after they have changed, moving as little as it can. */
#ifndef SQB_CRANE_ORDERING_H
#define SQB_CRANE_ORDERING_H

#include "queue.h"

/* Links to the job `leaving`, if there is one, are ignored. If the rules form a cycle, it records
 * that and returns false with the plan unchanged. O(jobs + links). */
bool sqb_settle(sqb_queue *queue, sqb_node leaving);

#endif
