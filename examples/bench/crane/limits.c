/* The longest call and the deepest stack of a planner with 400 jobs. Fails past the documented
 * limits. The figures are 0 on a host. */
#include "board.h"
#include "warehouse.h"

#define JOBS 400U
#define MOST_INSTRUCTIONS 100000U
#define MOST_STACK 768U

enum {
    START,
    ADD,
    LINK,
    CANCEL,
    COMMIT,
    DONE,
    STEP,
    CALL_COUNT
};

typedef enum workload {
    MIXED,
    TIMED,
    ONE_LANE, /* every job in the same two lanes: the most work for the rules */
    WORKLOAD_COUNT
} workload;

static uint8_t arena[2 * 1024 * 1024];
static uint64_t longest[CALL_COUNT];
static uint32_t deepest;

static void note(uint32_t call, uint64_t instructions, uint32_t stack) {
    longest[call] = instructions > longest[call] ? instructions : longest[call];
    deepest = stack > deepest ? stack : deepest;
}

/* A macro, because the stack is counted from the caller's frame. */
#define MEASURE(call, expression)                                                                  \
    do {                                                                                           \
        board_mark_stack();                                                                        \
        const uint64_t before = board_instructions();                                              \
        (expression);                                                                              \
        const uint64_t spent = board_instructions() - before;                                      \
        note(call, spent, board_stack_used());                                                     \
    } while (0)

static uint32_t some_id(const sqb_planner *planner, warehouse *system) {
    const sqb_result plan = sqb_planner_best(planner);
    return plan.length != 0
               ? sqb_planner_job(planner, plan.order[warehouse_draw(system, plan.length)])->id
               : 0;
}

static void add_order(sqb_planner *planner, warehouse *system, workload kind) {
    sqb_crane_job job = warehouse_order(system);
    uint32_t after[SQB_MAX_AFTER];
    const uint32_t after_count = warehouse_draw(system, 4) == 0 ? SQB_MAX_AFTER : 0;
    for (uint32_t i = 0; i < SQB_MAX_AFTER; i++) {
        after[i] = some_id(planner, system);
    }
    job.priority = warehouse_draw(system, 50) == 0 ? UINT8_MAX : 0;
    if (kind == TIMED) {
        job.release = warehouse_draw(system, 5000000);
        job.due = job.release + 1 + warehouse_draw(system, 15000000);
    } else if (kind == ONE_LANE) {
        job.from = (sqb_location){SQB_LEFT, (uint8_t)(1 + (job.id % 50 == 0)), 1, 1, 0};
        job.to = (sqb_location){SQB_RIGHT, (uint8_t)(1 + (job.id % 70 == 0)), 1, 1, 0};
    }
    MEASURE(ADD, sqb_planner_add(planner, &job, after, after_count));
}

static bool exercise(size_t size, workload kind) {
    const sqb_planner_setup setup = {.crane = &warehouse_crane,
                                     .method = &sqb_method_auto,
                                     .capacity = JOBS,
                                     .overtake_limit = 5};
    warehouse system = {.seed = (uint32_t)size + kind};
    sqb_planner *planner = NULL;
    MEASURE(START, sqb_planner_start(&planner, arena, size, &setup));
    for (uint32_t round = 0; planner != NULL && round < 40; round++) {
        while (sqb_planner_best(planner).length < JOBS) {
            add_order(planner, &system, kind);
        }
        for (uint32_t step = 0; round % 20 == 0 && step < 600000; step += 16) {
            MEASURE(STEP, sqb_planner_step(planner, 16));
        }
        const uint32_t first = some_id(planner, &system);
        const uint32_t second = some_id(planner, &system);
        MEASURE(LINK, sqb_planner_link(planner, first, second));
        MEASURE(CANCEL, sqb_planner_cancel(planner, first));
        const uint32_t next = sqb_planner_next(planner)->id;
        MEASURE(COMMIT, sqb_planner_commit(planner, next));
        MEASURE(DONE, sqb_planner_done(planner, next));
    }
    return planner != NULL;
}

/* Cancels a job in two crowded lanes that is linked to follow some jobs and to precede others. */
static bool cancel_amid_links(uint32_t ahead, uint32_t behind) {
    const sqb_planner_setup setup = {
        .crane = &warehouse_crane, .method = &sqb_method_auto, .capacity = JOBS};
    sqb_crane_job job = {.from = {SQB_LEFT, 1, 1, 1, 0}, .to = {SQB_RIGHT, 1, 1, 1, 0}};
    sqb_planner *planner = NULL;
    sqb_error error = sqb_planner_start(&planner, arena, sizeof arena, &setup);
    for (; job.id < JOBS && error == SQB_OK; job.id++) {
        error = sqb_planner_add(planner, &job, NULL, 0);
    }
    for (uint32_t id = 0; id < ahead; id++) {
        sqb_planner_link(planner, id, ahead);
    }
    for (uint32_t id = JOBS - behind; id < JOBS; id++) {
        sqb_planner_link(planner, ahead, id);
    }
    MEASURE(CANCEL, error = sqb_planner_cancel(planner, ahead));
    return error == SQB_OK;
}

int main(void) {
    static const char *const names[CALL_COUNT] = {"start ",  "add ",  "link ",      "cancel ",
                                                  "commit ", "done ", "step of 16 "};
    bool is_within = cancel_amid_links(2, JOBS / 2) && cancel_amid_links(JOBS / 2, 2) &&
                     cancel_amid_links(1, JOBS - 2) && cancel_amid_links(2, JOBS - 3) &&
                     cancel_amid_links(JOBS - 3, 2);
    for (workload kind = MIXED; kind < WORKLOAD_COUNT; kind++) {
        is_within = is_within && exercise(64 * 1024, kind) && exercise(sizeof arena, kind);
    }
    for (uint32_t call = 0; call < CALL_COUNT; call++) {
        board_print(names[call]);
        board_print_number((int64_t)longest[call]);
        board_print(" instructions\n");
        is_within = is_within && longest[call] <= MOST_INSTRUCTIONS;
    }
    board_print("stack ");
    board_print_number(deepest);
    board_print(" bytes\n");
    return is_within && deepest <= MOST_STACK ? 0 : 1;
}
