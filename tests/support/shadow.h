/* Drives a planner with arbitrary events while keeping a slow, plain account of the same jobs and
 * rules beside it. Any disagreement aborts. For the tests and the fuzzer. */
#ifndef TESTS_SHADOW_H
#define TESTS_SHADOW_H

#include "seqbeam/crane.h"

#define SHADOW_CAPACITY 16U
/* More than any event could want: the most are bridges from half the jobs to the other half. */
#define SHADOW_LINKS (SHADOW_CAPACITY + SHADOW_CAPACITY * SHADOW_CAPACITY / 4)

/* Returns a number below `limit`. */
typedef uint32_t (*chooser)(void *context, uint32_t limit);

typedef struct shadow_job {
    sqb_crane_job job;
    uint32_t overtaken;
    bool leads;     /* it is first in its lanes, whatever the others do there */
    bool is_picked; /* and so has no more to do with the lane of its pick */
} shadow_job;

typedef struct shadow {
    chooser choose;
    void *context;
    sqb_planner_setup setup;
    const sqb_search *search; /* NULL: whole jobs */
    sqb_planner *planner;

    shadow_job waiting[SHADOW_CAPACITY + 1]; /* oldest first */
    uint32_t waiting_count;
    uint32_t committed[SHADOW_CAPACITY];
    uint32_t committed_count;
    uint32_t links[SHADOW_LINKS][2]; /* ids: before, after */
    uint32_t link_count;
    sqb_point position;
    int64_t now;
    int64_t busy_until;
    bool clock_has_moved;      /* since the search last began anew */
    bool start_has_moved_back; /* in that time */
    uint32_t begun;            /* an id, or 0; this and the next are for stop_shadow.h */
    bool has_stop;

    uint32_t last_id;
    uint32_t added;
    uint32_t cancelled;
    uint32_t done;
    uint32_t cycles;
    uint32_t bridges;
    uint32_t improvements;
    uint32_t rescues; /* jobs committed at their overtaking limit */
} shadow;

/* A rack so small that jobs often meet in a lane. */
sqb_planner_setup shadow_setup(bool parks, uint16_t overtake_limit);

/* `choose`, `context` and `setup` must be set, and all else zero. */
void shadow_start(shadow *world, void *arena, size_t size);

void shadow_add(shadow *world);
void shadow_event(shadow *world);

/* Commits and finishes every job, and checks that none was lost or doubled. */
void shadow_drain(shadow *world);

/* For each waiting job, the bits of those that must precede it and that are more urgent. Returns
 * false if the rules form a cycle. */
bool shadow_rules(const shadow *world, uint32_t *predecessors, uint32_t *outranking);

/* Where the crane is, and when, once the committed jobs are done. */
sqb_crane_state shadow_origin(const shadow *world);

typedef struct shadow_price {
    sqb_crane_state end;
    int64_t surcharge; /* for the first move */
} shadow_price;

/* Adds the waiting job of that age to an order's price. */
void shadow_run(const shadow *world, shadow_price *price, uint32_t age, bool is_first);

/* These two go by what the setup asks to minimise. */
bool shadow_is_better(const shadow *world, const shadow_price *a, const shadow_price *b);
int64_t shadow_cost(const shadow *world, const sqb_crane_state *end);

/* ---- For stop_shadow.c, which adds events of its own ---- */

#define NOT_WAITING UINT32_MAX

uint32_t shadow_choose(const shadow *world, uint32_t limit);
uint32_t shadow_some_id(const shadow *world);
sqb_location shadow_some_place(const shadow *world);
uint32_t shadow_age_of(const shadow *world, uint32_t id);
bool shadow_has_link(const shadow *world, uint32_t before, uint32_t after);
uint32_t shadow_direct_predecessors(const shadow *world, uint32_t job);
void shadow_read_links(shadow *world);
void shadow_forget(shadow *world, uint32_t id);
bool shadow_conclude(shadow *world, const shadow *wanted, sqb_error expected, sqb_error actual);
void shadow_apply(shadow *world, bool (*event)(shadow *world));

/* Any event but a commit or its end. */
void shadow_common_event(shadow *world);

#endif
