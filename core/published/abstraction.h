/* A domain abstraction: a division of the nodes into classes, coarsened one merger at a time. An
 * abstract set says only how many nodes of each class it holds. It is written as the set of the
 * lowest-numbered ones, so that comparing counts is comparing bit sets. */
#ifndef SQB_PUBLISHED_ABSTRACTION_H
#define SQB_PUBLISHED_ABSTRACTION_H

#include "../model/model.h"

/* A listing of an abstraction holds the nodes class by class, rising within each. The first of each
 * class carries this mark. */
#define SQB_CLASS_BEGINS 0x8000U

/* Writes the abstract set of `set` to another array. O(n). */
void sqb_abstract(const sqb_model *model, const uint16_t *listing, const uint32_t *set,
                  uint32_t *abstract);

typedef struct sqb_abstraction {
    const sqb_model *model;
    sqb_node *classes;  /* each node's class, named by its lowest node */
    uint16_t *sizes;    /* by class */
    uint32_t *errors;   /* for two classes, the sum of the errors between their nodes */
    uint32_t *in_play;  /* the classes whose merging narrows the level in hand */
    uint32_t dearest;   /* of the usable arcs */
    uint32_t rows_read; /* in the search for `dearest` */
    uint32_t row;
    uint32_t column;
    uint64_t least_error;
    sqb_node kept;
    sqb_node absorbed;
} sqb_abstraction;

void sqb_abstraction_lay_out(sqb_abstraction *abstraction, const sqb_model *model,
                             sqb_arena *arena);

/* Gives each node a class of its own, and writes that listing. O(n). */
void sqb_abstraction_reset(sqb_abstraction *abstraction, uint16_t *listing);

/* Begins a merger for the level of `position`. There must be two classes or more. O(n). */
void sqb_abstraction_coarsen(sqb_abstraction *abstraction, uint32_t position);

/* One piece of merging the two classes of least absolute error, in the listing too. */
sqb_effort sqb_abstraction_advance(sqb_abstraction *abstraction, uint16_t *listing);

#endif
