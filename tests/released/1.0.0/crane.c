/* A user's program for crane.h of 1.0.0: each call, field, rule and error, with the times of moves
 * and the costs that were proved. */
#include "expect.h"

#include <seqbeam/crane.h>

#define CAPACITY 6U
#define WORK 10000000U

#define STATION(index) ((sqb_location){.side = SQB_STATION, .station = (index)})
#define SLOT(which, at_column, at_level, at_depth)                                                 \
    ((sqb_location){                                                                               \
        .side = (which), .column = (at_column), .level = (at_level), .depth = (at_depth)})
#define IN STATION(0)
#define OUT STATION(1)

static const sqb_point stations[] = {{.x = 0, .y = 800}, {.x = 0, .y = 4100}};
static const sqb_point park = {.x = 20000, .y = 5000};
static const sqb_crane crane = {
    .travel = {.speed = 3500, .acceleration = 550, .deceleration = 700},
    .hoist = {.speed = 1100, .acceleration = 800},
    .settle_time = 500,
    .fork_time = 4000,
    .columns = 42,
    .levels = 12,
    .depth = 2,
    .first_slot = {.x = 4000, .y = 800},
    .pitch = {.x = 1300, .y = 1650},
    .station_count = COUNT_OF(stations),
    .stations = stations,
    .park = &park,
};

static uint8_t arena[128 * 1024];
static sqb_planner *planner;

static uint32_t fixed_move(const void *context, sqb_point from, sqb_point to) {
    return from.x == to.x && from.y == to.y ? 0 : *(const uint32_t *)context;
}

/* -1 if it is refused. */
static int64_t move_time(const sqb_crane *machine, int32_t x, int32_t y) {
    uint32_t time = 0;
    const sqb_error error =
        sqb_crane_move_time(&time, machine, (sqb_point){0, 0}, (sqb_point){x, y});
    return error == SQB_OK ? (int64_t)time : -1;
}

static void motion(void) {
    sqb_point point = {0};
    EXPECT_EQUAL(sqb_crane_locate(&point, &crane, SLOT(SQB_LEFT, 3, 2, 1)), SQB_OK);
    EXPECT(point.x == 6600 && point.y == 2450);
    EXPECT_EQUAL(sqb_crane_locate(&point, &crane, STATION(2)), SQB_ERROR_NO_SUCH_PLACE);

    EXPECT_EQUAL(move_time(&crane, 0, 0), 0);
    EXPECT_EQUAL(move_time(&crane, 5000, 0), 6198);
    EXPECT_EQUAL(move_time(&crane, 50000, 0), 20468);
    EXPECT_EQUAL(move_time(&crane, 5000, 15000), 15511);
    EXPECT_EQUAL(move_time(&crane, SQB_MAX_COORDINATE + 1, 0), -1);

    const uint32_t measured = 1234;
    sqb_crane other = crane;
    other.move = fixed_move;
    other.move_context = &measured;
    EXPECT_EQUAL(move_time(&other, 5000, 15000), measured);

    other = crane;
    other.hoist.speed = SQB_MAX_RATE + 1;
    EXPECT_EQUAL(sqb_crane_locate(&point, &other, IN), SQB_ERROR_CRANE_DATA);
}

static void one_job(void) {
    const sqb_crane_job job = {
        .from = SLOT(SQB_RIGHT, 10, 5, 2), .to = OUT, .release = 20000, .due = 30000};
    sqb_crane_state state = {.position = stations[0], .time = 1000};
    EXPECT_EQUAL(sqb_crane_run(&state, &crane, &job), SQB_OK);
    EXPECT_EQUAL(state.arrival, 11597);
    EXPECT_EQUAL(state.pick, 20000);
    EXPECT_EQUAL(state.time, 38597);
    EXPECT_EQUAL(state.working, 29194);
    EXPECT_EQUAL(state.lateness, 8597);
    EXPECT_EQUAL(sqb_crane_park(&state, &crane), SQB_OK);
    EXPECT_EQUAL(state.working, 41090);
    EXPECT(state.position.x == park.x && state.position.y == park.y);
}

static void start(sqb_planner_setup setup) {
    setup.crane = &crane;
    setup.method = &sqb_method_auto;
    setup.capacity = CAPACITY;
    EXPECT_EQUAL(sqb_planner_start(&planner, arena, sizeof arena, &setup), SQB_OK);
}

static sqb_error add(uint32_t id, sqb_location from, sqb_location to) {
    return sqb_planner_add(planner, &(const sqb_crane_job){.id = id, .from = from, .to = to}, NULL,
                           0);
}

static void add_five(void) {
    EXPECT_EQUAL(add(1, IN, SLOT(SQB_LEFT, 36, 10, 2)), SQB_OK);
    EXPECT_EQUAL(add(2, IN, SLOT(SQB_RIGHT, 9, 11, 2)), SQB_OK);
    EXPECT_EQUAL(add(3, SLOT(SQB_LEFT, 12, 12, 2), OUT), SQB_OK);
    EXPECT_EQUAL(add(4, SLOT(SQB_RIGHT, 40, 6, 1), OUT), SQB_OK);
    EXPECT_EQUAL(add(5, SLOT(SQB_LEFT, 12, 12, 1), SLOT(SQB_LEFT, 16, 10, 1)), SQB_OK);
}

