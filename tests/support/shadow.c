#include "support/shadow.h"

#include "crane/planner.h"
#include "support/require.h"

#include <stdlib.h>
#include <string.h>

sqb_planner_setup shadow_setup(bool parks, uint16_t overtake_limit) {
    static const sqb_point stations[] = {{0, 0}, {0, 1500}, {40000, 0}};
    static const sqb_crane free_ended = {.travel = {2500, 500, 600},
                                         .hoist = {900, 700, 0},
                                         .settle_time = 300,
                                         .fork_time = 3000,
                                         .columns = 4,
                                         .levels = 2,
                                         .depth = 2,
                                         .first_slot = {2000, 400},
                                         .pitch = {9000, 7000},
                                         .stations = stations,
                                         .station_count = 3};
    static sqb_crane parking;
    parking = free_ended;
    parking.park = &stations[1];
    return (sqb_planner_setup){.crane = parks ? &parking : &free_ended,
                               .method = &sqb_method_auto,
                               .capacity = SHADOW_CAPACITY,
                               .overtake_limit = overtake_limit};
}

uint32_t shadow_choose(const shadow *world, uint32_t limit) {
    return world->choose(world->context, limit);
}

uint32_t shadow_age_of(const shadow *world, uint32_t id) {
    for (uint32_t age = 0; age < world->waiting_count; age++) {
        if (world->waiting[age].job.id == id) {
            return age;
        }
    }
    return NOT_WAITING;
}

/* What a call that needs a waiting job must answer. */
static sqb_error standing_of(const shadow *world, uint32_t id) {
    for (uint32_t i = 0; i < world->committed_count; i++) {
        if (world->committed[i] == id) {
            return SQB_ERROR_JOB_COMMITTED;
        }
    }
    return shadow_age_of(world, id) != NOT_WAITING ? SQB_OK : SQB_ERROR_NO_SUCH_JOB;
}

static sqb_error unless_begun(const shadow *world, uint32_t id) {
    return id != 0 && id == world->begun ? SQB_ERROR_JOB_COMMITTED : standing_of(world, id);
}

/* Mostly a waiting job. */
uint32_t shadow_some_id(const shadow *world) {
    if (world->waiting_count != 0 && shadow_choose(world, 4) != 0) {
        return world->waiting[shadow_choose(world, world->waiting_count)].job.id;
    }
    return world->last_id - shadow_choose(world, SHADOW_CAPACITY);
}

sqb_crane_state shadow_origin(const shadow *world) {
    const int64_t time = world->now > world->busy_until ? world->now : world->busy_until;
    return (sqb_crane_state){.position = world->position, .time = time};
}

typedef struct plan_copy {
    uint32_t ids[SHADOW_CAPACITY];
    shadow_price price;
} plan_copy;

void shadow_run(const shadow *world, shadow_price *price, uint32_t age, bool is_first) {
    REQUIRE(sqb_crane_run(&price->end, world->setup.crane, &world->waiting[age].job) == SQB_OK);
    if (is_first && !world->setup.minimises_finish) {
        price->surcharge =
            (price->end.arrival - shadow_origin(world).time) / 100 * world->setup.first_move_extra;
    }
}

bool shadow_is_better(const shadow *world, const shadow_price *a, const shadow_price *b) {
    if (a->end.lateness != b->end.lateness) {
        return a->end.lateness < b->end.lateness;
    }
    if (world->setup.minimises_finish && a->end.time != b->end.time) {
        return a->end.time < b->end.time;
    }
    return a->end.working + a->surcharge < b->end.working + b->surcharge;
}

int64_t shadow_cost(const shadow *world, const sqb_crane_state *end) {
    return world->setup.minimises_finish ? end->time - shadow_origin(world).time : end->working;
}

