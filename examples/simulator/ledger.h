/* The plant's own account of the open jobs, kept apart from the planner's so that it can catch a
 * job that is lost, repeated or out of turn. It also adds up a shift's figures. */
#ifndef SIMULATOR_LEDGER_H
#define SIMULATOR_LEDGER_H

#include "simulator/order.h"

/* Times are in ms. A job's time runs from its release to its delivery. */
typedef struct figures {
    uint32_t delivered;
    uint32_t unfinished;  /* at the end, in the planner or waiting for room in it */
    uint32_t dual_cycles; /* a store, and a retrieval straight after it */
    int64_t total_time;   /* of the delivered jobs */

    /* These also count an unfinished job, as far as it has got. */
    int64_t worst_time;
    uint32_t with_due_time; /* an unfinished one only if it is late already */
    uint32_t late;
    int64_t lateness;
} figures;

typedef struct entry {
    sqb_crane_job job;
    uint32_t after;
    uint8_t fork; /* that carries its load, or 0 */
} entry;

/* Set `entries` and `capacity`, and leave the rest zero. */
typedef struct ledger {
    entry *entries; /* oldest first */
    uint32_t capacity;
    uint32_t count;
    bool has_just_stored;
    figures totals;
} ledger;

/* There must be room. */
void ledger_open(ledger *self, const order *admitted);

/* NULL if the job is not open. Good until a job ends. */
entry *ledger_find(const ledger *self, uint32_t id);

/* Why the crane cannot set out for this operation, or NULL if it can. */
const char *ledger_objection(const ledger *self, const sqb_operation *operation, int64_t now);

/* Books an operation that met no objection, with how it ended. */
void ledger_book(ledger *self, const sqb_operation *operation, uint8_t outcome, int64_t now);

/* Ends an open job undelivered. What was to follow it now follows its predecessor. */
void ledger_withdraw(ledger *self, uint32_t id);

/* A retrieval after this makes no dual cycle. */
static inline void ledger_note_idling(ledger *self) {
    self->has_just_stored = false;
}

void ledger_count_unfinished(ledger *self, const sqb_crane_job *job, int64_t now);

#endif
