/* Which jobs may be picked next. The search and the hand-out of a stop both ask here.
 *
 * A job can go if it is released, neither of its places is held, and it waits for no other job. Of
 * those that can, the ones of the highest rank are the contenders. */
#ifndef SQB_STOPS_CONTEST_H
#define SQB_STOPS_CONTEST_H

#include "../crane/aisle.h"

typedef struct sqb_contest {
    uint32_t *holds;
    uint16_t *ranks;      /* by handle */
    sqb_node *contenders; /* oldest first */
    uint32_t contender_count;
    uint32_t crowd;  /* of the jobs that were ranked, those that no hold or release hinders */
    uint32_t stores; /* those of them that are picked at a station */
} sqb_contest;

void sqb_contest_lay_out(sqb_contest *contest, sqb_arena *arena, const sqb_planner_setup *setup);

/* The place that keeps a job from its next stop, or NULL. A load that could not be dropped would
 * block the fork, so its destination counts before the pick too. */
const sqb_location *sqb_contest_held_place(const sqb_contest *contest, const sqb_crane *crane,
                                           const sqb_queued *queued);

/* Ranks the jobs as they stand at `time`. O(jobs + links). */
sqb_effort sqb_contest_rank(sqb_contest *contest, const sqb_aisle *aisle, int64_t time);

/* Lists the contenders at `time`, if the jobs in `delivered` were done. The jobs and the holds must
 * be those that were ranked. O(jobs + links). */
sqb_effort sqb_contest_gather(sqb_contest *contest, const sqb_queue *queue, int64_t time,
                              const sqb_node *delivered, uint32_t delivered_count);

#endif
