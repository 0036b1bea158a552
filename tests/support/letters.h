/* For tests that go case by case through the rack of shadow_setup, with letters as ids. */
#ifndef TESTS_LETTERS_H
#define TESTS_LETTERS_H

#include "seqbeam/stops.h"
#include "support/shadow.h"
#include "support/testing.h"

static const sqb_location in = {.station = 0};
static const sqb_location out = {.station = 1};
static const sqb_location far = {.station = 2};
static const sqb_location front = {SQB_LEFT, 1, 2, 1, 0};
static const sqb_location rear = {SQB_LEFT, 2, 2, 1, 0};
static const sqb_location across = {SQB_RIGHT, 1, 2, 1, 0};
static const sqb_location elsewhere = {SQB_RIGHT, 1, 4, 2, 0};

sqb_error offer(sqb_planner *planner, char id, sqb_location from, sqb_location to,
                uint8_t priority);
void add(sqb_planner *planner, char id, sqb_location from, sqb_location to);

/* Each call ends the planner of the last. */
sqb_planner *start_stops(uint16_t overtake_limit);
sqb_planner *start_on(const sqb_crane *crane, const sqb_search *search);

/* The same rack, where `in` and `out` are twin stations and the forks are a column apart. */
sqb_crane two_fork_crane(void);

sqb_error restore(sqb_planner *planner, const void *bytes, size_t size);

/* Writes so many words as an image, with the checksum in place of the last. */
void seal(uint8_t *image, const uint32_t *words, uint32_t count);

/* These grant all the work that the search can use. The second also reports the stop done, and the
 * third goes on until nothing can, and counts the stops. */
sqb_stop take_stop(sqb_planner *planner);
sqb_stop make_stop(sqb_planner *planner);
uint32_t make_all_stops(sqb_planner *planner);

/* A stop of one operation, which is a relocation if `id` is 0. The second also reports it done. */
sqb_error dictate(sqb_planner *planner, char id, uint8_t action, sqb_location place, uint8_t fork);
void perform(sqb_planner *planner, char id, uint8_t action, sqb_location place, uint8_t fork);

void assert_same_place(sqb_location place, sqb_location expected);
sqb_standing standing_of(const sqb_planner *planner, char id);
sqb_operation expect_stop(sqb_planner *planner, char id, uint8_t action);

/* Asks for the stops of these jobs, with no work granted, and reports each done. */
void expect_deliveries(sqb_planner *planner, const char *ids);

#endif
