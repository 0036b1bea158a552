/* An arena that was large enough for 1.0.0 stays large enough: no minimum may pass its figure in
 * minimums.inc, and nor may the macros that size static arrays. The figures hold on every target.
 */
#include "expect.h"

#include <seqbeam/crane.h>
#include <seqbeam/flowshop.h>
#include <seqbeam/published.h>

#define SIZES 9U

/* The columns of minimums.inc. */
static const uint32_t nodes[SIZES] = {1, 2, 10, 31, 32, 100, 400, 2000, 30000};
static const uint32_t machines[SIZES] = {1, 1000, 5, 2, 20, 20, 60, 20, 1000};
static const uint32_t capacities[SIZES] = {1, 2, 10, 30, 32, 100, 400, 5000, 29998};

typedef enum variant {
    PLAIN,
    AT_NODE,
    CLOSED,
    TIMED,
    NO_DOMINANCE
} variant;

/* A minimum depends on whether these are there, and nothing reads them before the first step. */
static const int32_t some_costs[1];
static const sqb_window some_windows[1];

static const sqb_crane crane = {.travel = {.speed = 1, .acceleration = 1},
                                .hoist = {.speed = 1, .acceleration = 1},
                                .columns = 1,
                                .levels = 1};

static uint8_t arena[64 * 1024];

/* What the library asks today, and whether it starts in `released` bytes if these fit in `arena`.
 */
typedef struct need {
    size_t minimum;
    size_t macro; /* 0 where none covers the method */
    sqb_error start;
} need;

static size_t room(size_t released) {
    return released < sizeof arena ? released : sizeof arena;
}

static bool is_covered(const sqb_method *method, const sqb_bound *bound) {
    return bound == NULL && (method == &sqb_method_auto || method == &sqb_method_local ||
                             method == &sqb_method_full_beam || method == &sqb_method_beam ||
                             method == &sqb_method_assignment || method == &sqb_method_window);
}

static need of_solver(size_t column, size_t released, const sqb_method *method,
                      const sqb_bound *bound, variant kind) {
    const uint32_t n = nodes[column];
    const sqb_problem problem = {.node_count = n,
                                 .costs32 = some_costs,
                                 .end = (sqb_node)(n - 1),
                                 .ending = kind == AT_NODE  ? SQB_END_AT_NODE
                                           : kind == CLOSED ? SQB_END_AT_START
                                                            : SQB_END_ANYWHERE,
                                 .windows = kind == TIMED ? some_windows : NULL};
    const sqb_options options = {.bound = bound,
                                 .flags = kind == NO_DOMINANCE ? SQB_NO_DOMINANCE : 0};
    sqb_solver *solver;
    return (need){sqb_arena_minimum(&problem, method, &options),
                  is_covered(method, bound) ? SQB_ARENA_MINIMUM(n) : 0,
                  sqb_start(&solver, arena, room(released), &problem, method, &options)};
}

static need of_flowshop(size_t column, size_t released, const sqb_flowshop_method *method) {
    const sqb_flowshop shop = {
        .job_count = nodes[column], .machine_count = machines[column], .times = some_costs};
    sqb_solver *solver;
    return (need){sqb_flowshop_arena_minimum(&shop, method),
                  SQB_FLOWSHOP_ARENA_MINIMUM(shop.job_count, shop.machine_count),
                  sqb_flowshop_start(&solver, arena, room(released), &shop, method, NULL)};
}

static need of_planner(size_t column, size_t released, const sqb_method *method,
                       uint32_t links_a_job) {
    const uint32_t capacity = capacities[column];
    const sqb_planner_setup setup = {.crane = &crane,
                                     .method = method,
                                     .capacity = capacity,
                                     .link_capacity = links_a_job * capacity};
    sqb_planner *planner;
    return (need){
        sqb_planner_arena_minimum(&setup),
        is_covered(method, NULL) ? SQB_PLANNER_ARENA_MINIMUM(capacity, setup.link_capacity) : 0,
        sqb_planner_start(&planner, arena, room(released), &setup)};
}

static void compare(need today, uint32_t released, const char *file, int line) {
    const int64_t minimum = (int64_t)today.minimum;
    expect_between(minimum, 1, released, "the minimum", file, line);
    if (today.macro != 0) {
        expect_between((int64_t)today.macro, minimum, INT64_MAX, "the macro", file, line);
    }
    if (released <= sizeof arena) {
        expect_between(today.start, SQB_OK, SQB_OK, "the error of the start", file, line);
    }
}

#define FOR_EACH_COLUMN(check, ...)                                                                \
    for (size_t column = 0; column < SIZES; column++) {                                            \
        static const uint32_t figures[SIZES] = {__VA_ARGS__};                                      \
        const uint32_t released = figures[column];                                                 \
        check;                                                                                     \
    }
#define ROW(today, ...) FOR_EACH_COLUMN(compare(today, released, __FILE__, __LINE__), __VA_ARGS__)

#define SOLVER(method, bound, kind, ...)                                                           \
    ROW(of_solver(column, released, &sqb_method_##method, bound, kind), __VA_ARGS__)
#define FLOWSHOP(method, ...)                                                                      \
    ROW(of_flowshop(column, released, &sqb_flowshop_##method), __VA_ARGS__)
#define PLANNER(method, links_a_job, ...)                                                          \
    ROW(of_planner(column, released, &sqb_method_##method, links_a_job), __VA_ARGS__)
#define MACRO(value, ...) FOR_EACH_COLUMN(EXPECT_BETWEEN(value, 1, released), __VA_ARGS__)

/* Each macro must stay a constant expression. */
_Static_assert(SQB_ARENA_MINIMUM(10) + SQB_FLOWSHOP_ARENA_MINIMUM(10, 5) +
                       SQB_PLANNER_ARENA_MINIMUM(10, 10) <=
                   sizeof arena,
               "the macros no longer fit this arena");

int main(void) {
#include "minimums.inc"
    return verdict();
}
