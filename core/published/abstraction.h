/* A domain abstraction: a division of the nodes into classes, coarsened one merger at a time. An
 * abstract set says only how many nodes of each class it holds. It is written as the set of the
 * lowest-numbered ones, so that comparing counts is comparing bit sets.
 *
 *     classes {0} {1 3 4} {2}      listing 0* 1* 3 4 2*      the set {2 3 4} becomes {1 2 3}
 *
 * A listing is all that is needed to abstract a set, so one can be kept for each position while the
 * abstraction goes on changing. */
#ifndef SQB_PUBLISHED_ABSTRACTION_H
#define SQB_PUBLISHED_ABSTRACTION_H

#include "../model/model.h"

/* A listing holds the nodes class by class, rising within each. The first of each class carries
 * this mark, the star above. */
#define SQB_CLASS_BEGINS 0x8000U
_Static_assert(SQB_MAX_NODES < SQB_CLASS_BEGINS, "a node must leave a bit for the mark");

/* Writes the abstract set of `set` to another array. O(n). */
void sqb_abstract(const sqb_model *model, const uint16_t *listing, const uint32_t *set,
                  uint32_t *abstract);

typedef enum sqb_abstraction_phase {
    SQB_ABSTRACTION_IDLE,
    SQB_ABSTRACTION_READ_COSTS,
    SQB_ABSTRACTION_WEIGH_PAIRS,
    SQB_ABSTRACTION_MERGE
} sqb_abstraction_phase;

typedef struct sqb_abstraction {
    const sqb_model *model;
    sqb_node *classes;  /* each node's class, named by its lowest node */
    uint16_t *sizes;    /* by class; 0 for a node that names none */
    uint32_t *errors;   /* for two classes, the sum of the errors between their nodes */
    uint32_t *in_play;  /* the set of classes whose merging narrows the table in hand */
    uint32_t dearest;   /* of the usable arcs */
    uint32_t rows_read; /* in the search for `dearest` */

    /* The merger in progress. */
    uint32_t higher; /* the next pair to weigh */
    uint32_t lower;
    uint64_t least_weight; /* so far; these two have it */
    sqb_node kept;
    sqb_node absorbed;
    sqb_abstraction_phase phase;
} sqb_abstraction;

void sqb_abstraction_lay_out(sqb_abstraction *abstraction, const sqb_model *model,
                             sqb_arena *arena);

/* Gives each node a class of its own, and writes that listing. Once only; O(n). */
void sqb_abstraction_begin(sqb_abstraction *abstraction, uint16_t *listing);

/* Begins a merger for the table of `position`. There must be two classes or more. O(n). */
void sqb_abstraction_coarsen(sqb_abstraction *abstraction, uint32_t position);

/* One piece of merging the two classes of least absolute error, in the listing too. */
sqb_effort sqb_abstraction_advance(sqb_abstraction *abstraction, uint16_t *listing);

#endif
