/* What a model of a job list has beyond an sqb_problem: arcs that follow from small tables by
 * product and take other than they cost, work and a weight at each node, and couplings.
 *
 * The n jobs are nodes 0 to n - 1, and the start and the end come after them. A node's time is when
 * its work ends, so an arc takes the changeover and the duration of the job that it leads to. No
 * order's time, cost or sum of weights passes SQB_MAX_TOTAL. */
#ifndef SQB_MODEL_WORKLOAD_H
#define SQB_MODEL_WORKLOAD_H

#include "../base/basics.h"
#include "seqbeam/jobs.h"

/* The work at one node. At the start and the end there is none. */
typedef struct sqb_chore {
    uint32_t duration;
    uint32_t weight;   /* of each unit of time past its window */
    uint32_t quickest; /* no arc from another job to it takes less */
    uint16_t column;   /* its product, as the tables number them */
    uint16_t product;  /* the same, counting from 1 only those that are listed */
    uint16_t stage;    /* an order that is allowed takes the lower stages first */
    sqb_node leader;   /* coupled directly before it, or SQB_NO_NODE */
    sqb_node follower;
} sqb_chore;

typedef struct sqb_workload {
    sqb_chore *chores;
    const sqb_changeovers *times;
    const sqb_changeovers *costs;
    uint32_t job_count;
    uint32_t columns;
    uint32_t mean_time; /* of the changeovers that are allowed */
    uint32_t mean_cost;
    uint8_t lateness_shift; /* takes the lateness of one misplaced job down to a few bits */
    bool counts_time;       /* an order costs the time at which it ends, waiting included */
    bool has_releases;
} sqb_workload;

/* A table's entry for the arc between two nodes. */
SQB_INLINE int32_t sqb_changeover(const sqb_workload *workload, const sqb_changeovers *table,
                                  uint32_t from, uint32_t to) {
    if (to >= workload->job_count) {
        return 0;
    }
    const uint32_t column = workload->chores[to].column;
    if (from < workload->job_count) {
        return table->between[workload->chores[from].column * workload->columns + column];
    }
    return table->first != NULL ? table->first[column] : 0;
}

/* How long an arc takes. A forbidden changeover takes no time. */
SQB_INLINE uint32_t sqb_travel(const sqb_workload *workload, uint32_t from, uint32_t to) {
    const int32_t time = sqb_changeover(workload, workload->times, from, to);
    return (time != SQB_FORBIDDEN ? (uint32_t)time : 0) + workload->chores[to].duration;
}

/* What a changeover adds to the objective, or SQB_FORBIDDEN if either table forbids it. */
SQB_INLINE int32_t sqb_changeover_cost(const sqb_workload *workload, uint32_t from, uint32_t to) {
    const int32_t time = sqb_changeover(workload, workload->times, from, to);
    if (workload->costs == workload->times || time == SQB_FORBIDDEN) {
        return time;
    }
    const int32_t cost = sqb_changeover(workload, workload->costs, from, to);
    return workload->counts_time && cost != SQB_FORBIDDEN ? time : cost;
}

/* What a job adds to the objective wherever it stands. */
SQB_INLINE uint32_t sqb_work_cost(const sqb_workload *workload, uint32_t node) {
    return workload->counts_time ? workload->chores[node].duration : 0;
}

/* The cost of an arc that parts no coupling, or SQB_FORBIDDEN. */
SQB_INLINE int32_t sqb_chore_cost(const sqb_workload *workload, uint32_t from, uint32_t to) {
    const int32_t cost = sqb_changeover_cost(workload, from, to);
    return cost != SQB_FORBIDDEN ? cost + (int32_t)sqb_work_cost(workload, to) : SQB_FORBIDDEN;
}

SQB_INLINE bool sqb_is_coupled_on(const sqb_workload *workload, uint32_t node) {
    return workload->chores[node].follower != SQB_NO_NODE;
}

/* Whether an arc would come between two coupled jobs. */
SQB_INLINE bool sqb_parts_coupling(const sqb_workload *workload, uint32_t from, uint32_t to) {
    return workload->chores[from].follower != to &&
           (sqb_is_coupled_on(workload, from) || workload->chores[to].leader != SQB_NO_NODE);
}

#endif
