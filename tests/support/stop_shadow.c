#include "support/stop_shadow.h"

#include "support/require.h"

#include <string.h>

#define IMAGE_BYTES SQB_IMAGE_BYTES(SHADOW_CAPACITY, SHADOW_CAPACITY, 64)

typedef struct rules {
    uint32_t predecessors[SHADOW_CAPACITY + 1];
    uint32_t outranking[SHADOW_CAPACITY + 1];
} rules;

/* An event is given the first member. */
static stop_shadow *crane_of(shadow *world) {
    return (stop_shadow *)world;
}

static bool is_same_place(sqb_location a, sqb_location b) {
    return a.side == b.side && a.station == b.station && a.column == b.column &&
           a.level == b.level && (a.depth == 2) == (b.depth == 2);
}

static bool is_held(const stop_shadow *crane, sqb_location place) {
    for (uint32_t i = 0; i < crane->hold_count; i++) {
        if (is_same_place(crane->holds[i], place)) {
            return true;
        }
    }
    return false;
}

static shadow_job *begun_job(shadow *world) {
    return &world->waiting[shadow_age_of(world, world->begun)];
}

static bool is_stuck(const stop_shadow *crane) {
    const shadow *world = &crane->world;
    return crane->is_loaded && !world->has_stop &&
           (crane->is_stranded ||
            is_held(crane, world->waiting[shadow_age_of(world, world->begun)].job.to));
}

static uint8_t reason_of(const stop_shadow *crane, const rules *order, uint32_t age) {
    const sqb_crane_job *job = &crane->world.waiting[age].job;
    if (job->id == crane->world.begun) {
        return crane->world.has_stop     ? SQB_UNDER_WAY
               : crane->is_stranded      ? SQB_NEEDS_A_PLACE
               : is_held(crane, job->to) ? SQB_HELD
                                         : SQB_READY;
    }
    return is_held(crane, job->from) || is_held(crane, job->to) ? SQB_HELD
           : job->release > crane->world.now                    ? SQB_NOT_RELEASED
           : order->predecessors[age] != 0 || is_stuck(crane)   ? SQB_BEHIND
                                                                : SQB_READY;
}

static rules rules_of(const shadow *world) {
    rules order;
    REQUIRE(shadow_rules(world, order.predecessors, order.outranking));
    return order;
}

static void check_standings(const stop_shadow *crane) {
    const shadow *world = &crane->world;
    const rules order = rules_of(world);
    sqb_stop stop = {0};
    REQUIRE(sqb_planner_stop_under_way(world->planner, &stop) ==
            (world->has_stop ? SQB_OK : SQB_ERROR_NO_STOP));
    REQUIRE(!world->has_stop || stop.operations[0].job == world->begun);
    for (uint32_t age = 0; age < world->waiting_count; age++) {
        const sqb_crane_job *job = &world->waiting[age].job;
        sqb_standing standing;
        REQUIRE(sqb_planner_standing(world->planner, job->id, &standing) == SQB_OK);
        REQUIRE(standing.reason == reason_of(crane, &order, age));
        REQUIRE(standing.is_on_fork == (job->id == world->begun && crane->is_loaded));
        REQUIRE(is_same_place(standing.job.from, job->from) &&
                is_same_place(standing.job.to, job->to));
        REQUIRE(standing.job.priority == job->priority && standing.job.release == job->release &&
                standing.job.due == job->due);
        REQUIRE(standing.reason != SQB_HELD || is_held(crane, standing.place));
        REQUIRE(standing.reason != SQB_BEHIND ||
                (is_stuck(crane) && standing.other == world->begun) ||
                (order.predecessors[age] >> shadow_age_of(world, standing.other) & 1));
    }
}

static bool is_hindered(const stop_shadow *crane, const rules *order, uint32_t age) {
    for (uint32_t other = 0; other < crane->world.waiting_count; other++) {
        const uint8_t reason = reason_of(crane, order, other);
        if ((other == age || (order->predecessors[age] >> other & 1)) &&
            (reason == SQB_HELD || reason == SQB_NOT_RELEASED)) {
            return true;
        }
    }
    return false;
}

