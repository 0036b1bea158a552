/* The dominance table of a depth-first search: what is known of states (visited set, last node) at
 * every depth. Whole keys are compared, so a replaced entry costs only time. */
#ifndef SQB_PUBLISHED_HISTORY_H
#define SQB_PUBLISHED_HISTORY_H

#include "../base/arena.h"
#include "../base/effort.h"

typedef struct sqb_history {
    sqb_arena room;
    uint32_t *entries;
    uint32_t words;
    uint32_t buckets; /* in use; the table grows as it fills, so that a short search stays cheap */
    uint32_t most_buckets;
    uint32_t cleared;
    uint32_t added;
} sqb_history;

typedef struct sqb_known {
    uint32_t cost;      /* of the cheapest path to the state so far */
    uint32_t remaining; /* no completion costs less */
} sqb_known;

/* Takes the rest of the arena, which may be nothing. */
void sqb_history_lay_out(sqb_history *history, uint32_t words, sqb_arena *arena);

/* One piece of growing the table, which empties it. Call it until SQB_DONE before each use. */
sqb_effort sqb_history_grow(sqb_history *history);

/* A state that is not there has a cost of UINT32_MAX and nothing remaining. */
sqb_known sqb_history_recall(const sqb_history *history, const uint32_t *visited, uint32_t last,
                             uint32_t position);

void sqb_history_record(sqb_history *history, const uint32_t *visited, uint32_t last,
                        uint32_t position, sqb_known known);

#endif