/* -1 without a proof. */
static int64_t optimum(void) {
    const bool is_done = sqb_planner_step(planner, WORK) == SQB_OK && sqb_planner_finished(planner);
    const sqb_result best = sqb_planner_best(planner);
    return is_done && best.status == SQB_OPTIMAL ? best.cost : -1;
}

/* A bit for the id of each job that may go next. */
static uint32_t ready_jobs(void) {
    const sqb_result best = sqb_planner_best(planner);
    uint32_t ready = 0;
    for (uint32_t i = 0; i < best.length; i++) {
        if (sqb_planner_is_ready(planner, best.order[i])) {
            ready |= 1U << sqb_planner_job(planner, best.order[i])->id;
        }
    }
    return ready;
}

static void planning(void) {
    start((sqb_planner_setup){.position = stations[0], .options = {.seed = 1}});
    EXPECT(sqb_planner_next(planner) == NULL);
    add_five();
    EXPECT_EQUAL(sqb_planner_best(planner).cost, SQB_UNPRICED);
    EXPECT_EQUAL(ready_jobs(), 1U << 1 | 1U << 4 | 1U << 5);
    EXPECT_EQUAL(optimum(), 157185);

    EXPECT_EQUAL(sqb_planner_set_position(planner, park), SQB_OK);
    EXPECT_EQUAL(optimum(), 169081);
    EXPECT_EQUAL(sqb_planner_link(planner, 3, 1), SQB_OK);
    EXPECT_EQUAL(optimum(), 172246);
    EXPECT_EQUAL(sqb_planner_cancel(planner, 4), SQB_OK);
    EXPECT_EQUAL(optimum(), 150011);

    const uint32_t only_order[] = {5, 3, 1, 2};
    for (size_t i = 0; i < COUNT_OF(only_order); i++) {
        EXPECT_EQUAL(sqb_planner_set_time(planner, (int64_t)i * 60000), SQB_OK);
        EXPECT_EQUAL(sqb_planner_next(planner)->id, only_order[i]);
        EXPECT_EQUAL(sqb_planner_commit(planner, only_order[i]), SQB_OK);
        EXPECT_EQUAL(sqb_planner_done(planner, only_order[i]), SQB_OK);
    }
    EXPECT_EQUAL(sqb_planner_best(planner).length, 0);
}

static void priorities_and_overtaking(void) {
    start((sqb_planner_setup){.overtake_limit = 1, .first_move_extra = 100});
    EXPECT_EQUAL(add(1, SLOT(SQB_LEFT, 1, 1, 1), OUT), SQB_OK);
    for (uint16_t id = 2; id <= 3; id++) {
        const sqb_crane_job urgent = {
            .id = id, .from = IN, .to = SLOT(SQB_RIGHT, id, 1, 1), .priority = 1};
        EXPECT_EQUAL(sqb_planner_add(planner, &urgent, NULL, 0), SQB_OK);
    }
    EXPECT_EQUAL(sqb_planner_step(planner, WORK / 1000), SQB_OK);
    EXPECT_EQUAL(sqb_planner_next(planner)->id, 2);
    EXPECT_EQUAL(sqb_planner_commit(planner, 2), SQB_OK);
    EXPECT_EQUAL(sqb_planner_next(planner)->id, 1);
}

static void faults(void) {
    start((sqb_planner_setup){.link_capacity = SQB_MAX_AFTER});
    add_five();
    EXPECT_EQUAL(add(5, IN, OUT), SQB_ERROR_DUPLICATE_JOB);
    EXPECT_EQUAL(add(6, SLOT(SQB_LEFT, 43, 1, 1), OUT), SQB_ERROR_NO_SUCH_PLACE);

    const uint32_t *ids = NULL;
    EXPECT_EQUAL(sqb_planner_link(planner, 2, 1), SQB_ERROR_CYCLE);
    EXPECT(sqb_planner_conflict(planner, &ids) == 2 && ids[0] * ids[1] == 1 * 2);

    sqb_crane_job last = {
        .id = 6, .from = SLOT(SQB_LEFT, 2, 2, 1), .to = OUT, .due = SQB_MAX_TIME + 1};
    const uint32_t after[] = {1, 2, 3, 4};
    EXPECT_EQUAL(sqb_planner_add(planner, &last, after, COUNT_OF(after)), SQB_ERROR_BAD_WINDOW);
    last.due = SQB_MAX_TIME;
    EXPECT_EQUAL(sqb_planner_add(planner, &last, after, COUNT_OF(after)), SQB_OK);
    EXPECT_EQUAL(add(7, IN, OUT), SQB_ERROR_PLANNER_FULL);

    EXPECT_EQUAL(sqb_planner_commit(planner, 6), SQB_ERROR_OUT_OF_TURN);
    EXPECT_EQUAL(sqb_planner_commit(planner, 1), SQB_OK);
    EXPECT_EQUAL(sqb_planner_cancel(planner, 1), SQB_ERROR_JOB_COMMITTED);
    EXPECT_EQUAL(sqb_planner_done(planner, 7), SQB_ERROR_NO_SUCH_JOB);
}

int main(void) {
    motion();
    one_job();
    planning();
    priorities_and_overtaking();
    faults();
    return verdict();
}
