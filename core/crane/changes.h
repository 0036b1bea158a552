/* The changes to a queue. After each, the plan obeys every rule; one that fails leaves the queue as
 * it was. They take the handles of waiting jobs, and O(jobs + links). */
#ifndef SQB_CRANE_CHANGES_H
#define SQB_CRANE_CHANGES_H

#include "queue.h"

/* A checked job as it goes into a queue. */
sqb_queued sqb_entry_for(const sqb_queue *queue, const sqb_crane_job *job, uint32_t service);

sqb_error sqb_queue_add(sqb_queue *queue, const sqb_queued *entry, const uint32_t *after,
                        uint32_t after_count);
sqb_error sqb_queue_link(sqb_queue *queue, sqb_node before, sqb_node after);

/* The entry has the same id and pick. */
sqb_error sqb_queue_update(sqb_queue *queue, sqb_node handle, const sqb_queued *entry);

/* The jobs that it was linked to follow stay before those that were linked to follow it. */
sqb_error sqb_queue_cancel(sqb_queue *queue, sqb_node handle);

/* Frees a job that is first in its lanes, as one that has overtaken the older ones that are
 * released by `time`. */
void sqb_queue_serve(sqb_queue *queue, sqb_node handle, int64_t time);

/* ---- Whole jobs ---- */

/* The job must be ready. It is served, but keeps its handle. */
void sqb_queue_commit(sqb_queue *queue, sqb_node handle, int64_t pick_time);

/* Frees the oldest committed job. */
void sqb_queue_retire(sqb_queue *queue);

/* ---- Stop by stop ---- */

/* The job must wait only for begun ones. From now on it leads its lanes. O(1). */
void sqb_queue_begin(sqb_queue *queue, sqb_node handle);

/* Undoes that. If a job added since must then go both before and after it, it keeps its lead. */
void sqb_queue_put_back(sqb_queue *queue, sqb_node handle);

/* The job's load is on the fork, and the lane of its pick is rid of it. */
void sqb_queue_load(sqb_queue *queue, sqb_node handle);

/* In a queue that orders by slot: the job is the first to touch its `from`, and its load now lies
 * in a slot that no other job touches. */
void sqb_queue_follow(sqb_queue *queue, sqb_node handle, const sqb_location *slot);

#endif
