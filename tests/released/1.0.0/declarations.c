/* Every constant, type, field and function that the headers of 1.0.0 declared keeps its value or
 * its type. A limit may rise, and a struct may grow at its end. */
#include "expect.h"

#include <seqbeam/crane.h>
#include <seqbeam/flowshop.h>
#include <seqbeam/port.h>
#include <seqbeam/published.h>
#include <seqbeam/seqbeam.h>

/* A type name cannot stand in parentheses, and a field is named without being evaluated. */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define HAS_TYPE(value, type) _Generic((value), type : true, default : false)
#define TYPE(name, type) _Static_assert(HAS_TYPE((name)0, type), #name " is another type")
#define FUNCTION(result, name, ...)                                                                \
    _Static_assert(HAS_TYPE(&name, result(*)(__VA_ARGS__)), #name " has another type")
#define FIELD_AT(owner, type, name, is_in_place)                                                   \
    _Static_assert(HAS_TYPE(((owner *)0)->name, type) && (is_in_place),                            \
                   #owner "." #name " has moved or has another type")
/* NOLINTEND(bugprone-macro-parentheses) */

/* C++ and initialisers by position rely on the order of the fields, so none may come between. */
#define FIRST_FIELD(owner, type, name) FIELD_AT(owner, type, name, offsetof(owner, name) == 0)
/* NOLINTNEXTLINE(bugprone-sizeof-expression): some fields are pointers. */
#define END_OF(owner, name) (offsetof(owner, name) + sizeof(((owner *)0)->name))
#define NEXT_FIELD(owner, previous, type, name)                                                    \
    FIELD_AT(owner, type, name, offsetof(owner, name) - END_OF(owner, previous) < _Alignof(type))

TYPE(sqb_node, uint16_t);
TYPE(sqb_error, int32_t);
TYPE(sqb_status, int32_t);
TYPE(sqb_cost_fn, int32_t (*)(const void *, sqb_node, sqb_node));
TYPE(sqb_move_fn, uint32_t (*)(const void *, sqb_point, sqb_point));

FIRST_FIELD(sqb_precedence, sqb_node, before);
NEXT_FIELD(sqb_precedence, before, sqb_node, after);

FIRST_FIELD(sqb_window, int32_t, earliest);
NEXT_FIELD(sqb_window, earliest, int32_t, latest);

FIRST_FIELD(sqb_problem, uint32_t, node_count);
NEXT_FIELD(sqb_problem, node_count, const int8_t *, costs8);
NEXT_FIELD(sqb_problem, costs8, const int16_t *, costs16);
NEXT_FIELD(sqb_problem, costs16, const int32_t *, costs32);
NEXT_FIELD(sqb_problem, costs32, sqb_cost_fn, cost);
NEXT_FIELD(sqb_problem, cost, const void *, cost_context);
NEXT_FIELD(sqb_problem, cost_context, const sqb_precedence *, precedences);
NEXT_FIELD(sqb_problem, precedences, uint32_t, precedence_count);
NEXT_FIELD(sqb_problem, precedence_count, sqb_node, start);
NEXT_FIELD(sqb_problem, start, sqb_node, end);
NEXT_FIELD(sqb_problem, end, uint32_t, ending);
NEXT_FIELD(sqb_problem, ending, const sqb_window *, windows);

FIRST_FIELD(sqb_fault, sqb_error, error);
NEXT_FIELD(sqb_fault, error, uint32_t, index);
NEXT_FIELD(sqb_fault, index, uint32_t, arena_needed);
NEXT_FIELD(sqb_fault, arena_needed, sqb_node, node);
NEXT_FIELD(sqb_fault, node, sqb_node, other);
NEXT_FIELD(sqb_fault, other, const sqb_node *, cycle);
NEXT_FIELD(sqb_fault, cycle, uint32_t, cycle_length);

FIRST_FIELD(sqb_result, sqb_status, status);
NEXT_FIELD(sqb_result, status, uint32_t, length);
NEXT_FIELD(sqb_result, length, const sqb_node *, order);
NEXT_FIELD(sqb_result, order, int64_t, cost);
NEXT_FIELD(sqb_result, cost, int64_t, lower_bound);
NEXT_FIELD(sqb_result, lower_bound, int64_t, lateness);
NEXT_FIELD(sqb_result, lateness, uint64_t, work);
NEXT_FIELD(sqb_result, work, uint32_t, arena_used);

FIRST_FIELD(sqb_options, const sqb_bound *, bound);
NEXT_FIELD(sqb_options, bound, const sqb_node *, initial_order);
NEXT_FIELD(sqb_options, initial_order, sqb_fault *, fault);
NEXT_FIELD(sqb_options, fault, uint32_t, seed);
NEXT_FIELD(sqb_options, seed, uint32_t, flags);

FIRST_FIELD(sqb_price, int64_t, cost);
NEXT_FIELD(sqb_price, cost, int64_t, lateness);

FIRST_FIELD(sqb_point, int32_t, x);
NEXT_FIELD(sqb_point, x, int32_t, y);

FIRST_FIELD(sqb_axis, uint32_t, speed);
NEXT_FIELD(sqb_axis, speed, uint32_t, acceleration);
NEXT_FIELD(sqb_axis, acceleration, uint32_t, deceleration);

FIRST_FIELD(sqb_crane, sqb_axis, travel);
NEXT_FIELD(sqb_crane, travel, sqb_axis, hoist);
NEXT_FIELD(sqb_crane, hoist, uint32_t, settle_time);
NEXT_FIELD(sqb_crane, settle_time, uint32_t, fork_time);
NEXT_FIELD(sqb_crane, fork_time, sqb_move_fn, move);
NEXT_FIELD(sqb_crane, move, const void *, move_context);
NEXT_FIELD(sqb_crane, move_context, uint32_t, columns);
NEXT_FIELD(sqb_crane, columns, uint32_t, levels);
NEXT_FIELD(sqb_crane, levels, uint32_t, depth);
NEXT_FIELD(sqb_crane, depth, sqb_point, first_slot);
NEXT_FIELD(sqb_crane, first_slot, sqb_point, pitch);
NEXT_FIELD(sqb_crane, pitch, uint32_t, station_count);
NEXT_FIELD(sqb_crane, station_count, const sqb_point *, stations);
NEXT_FIELD(sqb_crane, stations, const sqb_point *, park);

FIRST_FIELD(sqb_location, uint8_t, side);
NEXT_FIELD(sqb_location, side, uint8_t, depth);
NEXT_FIELD(sqb_location, depth, uint16_t, column);
NEXT_FIELD(sqb_location, column, uint16_t, level);
NEXT_FIELD(sqb_location, level, uint16_t, station);

FIRST_FIELD(sqb_crane_job, uint32_t, id);
NEXT_FIELD(sqb_crane_job, id, sqb_location, from);
NEXT_FIELD(sqb_crane_job, from, sqb_location, to);
NEXT_FIELD(sqb_crane_job, to, uint8_t, priority);
NEXT_FIELD(sqb_crane_job, priority, int64_t, release);
NEXT_FIELD(sqb_crane_job, release, int64_t, due);

FIRST_FIELD(sqb_crane_state, sqb_point, position);
NEXT_FIELD(sqb_crane_state, position, int64_t, time);
NEXT_FIELD(sqb_crane_state, time, int64_t, arrival);
NEXT_FIELD(sqb_crane_state, arrival, int64_t, pick);
NEXT_FIELD(sqb_crane_state, pick, int64_t, working);
NEXT_FIELD(sqb_crane_state, working, int64_t, lateness);

FIRST_FIELD(sqb_planner_setup, const sqb_crane *, crane);
NEXT_FIELD(sqb_planner_setup, crane, const sqb_method *, method);
NEXT_FIELD(sqb_planner_setup, method, sqb_options, options);
NEXT_FIELD(sqb_planner_setup, options, sqb_point, position);
NEXT_FIELD(sqb_planner_setup, position, uint32_t, capacity);
NEXT_FIELD(sqb_planner_setup, capacity, uint32_t, link_capacity);
NEXT_FIELD(sqb_planner_setup, link_capacity, uint16_t, overtake_limit);
NEXT_FIELD(sqb_planner_setup, overtake_limit, uint8_t, first_move_extra);

FIRST_FIELD(sqb_flowshop, uint32_t, job_count);
NEXT_FIELD(sqb_flowshop, job_count, uint32_t, machine_count);
NEXT_FIELD(sqb_flowshop, machine_count, const int32_t *, times);

FIRST_FIELD(sqb_clock, uint32_t (*)(void *), now);
NEXT_FIELD(sqb_clock, now, void *, context);

FUNCTION(const char *, sqb_error_text, sqb_error);
FUNCTION(const char *, sqb_status_text, sqb_status);
FUNCTION(size_t, sqb_arena_minimum, const sqb_problem *, const sqb_method *, const sqb_options *);
FUNCTION(sqb_error, sqb_start, sqb_solver **, void *, size_t, const sqb_problem *,
         const sqb_method *, const sqb_options *);
FUNCTION(sqb_error, sqb_step, sqb_solver *, uint64_t);
FUNCTION(bool, sqb_finished, const sqb_solver *);
FUNCTION(sqb_result, sqb_best, const sqb_solver *);
FUNCTION(sqb_error, sqb_solve, sqb_result *, void *, size_t, const sqb_problem *,
         const sqb_method *, const sqb_options *, uint64_t);
FUNCTION(sqb_error, sqb_price_order, sqb_price *, const sqb_problem *, const sqb_node *, sqb_node *,
         sqb_fault *);
FUNCTION(sqb_error, sqb_crane_locate, sqb_point *, const sqb_crane *, sqb_location);
FUNCTION(sqb_error, sqb_crane_move_time, uint32_t *, const sqb_crane *, sqb_point, sqb_point);
FUNCTION(sqb_error, sqb_crane_run, sqb_crane_state *, const sqb_crane *, const sqb_crane_job *);
FUNCTION(sqb_error, sqb_crane_park, sqb_crane_state *, const sqb_crane *);
FUNCTION(size_t, sqb_planner_arena_minimum, const sqb_planner_setup *);
FUNCTION(sqb_error, sqb_planner_start, sqb_planner **, void *, size_t, const sqb_planner_setup *);
FUNCTION(sqb_error, sqb_planner_add, sqb_planner *, const sqb_crane_job *, const uint32_t *,
         uint32_t);
FUNCTION(sqb_error, sqb_planner_link, sqb_planner *, uint32_t, uint32_t);
FUNCTION(sqb_error, sqb_planner_cancel, sqb_planner *, uint32_t);
FUNCTION(sqb_error, sqb_planner_commit, sqb_planner *, uint32_t);
FUNCTION(sqb_error, sqb_planner_done, sqb_planner *, uint32_t);
FUNCTION(sqb_error, sqb_planner_set_position, sqb_planner *, sqb_point);
FUNCTION(sqb_error, sqb_planner_set_time, sqb_planner *, int64_t);
FUNCTION(sqb_error, sqb_planner_step, sqb_planner *, uint64_t);
FUNCTION(bool, sqb_planner_finished, const sqb_planner *);
FUNCTION(sqb_result, sqb_planner_best, const sqb_planner *);
FUNCTION(const sqb_crane_job *, sqb_planner_job, const sqb_planner *, sqb_node);
FUNCTION(const sqb_crane_job *, sqb_planner_next, const sqb_planner *);
FUNCTION(bool, sqb_planner_is_ready, const sqb_planner *, sqb_node);
FUNCTION(uint32_t, sqb_planner_conflict, const sqb_planner *, const uint32_t **);
FUNCTION(size_t, sqb_flowshop_arena_minimum, const sqb_flowshop *, const sqb_flowshop_method *);
FUNCTION(sqb_error, sqb_flowshop_start, sqb_solver **, void *, size_t, const sqb_flowshop *,
         const sqb_flowshop_method *, const sqb_options *);
FUNCTION(sqb_error, sqb_flowshop_solve, sqb_result *, void *, size_t, const sqb_flowshop *,
         const sqb_flowshop_method *, const sqb_options *, uint64_t);
FUNCTION(sqb_error, sqb_flowshop_makespan, int64_t *, const sqb_flowshop *, const sqb_node *,
         int64_t *, sqb_fault *);
FUNCTION(sqb_error, sqb_flowshop_start_times, int64_t *, const sqb_flowshop *, const sqb_node *,
         sqb_fault *);
FUNCTION(sqb_error, sqb_run_for, sqb_solver *, const sqb_clock *, uint64_t, uint32_t);
FUNCTION(sqb_error, sqb_host_clock, sqb_clock *);
FUNCTION(sqb_error, sqb_dwt_clock, sqb_clock *);

/* Firmware stores and logs these. */
static void codes(void) {
    EXPECT_EQUAL(SQB_COMES_AFTER, -1);
    EXPECT_EQUAL(SQB_FORBIDDEN8, 127);
    EXPECT_EQUAL(SQB_FORBIDDEN16, 32767);
    EXPECT_EQUAL(SQB_FORBIDDEN, 2147483647);
    EXPECT_EQUAL(SQB_NO_DEADLINE, 2147483647);
    EXPECT_EQUAL(SQB_END_ANYWHERE, 0);
    EXPECT_EQUAL(SQB_END_AT_NODE, 1);
    EXPECT_EQUAL(SQB_END_AT_START, 2);
    EXPECT_EQUAL(SQB_OK, 0);
    EXPECT_EQUAL(SQB_ERROR_ARGUMENT, 1);
    EXPECT_EQUAL(SQB_ERROR_NODE_COUNT, 2);
    EXPECT_EQUAL(SQB_ERROR_NODE_RANGE, 3);
    EXPECT_EQUAL(SQB_ERROR_NEGATIVE_COST, 4);
    EXPECT_EQUAL(SQB_ERROR_CYCLE, 5);
    EXPECT_EQUAL(SQB_ERROR_ARENA_TOO_SMALL, 6);
    EXPECT_EQUAL(SQB_ERROR_TOTAL_TOO_LARGE, 7);
    EXPECT_EQUAL(SQB_ERROR_BAD_WINDOW, 8);
    EXPECT_EQUAL(SQB_ERROR_WINDOWS_UNSUPPORTED, 9);
    EXPECT_EQUAL(SQB_ERROR_BOUND_UNSUPPORTED, 10);
    EXPECT_EQUAL(SQB_ERROR_ORDER_REPEATS, 11);
    EXPECT_EQUAL(SQB_ERROR_ORDER_ENDS, 12);
    EXPECT_EQUAL(SQB_ERROR_ORDER_PRECEDENCE, 13);
    EXPECT_EQUAL(SQB_ERROR_ORDER_FORBIDDEN, 14);
    EXPECT_EQUAL(SQB_ERROR_NO_CLOCK, 15);
    EXPECT_EQUAL(SQB_ERROR_MACHINE_COUNT, 16);
    EXPECT_EQUAL(SQB_ERROR_NEGATIVE_TIME, 17);
    EXPECT_EQUAL(SQB_ERROR_TIMES_TOO_LARGE, 18);
    EXPECT_EQUAL(SQB_ERROR_CRANE_DATA, 19);
    EXPECT_EQUAL(SQB_ERROR_NO_SUCH_PLACE, 20);
    EXPECT_EQUAL(SQB_ERROR_PLANNER_FULL, 21);
    EXPECT_EQUAL(SQB_ERROR_DUPLICATE_JOB, 22);
    EXPECT_EQUAL(SQB_ERROR_NO_SUCH_JOB, 23);
    EXPECT_EQUAL(SQB_ERROR_JOB_COMMITTED, 24);
    EXPECT_EQUAL(SQB_ERROR_OUT_OF_TURN, 25);
    EXPECT_EQUAL(SQB_UNKNOWN, 0);
    EXPECT_EQUAL(SQB_FEASIBLE, 1);
    EXPECT_EQUAL(SQB_OPTIMAL, 2);
    EXPECT_EQUAL(SQB_INFEASIBLE, 3);
    EXPECT_EQUAL(SQB_LATE, 4);
    EXPECT_EQUAL(SQB_NO_DOMINANCE, 1);
    EXPECT_EQUAL(SQB_STATION, 0);
    EXPECT_EQUAL(SQB_LEFT, 1);
    EXPECT_EQUAL(SQB_RIGHT, 2);
    EXPECT_EQUAL(SQB_UNPRICED, -1);
}

static void limits(void) {
    EXPECT_BETWEEN(SQB_MAX_NODES, 30000, INT64_MAX);
    EXPECT_BETWEEN(SQB_MAX_TOTAL, 1073741824, INT64_MAX);
    EXPECT_BETWEEN(SQB_DEFAULT_WORK, 1000000, INT64_MAX);
    EXPECT_BETWEEN(SQB_MAX_COORDINATE, 1000000, INT64_MAX);
    EXPECT_BETWEEN(SQB_MAX_RATE, 100000, INT64_MAX);
    EXPECT_BETWEEN(SQB_MAX_SLOTS, 10000, INT64_MAX);
    EXPECT_BETWEEN(SQB_MAX_DURATION, 268435456, INT64_MAX);
    EXPECT_BETWEEN(SQB_MAX_TIME, 140737488355328, INT64_MAX);
    EXPECT_BETWEEN(SQB_MAX_AFTER, 4, INT64_MAX);
    EXPECT_BETWEEN(SQB_MAX_MACHINES, 1000, INT64_MAX);
}

int main(void) {
    codes();
    limits();
    EXPECT(SQB_VERSION[0] >= '1' && SQB_VERSION[0] <= '9');
    return verdict();
}
