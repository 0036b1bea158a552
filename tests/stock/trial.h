/* A planner with a stock in a small aisle, beside the simulator's own books of that aisle.
 *
 *   trial.c             draws the aisle and its stock, and starts the planner
 *   audit.c             holds the planner to the books
 *   prospects.c         works out from the books alone whether anything could be done
 *   events.h            what can happen in a shift
 *   test_full_racks.c   the shifts */
#ifndef TESTS_TRIAL_H
#define TESTS_TRIAL_H

#include "simulator/dice.h"
#include "simulator/ledger.h"
#include "support/guarded.h"

#define EVENTS_A_SHIFT 400U
#define MOST_COLUMNS 4U
#define MOST_LEVELS 3U
#define MOST_SLOTS (MOST_COLUMNS * MOST_LEVELS * 4U)
#define MOST_JOBS 10U
#define MOST_HOLDS 3U
#define STATIONS 3U
#define ZONES 2U

/* What the shifts must reach. */
typedef struct tally {
    uint32_t delivered;
    uint32_t relocations;
    uint32_t shared_operations;
    uint32_t crowded_events; /* with at most a tenth of the slots empty, rounded up */
    uint32_t waits;
    uint32_t refusals;
    uint32_t dictated_stops;
    uint32_t failed_relocations;
    uint32_t cancelled_in_relocation;
    uint32_t restores_in_mid_stop;
} tally;

/* It points into itself, so it must not be copied. */
typedef struct trial {
    uint32_t seed;
    uint32_t event;
    dice luck;
    tally *reached;

    sqb_crane crane;
    bool is_twin_station[STATIONS];
    sqb_zone zones[ZONES];
    guarded arena;
    sqb_planner *planner;

    int64_t now;
    ledger jobs;
    entry entries[MOST_JOBS];
    uint32_t loads[MOST_SLOTS];
    uint32_t newest_load;
    uint32_t newest_job;
    sqb_location holds[MOST_HOLDS];
    uint32_t hold_count;
    sqb_location origins[SQB_MAX_FORKS];      /* where each fork last picked */
    uint32_t added_at[EVENTS_A_SHIFT + 1];    /* by the id of a job: the event */
    uint32_t directed_at[EVENTS_A_SHIFT + 1]; /* that which gave it its `to` */
    uint32_t fruitless_stops;                 /* since a job ended, or anything happened */
} trial;

void trial_open(trial *self, uint32_t seed, tally *reached);

/* A new planner, with nothing in it, in a new arena full of rubbish. */
void trial_restart(trial *self);

/* Fails the test, and prints the seed and the books, unless it holds. */
void trial_expect(const trial *self, bool holds, const char *complaint);

/* Prints the books if SEQBEAM_TRACE is set. */
void trial_trace(const trial *self);

uint32_t count_empty_slots(const trial *self);

bool trial_holds(const trial *self, sqb_location place);

/* ---- audit.c ---- */

/* A job's load is the one in its slot once no older job has business there. Only after a mishap may
 * that turn out to be another than before. */
void bind_loads(trial *self, bool is_after_mishap);

/* The stock, the room and the jobs. */
void audit_planner(const trial *self);

/* Of a stop that has just been handed out. */
void audit_stop(const trial *self, const sqb_stop *stop);

/* Whether it has yet to pick or drop there. A load that is being relocated may yet come back. */
bool has_business_at(const entry *open, sqb_location slot);

/* Jobs take their turns at a slot in the order in which they came to name it. */
bool is_first_at(const trial *self, const entry *open, sqb_location slot);

/* After all the jobs. */
bool will_be_full(const trial *self, sqb_location slot);

/* As stock.h defines it. */
uint32_t room_in(const trial *self, uint16_t zone);

/* ---- prospects.c ---- */

/* Something that the rules of stock.h surely allow now, or NULL. No stop may be under way. */
const char *find_prospect(const trial *self);

#endif
