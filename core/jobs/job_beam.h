/* The beam on a job list. It is that of core/beam, with a guide that knows two more things:
 *
 *   - Each product that has unvisited jobs must be set up, unless the machine is running it.
 *   - Of two free jobs of one product, one may be the senior: no longer, no lighter, and due and
 *     released no later. Exchanging the two so that it goes first makes no order worse, so no
 *     other is searched. Jobs that are alike thus go in one order alone. */
#ifndef SQB_JOBS_JOB_BEAM_H
#define SQB_JOBS_JOB_BEAM_H

#include "../beam/widening.h"
#include "../solver/method.h"
#include "job_model.h"

typedef struct sqb_job_beam {
    sqb_guide guide;
    sqb_widening widening;
    const sqb_job_model *jobs;
    sqb_node *seniors; /* for each node, a job that goes before it, or SQB_NO_NODE */
    uint32_t nodes_prepared;

    /* Of the group that is being expanded. */
    uint64_t setups;
    uint32_t *unvisited;     /* its nodes, as far as they have seats */
    uint32_t *products_left; /* their products */
} sqb_job_beam;

/* Takes the rest of the arena. Returns NULL if that is too little. O(n). */
sqb_job_beam *sqb_job_beam_open(const sqb_job_model *jobs, const sqb_task *task, sqb_arena *arena);

sqb_effort sqb_job_beam_advance(sqb_job_beam *beam);

#endif
