/* The dominance table of a depth-first search: what is known of states (visited set, last node) at
 * every depth. Whole keys are compared, so a replaced entry costs only time. */
#ifndef SQB_PUBLISHED_HISTORY_H
#define SQB_PUBLISHED_HISTORY_H

#include "../base/arena.h"
#include "../base/effort.h"

/* All zero, it is a table without room, which never knows a state. */
typedef struct sqb_history {
    sqb_arena room;
    uint8_t *buckets;
    uint32_t words;        /* in a set */
    uint32_t bucket_count; /* it grows as it fills, so that a short search stays cheap */
    uint32_t most_buckets;
    uint32_t bytes_cleared; /* since it last grew, as is `added` */
    uint32_t added;
} sqb_history;

typedef struct sqb_history_key {
    const uint32_t *visited; /* before `last` */
    uint32_t last;
    uint32_t position; /* of `last` */
} sqb_history_key;

/* The cost of a state that is not in the table. Nothing remains of it either. */
#define SQB_NEVER_REACHED UINT32_MAX

typedef struct sqb_known {
    uint32_t cost;      /* of the cheapest path to the state so far */
    uint32_t remaining; /* no completion costs less */
} sqb_known;

/* Takes the rest of the arena, which may be nothing. */
void sqb_history_lay_out(sqb_history *history, uint32_t words, sqb_arena *arena);

/* One piece of growing the table, if that is due, which empties it. Once called, it must be called
 * until SQB_DONE before the table is used. */
sqb_effort sqb_history_grow(sqb_history *history);

sqb_known sqb_history_recall(const sqb_history *history, const sqb_history_key *key);

/* Replaces the state's cost, and keeps the higher of its two bounds on what remains. */
void sqb_history_record(sqb_history *history, const sqb_history_key *key, sqb_known known);

#endif
