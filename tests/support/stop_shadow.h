/* The shadow of a planner of stops: shadow.h's account of the jobs, and a plain one of the fork and
 * the holds. Any disagreement aborts. For the tests and the fuzzer. */
#ifndef TESTS_STOP_SHADOW_H
#define TESTS_STOP_SHADOW_H

#include "seqbeam/stops.h"
#include "support/shadow.h"

#define SHADOW_HOLDS 3U

typedef struct stop_shadow {
    shadow world;
    void *arena;
    size_t arena_size;

    bool is_loaded;
    bool is_stranded;
    sqb_location holds[SHADOW_HOLDS];
    uint32_t hold_count;

    uint32_t waits;        /* empty stops while there were jobs */
    uint32_t restores;     /* in mid-stop */
    uint32_t kept_leads;   /* after an abort */
    uint32_t redirections; /* of a load on the fork */
} stop_shadow;

/* `world` must be set as for shadow_start, with an overtaking limit, and all else zero. */
void stop_shadow_start(stop_shadow *crane, void *arena, size_t size);

void stop_shadow_event(stop_shadow *crane);

/* Frees every place and delivers every job, and checks that none was lost or doubled. */
void stop_shadow_drain(stop_shadow *crane);

#endif