/* The highest claim of the job itself, or of one that waits for it and is not hindered. */
static uint32_t rank_of(const stop_shadow *crane, const rules *order, uint32_t age) {
    const shadow *world = &crane->world;
    uint32_t rank = 0;
    for (uint32_t other = 0; other < world->waiting_count; other++) {
        const bool is_starved = world->waiting[other].overtaken >= world->setup.overtake_limit;
        const uint32_t claim = is_starved ? 1000 - other : world->waiting[other].job.priority;
        if ((other == age || (order->predecessors[other] >> age & 1)) && claim > rank &&
            !is_hindered(crane, order, other)) {
            rank = claim;
        }
    }
    return rank;
}

/* Checks a stop that has operations, and takes it as under way. */
static void accept_stop(stop_shadow *crane, const sqb_stop *stop) {
    shadow *world = &crane->world;
    const sqb_operation *operation = &stop->operations[0];
    REQUIRE(stop->operation_count == 1 && operation->fork == 1);
    REQUIRE(stop->is_repeated == world->has_stop);
    REQUIRE(world->begun == 0 || world->begun == operation->job);
    REQUIRE(operation->action == (crane->is_loaded ? SQB_ACTION_DROP : SQB_ACTION_PICK));
    world->begun = operation->job;
    world->has_stop = true;
    shadow_job *begun = begun_job(world);
    begun->leads = true;
    sqb_point point;
    REQUIRE(is_same_place(operation->place, crane->is_loaded ? begun->job.to : begun->job.from));
    REQUIRE(sqb_crane_locate(&point, world->setup.crane, operation->place) == SQB_OK);
    REQUIRE(point.x == stop->position.x && point.y == stop->position.y);
}

static bool ask(shadow *world) {
    stop_shadow *crane = crane_of(world);
    const rules order = rules_of(world);
    sqb_stop stop;
    REQUIRE(sqb_planner_next_stop(world->planner, &stop) == SQB_OK);
    const uint32_t chosen = shadow_age_of(world, stop.operations[0].job);
    for (uint32_t age = 0; !world->has_stop && age < world->waiting_count; age++) {
        const bool can_go = reason_of(crane, &order, age) == SQB_READY &&
                            (world->begun == 0 || world->begun == world->waiting[age].job.id);
        REQUIRE(!can_go || (stop.operation_count != 0 &&
                            rank_of(crane, &order, chosen) >= rank_of(crane, &order, age)));
    }
    if (stop.operation_count != 0) {
        REQUIRE(world->has_stop || reason_of(crane, &order, chosen) == SQB_READY);
        accept_stop(crane, &stop);
        return false;
    }
    const sqb_point *park = world->setup.crane->park;
    const sqb_point place = park != NULL ? *park : world->position;
    REQUIRE(!world->has_stop && stop.position.x == place.x && stop.position.y == place.y);
    crane->waits += world->waiting_count != 0;
    return false;
}

static bool overrule(shadow *world) {
    const rules order = rules_of(world);
    const uint32_t id = shadow_some_id(world);
    const uint32_t age = shadow_age_of(world, id);
    const bool is_busy = world->has_stop || (world->begun != 0 && world->begun != id);
    const sqb_error expected = age == NOT_WAITING ? SQB_ERROR_NO_SUCH_JOB
                               : is_busy          ? SQB_ERROR_OUT_OF_TURN
                               : reason_of(crane_of(world), &order, age) != SQB_READY
                                   ? SQB_ERROR_NOT_READY
                                   : SQB_OK;
    sqb_stop stop;
    REQUIRE(sqb_planner_stop_for(world->planner, id, &stop) == expected);
    if (expected == SQB_OK) {
        REQUIRE(stop.operations[0].job == id);
        accept_stop(crane_of(world), &stop);
    }
    return false;
}

static void end_job(stop_shadow *crane) {
    shadow *world = &crane->world;
    world->rescues += begun_job(world)->overtaken >= world->setup.overtake_limit;
    for (shadow_job *older = world->waiting; older != begun_job(world); older++) {
        older->overtaken += older->job.release <= world->now;
    }
    shadow_forget(world, world->begun);
    world->begun = 0;
    world->done++;
    crane->is_loaded = false;
}

