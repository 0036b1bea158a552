/* The jobs that a planner holds, the rules among them, and an order that obeys those rules. A job
 * is known by its handle, its index in `jobs`. changes.h alters a queue. */
#ifndef SQB_CRANE_QUEUE_H
#define SQB_CRANE_QUEUE_H

#include "../base/arena.h"
#include "seqbeam/crane.h"

#define SQB_NO_LINK UINT16_MAX

/* The urgency of a job that has been overtaken too often: above every priority. */
#define SQB_STARVED 256U

/* A job touches two places. */
#define SQB_PICK 0U
#define SQB_DROP 1U
#define SQB_TOUCHES 2U

/* How far a job has got, when it is done stop by stop. It stays in the queue until its load is
 * dropped, so its links and its place in the list outlast an aborted stop.
 *
 *     NOT_BEGUN --next--> PICKING --done--> LOADED --next--> DROPPING --done--> the end
 *
 * An abort goes one step back, and an empty bin ends the job. An occupied one leaves it STRANDED,
 * until a new destination or another try makes it LOADED again. Images store these values. */
enum {
    SQB_NOT_BEGUN = 0,
    SQB_PICKING = 1,
    SQB_LOADED = 2,
    SQB_DROPPING = 3,
    SQB_STRANDED = 4
};

typedef struct sqb_queued {
    sqb_crane_job job;
    uint32_t service;              /* from the start of the pick to the end of the drop */
    uint32_t touches[SQB_TOUCHES]; /* the lanes of its pick and its drop, as lanes.c codes them */
    sqb_node follows[SQB_TOUCHES]; /* the job before it in each of those lanes, or SQB_NO_NODE */
    uint16_t first_link;           /* of a list of the jobs that the caller has put before it */
    uint16_t urgency;              /* its priority, or a higher one that it inherits */
    uint16_t overtaken;            /* by so many younger jobs, up to the limit */
    bool is_waiting;               /* in the list and the plan, whatever its stage */
    uint8_t stage;
} sqb_queued;
SQB_STATE_BYTES(sqb_queued, 64);

static inline bool sqb_is_store(const sqb_crane_job *job) {
    return job->from.side == SQB_STATION;
}

static inline bool sqb_has_stop(const sqb_queued *queued) {
    return queued->stage == SQB_PICKING || queued->stage == SQB_DROPPING;
}

static inline bool sqb_is_on_fork(const sqb_queued *queued) {
    return queued->stage != SQB_NOT_BEGUN && queued->stage != SQB_PICKING;
}

typedef struct sqb_link {
    sqb_node before;
    uint16_t next;
} sqb_link;

/* A job whose predecessors are being looked for, and the link of it to look at next. */
typedef struct sqb_visit {
    sqb_node handle;
    uint16_t link;
} sqb_visit;

/* Values of `marks`. */
enum {
    SQB_UNSEEN,
    SQB_ON_PATH,
    SQB_PLACED,
    SQB_AHEAD /* of a leaving job, by a link */
};

typedef struct sqb_queue {
    sqb_queued *jobs;
    sqb_link *links;
    sqb_node *order;  /* every handle: the committed jobs, the plan, and then the free ones */
    sqb_node *listed; /* the waiting jobs, oldest first */

    /* Scratch, which lasts no longer than a call or a piece. */
    sqb_node *sorted;
    union {
        sqb_visit *path;
        sqb_node *linked; /* the jobs that a leaving one has links with */
        uint32_t *cycle;  /* the ids of its jobs, if the rules have formed one */
    };
    uint8_t *marks;
    uint16_t *tally;
    uint32_t cycle_length;

    uint32_t capacity;
    uint32_t committed;
    uint32_t waiting;
    uint16_t free_link;
    uint16_t overtake_limit;
    bool orders_by_slot; /* with a stock: the two slots of a lane are under no common rule */
} sqb_queue;

static inline sqb_node *sqb_queue_plan(const sqb_queue *queue) {
    return queue->order + queue->committed;
}

/* Leaves an empty queue, if it fits. */
void sqb_queue_lay_out(sqb_queue *queue, sqb_arena *arena, uint32_t capacity, uint32_t links);

/* The handle of a waiting or committed job, or SQB_NO_NODE. */
sqb_node sqb_queue_find(const sqb_queue *queue, uint32_t id);

/* Frees every job and link. None may be committed. */
void sqb_queue_clear(sqb_queue *queue);

/* One of the jobs that must directly precede this one, or SQB_NO_NODE. O(1). */
sqb_node sqb_queue_predecessor(const sqb_queue *queue, sqb_node handle);

/* Whether no waiting job must precede this one, and none is more urgent. */
bool sqb_queue_is_ready(const sqb_queue *queue, sqb_node handle);

/* The job ahead of this one in the lane of its pick or its drop, or SQB_NO_NODE. A job that touches
 * one lane twice is ahead of itself there, which is no rule. */
SQB_INLINE sqb_node sqb_lane_predecessor(const sqb_queue *queue, sqb_node handle, uint32_t touch) {
    const sqb_node before = queue->jobs[handle].follows[touch];
    return before != handle ? before : SQB_NO_NODE;
}

SQB_INLINE sqb_visit sqb_visit_of(const sqb_queue *queue, sqb_node handle) {
    return (sqb_visit){handle, queue->jobs[handle].first_link};
}

/* A predecessor of the job that is not yet placed, or SQB_NO_NODE. It moves past met links. */
SQB_INLINE sqb_node sqb_next_blocker(const sqb_queue *queue, const uint8_t *marks,
                                     sqb_visit *visit) {
    for (uint32_t touch = 0; touch < SQB_TOUCHES; touch++) {
        const sqb_node before = sqb_lane_predecessor(queue, visit->handle, touch);
        if (before != SQB_NO_NODE && marks[before] != SQB_PLACED) {
            return before;
        }
    }
    for (; visit->link != SQB_NO_LINK; visit->link = queue->links[visit->link].next) {
        if (marks[queue->links[visit->link].before] != SQB_PLACED) {
            return queue->links[visit->link].before;
        }
    }
    return SQB_NO_NODE;
}

/* ---- Links. These leave the plan as it is. ---- */

SQB_INLINE bool sqb_queue_has_link(const sqb_queue *queue, sqb_node before, sqb_node after) {
    uint16_t link = queue->jobs[after].first_link;
    while (link != SQB_NO_LINK && queue->links[link].before != before) {
        link = queue->links[link].next;
    }
    return link != SQB_NO_LINK;
}

bool sqb_queue_has_free_links(const sqb_queue *queue, uint32_t count);

/* Returns false if no link is free. */
SQB_INLINE bool sqb_queue_push_link(sqb_queue *queue, sqb_node before, sqb_node after) {
    const uint16_t link = queue->free_link;
    if (link == SQB_NO_LINK) {
        return false;
    }
    queue->free_link = queue->links[link].next;
    queue->links[link] = (sqb_link){before, queue->jobs[after].first_link};
    queue->jobs[after].first_link = link;
    return true;
}

/* Frees the link that `*place` names, and closes the gap. */
SQB_INLINE void sqb_queue_free_link(sqb_queue *queue, uint16_t *place) {
    const uint16_t link = *place;
    SQB_ASSERT(link != SQB_NO_LINK);
    *place = queue->links[link].next;
    queue->links[link].next = queue->free_link;
    queue->free_link = link;
}

/* Frees the link that was pushed last for a job. */
void sqb_queue_pop_link(sqb_queue *queue, sqb_node after);

/* Frees the links that a job waits on. */
void sqb_queue_unlink_predecessors(sqb_queue *queue, sqb_node after);

#endif
