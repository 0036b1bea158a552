/* What the search needs in order to end a plan earliest, where releases may make the crane wait.
 *
 * The solver minimises lateness and then working time. A round therefore asks it to finish by some
 * time, and ending later counts as lateness too. No one time serves for all, so rounds take turns
 * at four aims, and the plan is the best once a whole round at each has nothing more to find. */
#ifndef SQB_CRANE_FINISH_H
#define SQB_CRANE_FINISH_H

#include "pricing.h"

typedef enum sqb_aim {
    SQB_AIM_ON_TIME,    /* no such time: the least lateness */
    SQB_AIM_SOONEST,    /* by the bound: long strides, but it may trade due times for them */
    SQB_AIM_SOONER,     /* 1 ms before the plan, which is worth no lateness */
    SQB_AIM_LEAST_WORK, /* with the plan */
    SQB_AIM_COUNT
} sqb_aim;

/* Zero to begin. */
typedef struct sqb_finish {
    int64_t bound;     /* no order that is on time ends before this */
    uint16_t releases; /* that have gone into the bound */
    uint8_t aim;       /* of the last round */
    uint8_t ended; /* a bit for each aim that has nothing more to find; the caller clears them */
} sqb_finish;

/* One piece of raising the bound by the jobs' releases, until `releases` counts all. O(jobs). */
sqb_effort sqb_finish_bound_by_release(sqb_finish *finish, const sqb_queue *queue);

/* Turns to the next aim that could improve the plan. Returns false if there is none. */
bool sqb_finish_take_aim(sqb_finish *finish, const sqb_plan_price *plan);

/* The time to finish by under the present aim, or SQB_NEVER. */
int64_t sqb_finish_target(const sqb_finish *finish, const sqb_plan_price *plan);

/* Notes that a whole round with that target has nothing more to find. */
void sqb_finish_note_end(sqb_finish *finish, const sqb_plan_price *plan, int64_t target);

#endif