static bool report(shadow *world, uint8_t outcome) {
    stop_shadow *crane = crane_of(world);
    const uint8_t possible = crane->is_loaded ? SQB_BIN_OCCUPIED : SQB_BIN_EMPTY;
    const sqb_error expected = !world->has_stop ? SQB_ERROR_NO_STOP
                               : outcome != SQB_AS_PLANNED && outcome != possible
                                   ? SQB_ERROR_ARGUMENT
                                   : SQB_OK;
    REQUIRE(sqb_planner_stop_done(world->planner, &outcome) == expected);
    if (expected != SQB_OK) {
        return false;
    }
    const sqb_crane_job *job = &begun_job(world)->job;
    sqb_crane_locate(&world->position, world->setup.crane, crane->is_loaded ? job->to : job->from);
    world->has_stop = false;
    crane->is_stranded = outcome == SQB_BIN_OCCUPIED;
    if (outcome == SQB_BIN_EMPTY || (outcome == SQB_AS_PLANNED && crane->is_loaded)) {
        end_job(crane);
    } else {
        crane->is_loaded = begun_job(world)->is_picked = true;
    }
    return true;
}

static bool finish(shadow *world) {
    return report(world, shadow_choose(world, 8) == 0 ? (uint8_t)shadow_choose(world, 4) : 0);
}

static bool abort_stop(shadow *world) {
    stop_shadow *crane = crane_of(world);
    const sqb_error expected = world->has_stop ? SQB_OK : SQB_ERROR_NO_STOP;
    REQUIRE(sqb_planner_abort_stop(world->planner) == expected);
    if (world->has_stop && !crane->is_loaded) {
        rules order;
        shadow_job *job = begun_job(world);
        job->leads = false;
        job->leads = !shadow_rules(world, order.predecessors, order.outranking);
        crane->kept_leads += job->leads;
        world->begun = 0;
    }
    world->has_stop = false;
    return expected == SQB_OK;
}

/* Whether a job that leads would by the usual rules be first at its drop, which `wanted` has. */
static bool is_first_at_drop(const shadow *wanted, uint32_t age) {
    shadow trial = *wanted;
    sqb_crane_job *job = &trial.waiting[age].job;
    trial.waiting[age].leads = false;
    trial.link_count = 0;
    /* No job picks from this station, so only the drop can put another ahead. */
    job->from = (sqb_location){.station = UINT16_MAX};
    return shadow_direct_predecessors(&trial, age) == 0;
}

static bool is_used_later(const shadow *world, uint32_t age, sqb_location slot) {
    bool is_used = false;
    while (++age < world->waiting_count) {
        const shadow_job *later = &world->waiting[age];
        is_used |= !later->is_picked &&
                   (is_same_place(later->job.from, slot) || is_same_place(later->job.to, slot));
    }
    return is_used && slot.side != SQB_STATION;
}

static bool update(shadow *world) {
    stop_shadow *crane = crane_of(world);
    const bool is_begun = world->begun != 0 && shadow_choose(world, 2) == 0;
    const uint32_t age = shadow_age_of(world, is_begun ? world->begun : shadow_some_id(world));
    if (age == NOT_WAITING) {
        return false;
    }
    shadow wanted = *world;
    const sqb_crane_job old = world->waiting[age].job;
    sqb_crane_job *job = &wanted.waiting[age].job;
    const uint32_t field = shadow_choose(world, 8);
    job->to = field < 4 ? shadow_some_place(world) : job->to;
    job->priority = (uint8_t)(job->priority + (field == 4));
    job->release = field == 5 ? (job->release + 70000) % (world->now + 100000) : job->release;
    job->due += field == 6 ? 90000 : 0;
    const bool is_redirected = !is_same_place(old.to, job->to);
    const bool is_on_fork = job->id == world->begun && crane->is_loaded;
    sqb_error expected = SQB_OK;
    if (is_redirected && is_on_fork && world->has_stop) {
        expected = SQB_ERROR_JOB_COMMITTED;
    } else if (is_redirected && (is_used_later(world, age, job->to) ||
                                 (wanted.waiting[age].leads && !is_first_at_drop(&wanted, age)))) {
        expected = SQB_ERROR_OUT_OF_TURN;
    }
    const bool is_done =
        shadow_conclude(world, &wanted, expected, sqb_planner_update(world->planner, job));
    if (is_done && is_on_fork) {
        crane->is_stranded &= !is_redirected;
        crane->redirections += is_redirected;
    }
    return is_done;
}

