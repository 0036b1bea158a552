/* The jobs that a planner holds, the rules among them, and an order that obeys those rules. A job
 * is known by its handle, the index of its entry. */
#ifndef SQB_CRANE_QUEUE_H
#define SQB_CRANE_QUEUE_H

#include "../base/arena.h"
#include "seqbeam/crane.h"

#define SQB_NO_LINK UINT16_MAX

/* The urgency of a job that has been overtaken too often: above every priority. */
#define SQB_STARVED 256U

typedef struct sqb_entry {
    sqb_crane_job job;
    uint32_t service;
    uint32_t touches[2]; /* the lanes of its pick and its drop, as lanes.c codes them */
    sqb_node follows[2]; /* the job before it in each of those lanes, or SQB_NO_NODE */
    uint16_t first_link;
    uint16_t urgency; /* its priority, or a higher one that it inherits */
    uint16_t overtaken;
    bool is_waiting;
} sqb_entry;
SQB_STATE_BYTES(sqb_entry, 64);

typedef struct sqb_link {
    sqb_node before;
    uint16_t next;
} sqb_link;

typedef struct sqb_queue {
    sqb_entry *entries;
    sqb_link *links;
    sqb_node *order;  /* every handle: the committed jobs, the plan, and then the free ones */
    sqb_node *listed; /* the waiting jobs, oldest first */

    /* Scratch for ordering.c. After a cycle, `path` holds the ids of its jobs. */
    sqb_node *sorted;
    uint32_t *path;
    uint8_t *marks;
    uint16_t *tally;
    uint32_t cycle_length;

    uint32_t capacity;
    uint32_t committed;
    uint32_t waiting;
    uint16_t free_link;
    uint16_t overtake_limit;
} sqb_queue;

static inline sqb_node *sqb_queue_plan(const sqb_queue *queue) {
    return queue->order + queue->committed;
}

/* Leaves an empty queue, if it fits. */
void sqb_queue_lay_out(sqb_queue *queue, sqb_arena *arena, uint32_t capacity, uint32_t links);

/* The handle of a waiting or committed job, or SQB_NO_NODE. */
sqb_node sqb_queue_find(const sqb_queue *queue, uint32_t id);

bool sqb_queue_is_ready(const sqb_queue *queue, sqb_node handle);

/* These take waiting jobs, and leave the queue as it was if they fail. */
sqb_error sqb_queue_add(sqb_queue *queue, const sqb_crane_job *job, uint32_t service,
                        const uint32_t *after, uint32_t after_count);
sqb_error sqb_queue_link(sqb_queue *queue, sqb_node before, sqb_node after);
sqb_error sqb_queue_cancel(sqb_queue *queue, sqb_node handle);

/* The job must be ready. It overtakes the older ones that are released by `pick_time`. */
void sqb_queue_commit(sqb_queue *queue, sqb_node handle, int64_t pick_time);

/* Frees the oldest committed job. */
void sqb_queue_retire(sqb_queue *queue);

#endif
