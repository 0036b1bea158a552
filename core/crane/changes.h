/* The changes to a queue. After each, the plan obeys every rule; one that fails leaves the queue as
 * it was. They take the handles of waiting jobs, and O(jobs + links). */
#ifndef SQB_CRANE_CHANGES_H
#define SQB_CRANE_CHANGES_H

#include "queue.h"

sqb_error sqb_queue_add(sqb_queue *queue, const sqb_crane_job *job, uint32_t service,
                        const uint32_t *after, uint32_t after_count);
sqb_error sqb_queue_link(sqb_queue *queue, sqb_node before, sqb_node after);

/* The jobs that it was linked to follow stay before those that were linked to follow it. */
sqb_error sqb_queue_cancel(sqb_queue *queue, sqb_node handle);

/* The job must be ready. It overtakes the older ones that are released by `pick_time`. */
void sqb_queue_commit(sqb_queue *queue, sqb_node handle, int64_t pick_time);

/* Frees the oldest committed job. */
void sqb_queue_retire(sqb_queue *queue);

#endif