static void check_price(const shadow *world, const sqb_result *best, const sqb_crane_state *end) {
    if (world->planner->search->plans_stops) {
        return;
    }
    if (best->cost != SQB_UNPRICED) {
        REQUIRE(best->cost == shadow_cost(world, end) && best->lower_bound <= best->cost);
    }
    REQUIRE(world->clock_has_moved || best->lateness == end->lateness);
    REQUIRE(world->start_has_moved_back || best->lateness <= end->lateness);
    REQUIRE(best->status != SQB_UNKNOWN && (best->status == SQB_LATE) == (best->lateness != 0));
    REQUIRE(end->lateness == 0 || best->status == SQB_LATE);
}

/* Checks that the plan holds each waiting job once, in an order that the rules allow. */
static plan_copy check_plan(const shadow *world) {
    const sqb_result best = sqb_planner_best(world->planner);
    uint32_t predecessors[SHADOW_CAPACITY + 1];
    uint32_t outranking[SHADOW_CAPACITY + 1];
    plan_copy plan = {.price = {.end = shadow_origin(world)}};
    REQUIRE(shadow_rules(world, predecessors, outranking));
    REQUIRE(best.length == world->waiting_count);
    for (uint32_t i = 0, placed = 0; i < best.length; i++) {
        const sqb_crane_job *job = sqb_planner_job(world->planner, best.order[i]);
        const uint32_t age = shadow_age_of(world, job->id);
        REQUIRE(age != NOT_WAITING && !(placed >> age & 1));
        const uint32_t ahead = predecessors[age] | outranking[age];
        REQUIRE((ahead & ~placed) == 0);
        REQUIRE(sqb_planner_is_ready(world->planner, best.order[i]) == (ahead == 0));
        shadow_run(world, &plan.price, age, i == 0);
        placed |= 1U << age;
        plan.ids[i] = job->id;
    }
    REQUIRE(sqb_crane_park(&plan.price.end, world->setup.crane) == SQB_OK);
    check_price(world, &best, &plan.price.end);
    return plan;
}

/* `wanted` is the world as the call would leave it, and `expected` any error but a cycle. */
bool shadow_conclude(shadow *world, const shadow *wanted, sqb_error expected, sqb_error actual) {
    uint32_t predecessors[SHADOW_CAPACITY + 1];
    uint32_t outranking[SHADOW_CAPACITY + 1];
    if (expected == SQB_OK && !shadow_rules(wanted, predecessors, outranking)) {
        const uint32_t *ids = NULL;
        const uint32_t length = sqb_planner_conflict(world->planner, &ids);
        REQUIRE(actual == SQB_ERROR_CYCLE && length != 0);
        for (uint32_t i = 0; i < length; i++) {
            const uint32_t before = shadow_age_of(wanted, ids[i]);
            const uint32_t after = shadow_age_of(wanted, ids[(i + 1) % length]);
            REQUIRE(before != NOT_WAITING && after != NOT_WAITING);
            REQUIRE(predecessors[after] >> before & 1);
        }
        world->cycles++;
        return false;
    }
    REQUIRE(actual == expected);
    if (actual == SQB_OK) {
        *world = *wanted;
        world->clock_has_moved &= sqb_planner_best(world->planner).cost != SQB_UNPRICED;
    }
    return actual == SQB_OK;
}

sqb_location shadow_some_place(const shadow *world) {
    sqb_location place = {.side = (uint8_t)shadow_choose(world, 3)};
    if (place.side == SQB_STATION) {
        place.station = (uint16_t)shadow_choose(world, 3);
    } else {
        place.column = (uint16_t)(1 + shadow_choose(world, 4));
        place.level = (uint16_t)(1 + shadow_choose(world, 2));
        place.depth = (uint8_t)shadow_choose(world, 3);
    }
    return place;
}

static sqb_error add_link(shadow *world, uint32_t before, uint32_t after) {
    world->links[world->link_count][0] = before;
    world->links[world->link_count][1] = after;
    return ++world->link_count > SHADOW_CAPACITY ? SQB_ERROR_PLANNER_FULL : SQB_OK;
}

