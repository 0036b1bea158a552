/* The plant's own account of the open jobs, the forks and the stock, kept apart from the planner's
 * so that objections.h can catch a wrong stop. It also adds up a shift's figures. */
#ifndef SIMULATOR_LEDGER_H
#define SIMULATOR_LEDGER_H

#include "simulator/shelves.h"

/* Times are in ms. A job's time runs from its release to its delivery. */
typedef struct figures {
    uint32_t delivered;
    uint32_t unfinished;  /* at the end, in the planner or waiting for room in it */
    uint32_t dual_cycles; /* a store and a retrieval on one trip into the rack */
    uint32_t relocations;
    uint32_t operations;
    uint32_t shared_operations; /* those of stops with two */
    int64_t total_time;         /* of the delivered jobs */

    /* These also count an unfinished job, as far as it has got. */
    int64_t worst_time;
    uint32_t with_due_time; /* an unfinished one only if it is late already */
    uint32_t late;
    int64_t lateness;
} figures;

typedef struct entry {
    sqb_crane_job job; /* `from` follows a load that is relocated */
    uint32_t after;
    uint32_t load;
    uint8_t fork; /* that carries its load for it, or 0 */
} entry;

typedef struct ledger {
    /* Set these, and leave the rest zero. */
    shelves rack;
    entry *entries; /* oldest first */
    uint32_t capacity;
    int64_t *job_times; /* NULL, or room for the time of each delivered job */

    uint32_t count;
    uint32_t relocating[SQB_MAX_FORKS]; /* the load that each fork carries for no job */
    sqb_stop under_way;
    uint32_t strays; /* loads that have turned up, numbered down from UINT32_MAX */
    uint32_t unpaired_stores;
    figures totals;
} ledger;

/* There must be room. */
void ledger_open(ledger *self, const order *admitted);

/* These three give NULL if there is no such job. An entry is good until a job ends. */
entry *ledger_find(const ledger *self, uint32_t id);
entry *ledger_on_fork(const ledger *self, uint8_t fork);
entry *ledger_first_wanting(const ledger *self, uint32_t load);

bool ledger_is_fork_loaded(const ledger *self, uint8_t fork);

bool ledger_is_relocating(const ledger *self, uint32_t load);

/* Whether the stop under way works in the lane of that slot. */
bool ledger_is_at_lane(const ledger *self, sqb_location slot);

/* Whether a job has yet to pick or drop there. */
bool ledger_names(const ledger *self, sqb_location slot);

/* Whether a load could be put there without harm: the slot is empty, within reach and no job's, and
 * hides neither an empty slot nor a wanted load. */
bool ledger_is_open(const ledger *self, sqb_location slot);

/* The stop must have met no objection. */
static inline void ledger_begin_stop(ledger *self, const sqb_stop *stop) {
    self->under_way = *stop;
}

static inline void ledger_abort_stop(ledger *self) {
    self->under_way.operation_count = 0;
}

/* `outcomes` is as for sqb_planner_stop_done. */
void ledger_end_stop(ledger *self, const uint8_t *outcomes, int64_t now);

/* A slot that is found full against the books holds a stray. */
void ledger_correct(ledger *self, sqb_location slot, bool is_full);

/* Ends an open job undelivered. What was to follow it now follows its predecessor. */
void ledger_withdraw(ledger *self, uint32_t id);

/* A retrieval after this makes no dual cycle. */
static inline void ledger_note_idling(ledger *self) {
    self->unpaired_stores = 0;
}

void ledger_count_unfinished(ledger *self, const sqb_crane_job *job, int64_t now);

#endif