static bool try_again(shadow *world) {
    const sqb_result plan = sqb_planner_best(world->planner);
    for (uint32_t i = 0; i < plan.length; i++) {
        const uint32_t id = sqb_planner_job(world->planner, plan.order[i])->id;
        REQUIRE(sqb_planner_try_again(world->planner, id) == SQB_OK);
    }
    crane_of(world)->is_stranded = false;
    return false;
}

static void free_oldest_hold(stop_shadow *crane) {
    const sqb_location place = crane->holds[0];
    memmove(crane->holds, crane->holds + 1, --crane->hold_count * sizeof place);
    REQUIRE(sqb_planner_free(crane->world.planner, place) == SQB_OK);
}

static bool hold_or_free(shadow *world) {
    stop_shadow *crane = crane_of(world);
    const sqb_location place = shadow_some_place(world);
    if (crane->hold_count > shadow_choose(world, SHADOW_HOLDS)) {
        free_oldest_hold(crane);
        return false;
    }
    REQUIRE(sqb_planner_hold(world->planner, place) == SQB_OK);
    if (!is_held(crane, place)) {
        crane->holds[crane->hold_count++] = place;
    }
    return false;
}

/* The arena is wiped. What comes back must have the same links; every later check sees the rest. */
static bool lose_power(shadow *world) {
    stop_shadow *crane = crane_of(world);
    uint8_t image[IMAGE_BYTES];
    sqb_restoring restoring = {.image = image};
    REQUIRE(sqb_planner_save(world->planner, image, sizeof image, &restoring.size) == SQB_OK);
    memset(crane->arena, (int)shadow_choose(world, 256), crane->arena_size);
    REQUIRE(sqb_planner_start_with(&world->planner, crane->arena, crane->arena_size, &world->setup,
                                   &sqb_search_stops) == SQB_OK);
    while (!restoring.is_complete) {
        REQUIRE(sqb_planner_restore(world->planner, &restoring) == SQB_OK);
    }
    const shadow old = *world;
    shadow_read_links(world);
    for (uint32_t i = 0; i < old.link_count; i++) {
        REQUIRE(shadow_has_link(world, old.links[i][0], old.links[i][1]));
    }
    for (uint32_t i = 0; i < world->link_count; i++) {
        REQUIRE(shadow_has_link(&old, world->links[i][0], world->links[i][1]));
    }
    crane->restores += world->has_stop;
    return true;
}

void stop_shadow_start(stop_shadow *crane, void *arena, size_t size) {
    crane->arena = arena;
    crane->arena_size = size;
    crane->world.search = &sqb_search_stops;
    shadow_start(&crane->world, arena, size);
}

void stop_shadow_event(stop_shadow *crane) {
    static bool (*const events[])(shadow * world) = {
        ask,    ask,          ask,        ask,        ask,      ask,      finish,
        finish, finish,       finish,     finish,     finish,   overrule, update,
        update, hold_or_free, abort_stop, lose_power, try_again};
    const uint32_t count = sizeof events / sizeof *events;
    const uint32_t event = shadow_choose(&crane->world, count + count / 2);
    if (event < count) {
        shadow_apply(&crane->world, events[event]);
    } else {
        shadow_common_event(&crane->world);
    }
    check_standings(crane);
}

void stop_shadow_drain(stop_shadow *crane) {
    shadow *world = &crane->world;
    while (crane->hold_count != 0) {
        free_oldest_hold(crane);
    }
    world->now = SQB_MAX_TIME;
    REQUIRE(sqb_planner_set_time(world->planner, world->now) == SQB_OK);
    try_again(world);
    while (world->waiting_count != 0) {
        ask(world);
        REQUIRE(report(world, SQB_AS_PLANNED));
    }
    REQUIRE(sqb_planner_best(world->planner).length == 0);
    REQUIRE(world->added == world->done + world->cancelled);
}