bool shadow_has_link(const shadow *world, uint32_t before, uint32_t after) {
    for (uint32_t i = 0; i < world->link_count; i++) {
        if (world->links[i][0] == before && world->links[i][1] == after) {
            return true;
        }
    }
    return false;
}

static bool add(shadow *world) {
    sqb_crane_job job = {.id = ++world->last_id};
    job.from = shadow_some_place(world);
    job.to = shadow_some_place(world);
    job.priority = shadow_choose(world, 5) == 0 ? (uint8_t)(85 * shadow_choose(world, 4)) : 0;
    job.release =
        shadow_choose(world, 8) == 0 ? world->now + 1000 * (int64_t)shadow_choose(world, 200) : 0;
    job.due = shadow_choose(world, 8) == 0
                  ? world->now + 1 + 2000 * (int64_t)shadow_choose(world, 250)
                  : 0;
    shadow wanted = *world;
    sqb_error expected = SQB_OK;
    uint32_t after[2];
    const uint32_t after_count = shadow_choose(world, 4) == 0 ? 1 + shadow_choose(world, 2) : 0;
    for (uint32_t i = 0; i < after_count; i++) {
        after[i] = shadow_some_id(world);
        after[i] = after[i] != job.id ? after[i] : 0;
        if (shadow_age_of(world, after[i]) != NOT_WAITING) {
            expected = add_link(&wanted, after[i], job.id);
        }
    }
    if (world->waiting_count + world->committed_count == SHADOW_CAPACITY) {
        expected = SQB_ERROR_PLANNER_FULL;
    }
    wanted.waiting[wanted.waiting_count++] = (shadow_job){.job = job};
    wanted.added++;
    return shadow_conclude(world, &wanted, expected,
                           sqb_planner_add(world->planner, &job, after, after_count));
}

static bool link_two(shadow *world) {
    const uint32_t before = shadow_some_id(world);
    const uint32_t after = shadow_some_id(world);
    shadow wanted = *world;
    sqb_error expected = unless_begun(world, after);
    const bool is_new = standing_of(world, before) != SQB_ERROR_JOB_COMMITTED &&
                        !shadow_has_link(world, before, after);
    if (expected == SQB_OK && is_new) {
        expected = standing_of(world, before);
        expected = expected != SQB_OK ? expected : add_link(&wanted, before, after);
    }
    return shadow_conclude(world, &wanted, expected,
                           sqb_planner_link(world->planner, before, after));
}

void shadow_forget(shadow *world, uint32_t id) {
    const uint32_t age = shadow_age_of(world, id);
    memmove(&world->waiting[age], &world->waiting[age + 1],
            (--world->waiting_count - age) * sizeof *world->waiting);
    for (uint32_t i = world->link_count; i-- > 0;) {
        if (world->links[i][0] == id || world->links[i][1] == id) {
            memmove(world->links[i], world->links[--world->link_count], sizeof world->links[i]);
        }
    }
}

/* Which bridges a planner makes can depend on its plan, so they are read from it and checked. */
void shadow_read_links(shadow *world) {
    const sqb_queue *queue = &world->planner->aisle.queue;
    world->link_count = 0;
    for (uint32_t age = 0; age < queue->waiting; age++) {
        const sqb_queued *queued = &queue->jobs[queue->listed[age]];
        for (uint16_t at = queued->first_link; at != SQB_NO_LINK; at = queue->links[at].next) {
            REQUIRE(add_link(world, queue->jobs[queue->links[at].before].job.id, queued->job.id) ==
                    SQB_OK);
        }
    }
}

