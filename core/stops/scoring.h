/* What an operation adds to the score of a path: the time that it wastes, less the worth of its
 * job.
 *
 * Time that must be spent some day is no waste. That is the fork time, unless a stop is shared, and
 * each load's way to its goal, of which each fork earns its share. So a path is not the better for
 * having put off a long trip, and paths of equal length can be compared wherever they end. */
#ifndef SQB_STOPS_SCORING_H
#define SQB_STOPS_SCORING_H

#include "contest.h"
#include "ranking.h"
#include "worth.h"

#define SQB_DISCOUNT_BITS 16U
#define SQB_NO_DISCOUNT (1U << SQB_DISCOUNT_BITS)

/* No operation adds more to a score, or takes more off it. */
#define SQB_DEAREST_OPERATION (7 * SQB_MOST_WORTH)

SQB_INLINE int32_t sqb_discounted(int32_t cost, uint32_t discount) {
    return (int32_t)((int64_t)cost * discount / SQB_NO_DISCOUNT);
}

/* The end of a path. The trail has its operations. */
typedef struct sqb_outlook {
    int32_t score;
    uint32_t elapsed; /* since the start of the path */
} sqb_outlook;

/* A point whose distance from the crane says how far some loads have got. */
typedef struct sqb_anchor {
    sqb_point point;
    int32_t share; /* of that distance which is still to do; negative if it is done */
} sqb_anchor;

/* A state whose children are being made. */
typedef struct sqb_parent {
    sqb_scene scene;
    sqb_outlook outlook;
    uint32_t index;
    uint32_t discount;      /* of its children's operations, in 2^-16 */
    bool is_at_first_sight; /* so its children are for the stop that is being handed out */

    /* Set by sqb_scoring_begin. */
    bool has_children; /* so far, wanted or not */
    uint32_t key;
    sqb_anchor anchors[SQB_MAX_FORKS];
    uint32_t anchor_count;
    uint32_t most_progress; /* as a share of a move */
    int32_t way_left;
    uint32_t stores_left;
} sqb_parent;

struct sqb_scoring {
    sqb_weights weights;
    sqb_contest contest;
    int32_t *worths; /* by handle */
    sqb_parent parent;
    sqb_ranking children;
};

/* Call it once the parent's scene is set. */
sqb_effort sqb_scoring_begin(sqb_scoring *scoring);

typedef struct sqb_terms {
    int32_t worth;
    uint32_t promise; /* by how much the next operation should be cheaper than usual */
} sqb_terms;

/* Offers the child that a possible operation makes, joined to the last stop if it can be. */
sqb_effort sqb_offer_child(sqb_scoring *scoring, const sqb_choice *choice, sqb_terms terms);

/* Offers the parent itself, one layer on. */
sqb_effort sqb_offer_standstill(sqb_scoring *scoring);

#endif
