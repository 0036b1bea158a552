/* Which jobs may be picked next. The search and the hand-out of a stop both ask here.
 *
 * A job can go if nothing hinders it but a load that can be relocated. Of those that can, the ones
 * of the highest rank are the contenders. */
#ifndef SQB_STOPS_CONTEST_H
#define SQB_STOPS_CONTEST_H

#include "hindrance.h"

/* How far a free fork may take the other's load out of its way. */
enum {
    SQB_PICK_ANYWHERE,
    SQB_PICK_WHAT_IS_UNCOVERED, /* by that load's relocation, or in passing */
    SQB_PICK_IN_PASSING         /* in a stop that is made anyway */
};

typedef struct sqb_contest {
    uint16_t *ranks;      /* by handle */
    sqb_node *contenders; /* oldest first */
    uint32_t contender_count;
    uint32_t limit;
    uint32_t crowd;  /* of the jobs that were ranked, those that no hold or release hinders */
    uint32_t stores; /* those of them that are picked at a station */
} sqb_contest;

void sqb_contest_lay_out(sqb_contest *contest, sqb_arena *arena, uint32_t capacity);

/* Ranks the jobs as they stand at the scene's time. O(jobs + links). */
sqb_effort sqb_contest_rank(sqb_contest *contest, const sqb_scene *scene);

/* Lists a scene's contenders, of which it has none without a free fork. The jobs and the holds must
 * be those that were ranked. O(jobs + links). */
sqb_effort sqb_contest_gather(sqb_contest *contest, const sqb_scene *scene);

/* Whether a pick for a contender is within the limit. */
bool sqb_contest_allows(const sqb_contest *contest, const sqb_scene *scene, const sqb_choice *pick);

#endif