/* `world` is what the planner has made of `old` by cancelling a job. */
static void check_bridges(shadow *world, const shadow *old, uint32_t id) {
    shadow exact = *old;
    shadow_forget(&exact, id);
    const uint32_t kept = exact.link_count;
    uint32_t pairs = 0;
    for (uint32_t i = 0; i < old->link_count; i++) {
        for (uint32_t k = 0; k < old->link_count; k++) {
            const bool is_pair = old->links[i][1] == id && old->links[k][0] == id;
            pairs += is_pair;
            if (is_pair && !shadow_has_link(&exact, old->links[i][0], old->links[k][1])) {
                add_link(&exact, old->links[i][0], old->links[k][1]);
            }
        }
    }
    uint32_t predecessors[SHADOW_CAPACITY + 1];
    uint32_t outranking[SHADOW_CAPACITY + 1];
    const bool is_possible = shadow_rules(&exact, predecessors, outranking);
    REQUIRE(shadow_rules(world, predecessors, outranking));
    for (uint32_t i = 0; i < (is_possible ? exact.link_count : kept); i++) {
        const uint32_t before = shadow_age_of(world, exact.links[i][0]);
        REQUIRE(predecessors[shadow_age_of(world, exact.links[i][1])] >> before & 1);
    }
    for (uint32_t i = 0; i < world->link_count; i++) {
        const uint32_t *link = world->links[i];
        const bool is_stricter =
            shadow_has_link(old, link[0], id) && shadow_has_link(old, link[1], id);
        REQUIRE(shadow_has_link(&exact, link[0], link[1]) ||
                (is_stricter && kept + pairs > SHADOW_CAPACITY));
    }
    world->bridges += exact.link_count - kept;
}

static bool cancel(shadow *world) {
    const uint32_t id = shadow_some_id(world);
    const sqb_error expected = unless_begun(world, id);
    shadow wanted = *world;
    if (expected == SQB_OK) {
        shadow_forget(&wanted, id);
        wanted.cancelled++;
    }
    const shadow old = *world;
    if (!shadow_conclude(world, &wanted, expected, sqb_planner_cancel(world->planner, id))) {
        return false;
    }
    shadow_read_links(world);
    check_bridges(world, &old, id);
    return true;
}

/* A job at its limit yields only to a job that is older, or that it or an older one needs. */
static void count_overtaking(shadow *world, uint32_t age, const uint32_t *predecessors,
                             int64_t pick) {
    const uint32_t limit = world->setup.overtake_limit;
    bool is_needed = false;
    for (uint32_t older = 0; older < age; older++) {
        shadow_job *job = &world->waiting[older];
        is_needed = is_needed || (predecessors[older] >> age & 1);
        REQUIRE(limit == 0 || job->overtaken < limit || is_needed);
        job->overtaken += job->job.release <= pick;
    }
    world->rescues += limit != 0 && world->waiting[age].overtaken >= limit;
}

static bool commit_id(shadow *world, uint32_t id) {
    uint32_t predecessors[SHADOW_CAPACITY + 1];
    uint32_t outranking[SHADOW_CAPACITY + 1];
    const uint32_t age = shadow_age_of(world, id);
    sqb_error expected = standing_of(world, id);
    shadow wanted = *world;
    shadow_rules(world, predecessors, outranking);
    if (expected == SQB_OK && (predecessors[age] | outranking[age]) != 0) {
        expected = SQB_ERROR_OUT_OF_TURN;
    } else if (expected == SQB_OK) {
        sqb_crane_state state = shadow_origin(world);
        sqb_crane_run(&state, world->setup.crane, &world->waiting[age].job);
        count_overtaking(&wanted, age, predecessors, state.pick);
        shadow_forget(&wanted, id);
        wanted.committed[wanted.committed_count++] = id;
        wanted.position = state.position;
        wanted.busy_until = state.time;
    }
    return shadow_conclude(world, &wanted, expected, sqb_planner_commit(world->planner, id));
}

static bool commit(shadow *world) {
    const sqb_crane_job *next = sqb_planner_next(world->planner);
    return commit_id(world, next != NULL && shadow_choose(world, 4) != 0 ? next->id
                                                                         : shadow_some_id(world));
}

