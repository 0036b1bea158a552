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

sqb_standing standing_of(const sqb_planner *planner, char id);
sqb_operation expect_stop(sqb_planner *planner, char id, uint8_t action);

/* Asks for the stops of these jobs, with no work granted, and reports each done. */
void expect_deliveries(sqb_planner *planner, const char *ids);

#endif
