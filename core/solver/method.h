/* What a method is given, and what it gives back. */
#ifndef SQB_SOLVER_METHOD_H
#define SQB_SOLVER_METHOD_H

#include "../base/random.h"
#include "../bound/guide.h"
#include "../order/offer.h"

typedef struct sqb_task {
    const sqb_model *model;
    sqb_incumbent *best;    /* holds an order that obeys the precedences from the beginning */
    const sqb_bound *bound; /* the caller's choice, or NULL */
    sqb_random random;
    uint32_t flags;
} sqb_task;

struct sqb_method {
    /* Carves the state in O(n). Returns NULL if the arena is too small. On an arena that only
     * measures, it carves the least that the method needs, and reads none of the model's arrays. */
    void *(*open)(sqb_task *task, sqb_arena *arena);

    /* One piece of the search. A proof is a lower bound raised to sqb_cutoff. */
    sqb_effort (*advance)(void *state);

    /* Whether the caller may choose this bound. NULL: none may be chosen. */
    bool (*takes_bound)(const sqb_bound *bound);

    /* If not, sqb_start refuses a problem that has them. */
    bool honours_windows;
};

#endif
