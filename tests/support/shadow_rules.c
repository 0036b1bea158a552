/* The crane's rules, pair by pair, as the manual words them. */
#include "support/shadow.h"

/* Touch 2 * i is the pick of the i-th oldest job, and 2 * i + 1 its drop. */
static sqb_location place_of(const shadow *world, uint32_t touch) {
    const sqb_crane_job *job = &world->waiting[touch / 2].job;
    return touch % 2 == 0 ? job->from : job->to;
}

static bool share_lane(const shadow *world, uint32_t a, uint32_t b) {
    const sqb_location p = place_of(world, a);
    const sqb_location q = place_of(world, b);
    return p.side != SQB_STATION && p.side == q.side && p.column == q.column && p.level == q.level;
}

static bool leads(const shadow *world, uint32_t touch) {
    return world->waiting[touch / 2].leads;
}

static bool is_past(const shadow *world, uint32_t touch) {
    return touch % 2 == 0 && world->waiting[touch / 2].is_picked;
}

static bool is_on_front(const shadow *world, uint32_t touch, uint32_t rear) {
    return !leads(world, touch) && share_lane(world, touch, rear) &&
           place_of(world, touch).depth != 2;
}

static bool rear_precedes_fill(const shadow *world, uint32_t rear, uint32_t fill) {
    for (uint32_t pick = fill + 1; pick < rear; pick += 2) {
        if (is_on_front(world, pick, rear)) {
            return false;
        }
    }
    return true;
}

/* Whether a fill up to this touch of the front shuts the rear job in. */
static bool rear_goes_first(const shadow *world, uint32_t rear, uint32_t front) {
    for (uint32_t fill = 1; fill <= front; fill += 2) {
        if (is_on_front(world, fill, rear) && rear_precedes_fill(world, rear, fill)) {
            return true;
        }
    }
    return false;
}

static bool touch_precedes(const shadow *world, uint32_t a, uint32_t b) {
    const sqb_location p = place_of(world, a);
    const sqb_location q = place_of(world, b);
    if (is_past(world, a) || is_past(world, b)) {
        return false;
    }
    if (p.side == SQB_STATION && q.side == SQB_STATION) {
        return a < b && a % 2 == 0 && b % 2 == 0 && p.station == q.station;
    }
    if (!share_lane(world, a, b)) {
        return false;
    }
    if (leads(world, a) || leads(world, b)) {
        return leads(world, a);
    }
    if ((p.depth == 2) == (q.depth == 2)) {
        return a < b;
    }
    return p.depth == 2 ? rear_goes_first(world, a, b) : !rear_goes_first(world, b, a);
}

uint32_t shadow_direct_predecessors(const shadow *world, uint32_t job) {
    uint32_t found = 0;
    for (uint32_t other = 0; other < world->waiting_count; other++) {
        bool precedes = false;
        for (uint32_t pair = 0; pair < 4 && other != job; pair++) {
            precedes = precedes || touch_precedes(world, 2 * other + pair / 2, 2 * job + pair % 2);
        }
        for (uint32_t i = 0; i < world->link_count; i++) {
            precedes = precedes || (world->links[i][0] == world->waiting[other].job.id &&
                                    world->links[i][1] == world->waiting[job].job.id);
        }
        found |= (uint32_t)precedes << other;
    }
    return found;
}

static void rank(const shadow *world, const uint32_t *predecessors, uint32_t *outranking) {
    const uint32_t n = world->waiting_count;
    uint32_t urgencies[SHADOW_CAPACITY + 1] = {0};
    bool has_starved = world->setup.overtake_limit == 0;
    for (uint32_t job = 0; job < n; job++) {
        uint32_t own = world->waiting[job].job.priority;
        if (!has_starved && world->waiting[job].overtaken >= world->setup.overtake_limit) {
            has_starved = true;
            own = UINT32_MAX;
        }
        for (uint32_t other = 0; other < n; other++) {
            if ((other == job || (predecessors[job] >> other & 1)) && urgencies[other] < own) {
                urgencies[other] = own;
            }
        }
    }
    for (uint32_t job = 0; job < n; job++) {
        outranking[job] = 0;
        for (uint32_t other = 0; other < n; other++) {
            outranking[job] |= (uint32_t)(urgencies[other] > urgencies[job]) << other;
        }
    }
}

bool shadow_rules(const shadow *world, uint32_t *predecessors, uint32_t *outranking) {
    const uint32_t n = world->waiting_count;
    bool has_cycle = false;
    for (uint32_t job = 0; job < n; job++) {
        predecessors[job] = shadow_direct_predecessors(world, job);
    }
    for (uint32_t via = 0; via < n; via++) {
        for (uint32_t job = 0; job < n; job++) {
            predecessors[job] |= (predecessors[job] >> via & 1) ? predecessors[via] : 0;
            has_cycle = has_cycle || (predecessors[job] >> job & 1);
        }
    }
    rank(world, predecessors, outranking);
    return !has_cycle;
}
