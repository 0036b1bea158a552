/* Keeps the few candidates of lowest score out of a stream, and of two with one key only the lower.
 * Two forks can reach a state in many orders, which would otherwise crowd out all the rest. */
#ifndef SQB_STOPS_RANKING_H
#define SQB_STOPS_RANKING_H

#include "../base/effort.h"
#include "forks.h"

typedef struct sqb_candidate {
    int32_t score;
    int32_t firm_score; /* without what is only promised */
    uint32_t key;
    uint32_t elapsed; /* since the start of the path */
    uint32_t parent;
    sqb_choice choice;
} sqb_candidate;

typedef struct sqb_ranking {
    sqb_candidate *best; /* the lowest first, and the earlier on a tie */
    uint32_t count;
    uint32_t width;
} sqb_ranking;

SQB_INLINE bool sqb_ranking_is_full(const sqb_ranking *ranking) {
    return ranking->count == ranking->width;
}

SQB_INLINE bool sqb_ranking_wants(const sqb_ranking *ranking, int32_t score) {
    return !sqb_ranking_is_full(ranking) || score < ranking->best[ranking->count - 1].score;
}

/* Its score must be wanted. O(width). */
sqb_effort sqb_ranking_add(sqb_ranking *ranking, const sqb_candidate *candidate);

#endif