static void finish_id(shadow *world, uint32_t id) {
    const bool is_first = world->committed_count != 0 && world->committed[0] == id;
    const bool is_known = standing_of(world, id) != SQB_ERROR_NO_SUCH_JOB;
    REQUIRE(sqb_planner_done(world->planner, id) == (is_first   ? SQB_OK
                                                     : is_known ? SQB_ERROR_OUT_OF_TURN
                                                                : SQB_ERROR_NO_SUCH_JOB));
    if (is_first) {
        memmove(world->committed, world->committed + 1, --world->committed_count * sizeof id);
        world->busy_until = world->committed_count != 0 ? world->busy_until : 0;
        world->clock_has_moved = true;
        world->done++;
    }
}

static bool finish(shadow *world) {
    const bool is_fair = world->committed_count != 0 && shadow_choose(world, 8) != 0;
    finish_id(world, is_fair ? world->committed[0] : shadow_some_id(world));
    return false;
}

static bool pass_time(shadow *world) {
    world->now = llabs(world->now + 500 * ((int64_t)shadow_choose(world, 200) - 20));
    world->clock_has_moved = true;
    REQUIRE(sqb_planner_set_time(world->planner, world->now) == SQB_OK);
    return false;
}

static bool drive(shadow *world) {
    const sqb_point position = {10000 * (int32_t)shadow_choose(world, 4), 400};
    REQUIRE(sqb_planner_set_position(world->planner, position) == SQB_OK);
    world->position = world->committed_count == 0 && !world->has_stop ? position : world->position;
    return false;
}

static bool think(shadow *world) {
    const plan_copy before = check_plan(world);
    REQUIRE(sqb_planner_step(world->planner, 1U << shadow_choose(world, 12)) == SQB_OK);
    const plan_copy after = check_plan(world);
    if (memcmp(before.ids, after.ids, sizeof before.ids) != 0) {
        /* A comparison in progress keeps to the time at which it began. */
        REQUIRE(world->clock_has_moved || shadow_is_better(world, &after.price, &before.price));
        world->improvements++;
    }
    return true;
}

/* An event returns whether it may have changed the plan. */
void shadow_apply(shadow *world, bool (*event)(shadow *world)) {
    const plan_copy before = check_plan(world);
    const int64_t start = shadow_origin(world).time;
    const bool may_differ = event(world);
    world->start_has_moved_back = world->clock_has_moved && (world->start_has_moved_back ||
                                                             shadow_origin(world).time < start);
    const plan_copy after = check_plan(world);
    REQUIRE(may_differ || memcmp(before.ids, after.ids, sizeof before.ids) == 0);
}

void shadow_start(shadow *world, void *arena, size_t size) {
    const sqb_search *search = world->search != NULL ? world->search : &sqb_search_whole_jobs;
    REQUIRE(sqb_planner_start_with(&world->planner, arena, size, &world->setup, search) == SQB_OK);
    world->last_id = SHADOW_CAPACITY;
}

void shadow_add(shadow *world) {
    shadow_apply(world, add);
}

void shadow_common_event(shadow *world) {
    static bool (*const events[])(shadow * world) = {add,    add,   add,       add,   link_two,
                                                     cancel, drive, pass_time, think, think};
    shadow_apply(world, events[shadow_choose(world, sizeof events / sizeof *events)]);
}

void shadow_event(shadow *world) {
    const uint32_t kind = shadow_choose(world, 16);
    if (kind < 6) {
        shadow_apply(world, kind < 3 ? commit : finish);
    } else {
        shadow_common_event(world);
    }
}

void shadow_drain(shadow *world) {
    while (world->waiting_count != 0) {
        REQUIRE(commit_id(world, sqb_planner_next(world->planner)->id));
        check_plan(world);
    }
    while (world->committed_count != 0) {
        finish_id(world, world->committed[0]);
    }
    REQUIRE(sqb_planner_next(world->planner) == NULL);
    REQUIRE(world->added == world->done + world->cancelled);
}
