/* The aisles are so small and so full that the rare cases of a real one come up all the time. */
#include "stock/trial.h"

#include "simulator/carriage.h"
#include "simulator/traffic.h"
#include "support/testing.h"

#include <stdlib.h>

#define PITCH 600
#define SEED_SPREAD UINT64_C(0x9E3779B97F4A7C15) /* or neighbouring seeds would begin alike */

static const sqb_point stations[STATIONS] = {{0, 400}, {0, 1100}, {4000, 400}};
static const int32_t level_y[MOST_LEVELS] = {400, 1500, 2000};

static uint16_t draw_between(trial *self, uint32_t least, uint32_t most) {
    return (uint16_t)(least + dice_below(&self->luck, most - least + 1));
}

/* Most second forks stand a column from the first. The others fit no pair of slots. */
static void draw_crane(trial *self) {
    sqb_crane *crane = &self->crane;
    *crane = (sqb_crane){.travel = {4000, 2000, 0},
                         .hoist = {2000, 2000, 0},
                         .fork_time = 2000,
                         .rear_fork_time = 3000,
                         .depth = self->seed % 4 == 0 ? 1 : 2,
                         .first_slot = {1200, 400},
                         .pitch = {PITCH, 500},
                         .level_y = level_y,
                         .stations = stations,
                         .station_count = STATIONS,
                         .forks = 1 + self->seed / 4 % 2,
                         .is_twin_station = self->is_twin_station,
                         .zones = self->zones,
                         .zone_count = ZONES};
    crane->columns = draw_between(self, 1, MOST_COLUMNS);
    crane->levels = draw_between(self, 1, MOST_LEVELS);
    if (crane->forks == 2) {
        crane->fork_pitch = dice_one_in(&self->luck, 4) ? PITCH + 100 : PITCH;
        for (uint32_t station = 0; station < STATIONS; station++) {
            self->is_twin_station[station] = !dice_one_in(&self->luck, 3);
        }
    }
    for (sqb_zone *zone = self->zones; zone != self->zones + ZONES; zone++) {
        zone->first_column = draw_between(self, 1, crane->columns);
        zone->last_column = draw_between(self, zone->first_column, crane->columns);
        zone->first_level = draw_between(self, 1, crane->levels);
        zone->last_level = draw_between(self, zone->first_level, crane->levels);
    }
}

/* Up to a tenth of the slots are empty, and some of those are behind a load. */
static void draw_stock(trial *self) {
    const uint32_t slots = slot_count(&self->crane);
    for (uint32_t index = 0; index < slots; index++) {
        self->loads[index] = ++self->newest_load;
    }
    for (uint32_t gaps = draw_between(self, 0, (slots + 9) / 10); gaps != 0; gaps--) {
        self->loads[dice_below(&self->luck, slots)] = NO_LOAD;
    }
}

void trial_restart(trial *self) {
    const sqb_planner_setup setup = {.crane = &self->crane,
                                     .capacity = self->jobs.capacity,
                                     .link_capacity = SQB_MAX_AFTER * self->jobs.capacity,
                                     .overtake_limit = (uint16_t)(self->seed % 5)};
    const size_t least = sqb_planner_arena_minimum_with(&setup, &sqb_search_stock);
    const size_t spare = dice_below(&self->luck, 3) * 4000;
    if (self->planner != NULL) {
        guarded_close(&self->arena);
    }
    self->arena = guarded_open(least + spare, dice_below(&self->luck, 8));
    assert_int_equal(sqb_planner_start_with(&self->planner, self->arena.memory, self->arena.size,
                                            &setup, &sqb_search_stock),
                     SQB_OK);
}

void trial_open(trial *self, uint32_t seed, tally *reached) {
    *self = (trial){.seed = seed, .luck = {seed * SEED_SPREAD}, .reached = reached};
    draw_crane(self);
    draw_stock(self);
    self->jobs = (ledger){.rack = {&self->crane, self->loads},
                          .entries = self->entries,
                          .capacity = draw_between(self, 2, MOST_JOBS)};
    trial_restart(self);
    assert_int_equal(shelves_report(&self->jobs.rack, self->planner), SQB_OK);
}

uint32_t count_empty_slots(const trial *self) {
    uint32_t count = 0;
    for (uint32_t index = 0; index < slot_count(&self->crane); index++) {
        count += self->loads[index] == NO_LOAD;
    }
    return count;
}

bool trial_holds(const trial *self, sqb_location place) {
    for (uint32_t i = 0; i < self->hold_count; i++) {
        if (is_same_place(self->holds[i], place)) {
            return true;
        }
    }
    return false;
}

/* ---- The report of a failure ---- */

static void print_place(const char *before, sqb_location place) {
    if (is_slot(place)) {
        print_error("%s%c-%d-%d-%d", before, place.side == SQB_LEFT ? 'L' : 'R', place.column,
                    place.level, is_rear(place) ? 2 : 1);
    } else {
        print_error("%s%s %d", before, is_zone(place) ? "zone" : "station", place.station);
    }
}

static void print_rack(const trial *self) {
    const sqb_crane *crane = &self->crane;
    print_error("%u columns, %u levels, depth %u, %u forks", crane->columns, crane->levels,
                crane->depth, crane->forks);
    for (const sqb_zone *zone = self->zones; zone != self->zones + ZONES; zone++) {
        print_error("; zone %d-%d, %d-%d", zone->first_column, zone->last_column, zone->first_level,
                    zone->last_level);
    }
    for (uint32_t index = 0; index < slot_count(crane); index++) {
        if (self->loads[index] == NO_LOAD) {
            print_place("\nempty ", slot_of_index(crane, index));
        }
    }
    for (uint32_t i = 0; i < self->hold_count; i++) {
        print_place("\nheld ", self->holds[i]);
    }
}

static void print_jobs(const trial *self) {
    const ledger *jobs = &self->jobs;
    for (const entry *open = jobs->entries; open != jobs->entries + jobs->count; open++) {
        sqb_standing standing = {0};
        sqb_planner_standing(self->planner, open->job.id, &standing);
        print_error("\njob %u, load %u", open->job.id, open->load);
        print_place(", from ", open->job.from);
        print_place(" to ", open->job.to);
        print_error(", after %u, fork %d%s; reason %d", open->after, open->fork,
                    open->job.release > self->now ? ", not released" : "", standing.reason);
    }
    print_error("\nloads being relocated: %u, %u", jobs->relocating[0], jobs->relocating[1]);
    sqb_stop stop = {0};
    sqb_planner_stop_under_way(self->planner, &stop);
    for (uint32_t i = 0; i < stop.operation_count; i++) {
        const sqb_operation *operation = &stop.operations[i];
        print_error("\nunder way: job %u, fork %d", operation->job, operation->fork);
        print_place(operation->action == SQB_ACTION_PICK ? " picks at " : " drops at ",
                    operation->place);
    }
}

static void print_books(const trial *self) {
    print_error("\nAt event %u: ", self->event);
    print_rack(self);
    print_jobs(self);
    print_error("\n");
}

void trial_trace(const trial *self) {
    if (getenv("SEQBEAM_TRACE") != NULL) {
        print_books(self);
    }
}

void trial_expect(const trial *self, bool holds, const char *complaint) {
    if (!holds) {
        print_books(self);
        fail_msg("seed %u, event %u: %s", self->seed, self->event, complaint);
    }
}
