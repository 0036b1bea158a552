/* What the programs that measure calls share: the tally, a restart, and the lists of jobs. */
#include "calls.h"

#include "seqbeam/stops.h"

#include <string.h>

#define MOST_INSTRUCTIONS 100000U
#define MOST_STACK 768U
#define MOST_CALLS 24U

static struct {
    const char *name;
    uint64_t longest;
} calls[MOST_CALLS];
static uint32_t call_count;
static uint32_t deepest;

void note_call(const char *name, uint64_t instructions, uint32_t stack) {
    uint32_t call = 0;
    while (call < call_count && strcmp(calls[call].name, name) != 0) {
        call++;
    }
    call_count += call == call_count;
    calls[call].name = name;
    calls[call].longest = instructions > calls[call].longest ? instructions : calls[call].longest;
    deepest = stack > deepest ? stack : deepest;
}

bool report_calls(void) {
    bool is_within = deepest <= MOST_STACK;
    for (uint32_t call = 0; call < call_count; call++) {
        board_print(calls[call].name);
        board_print(" ");
        board_print_number((int64_t)calls[call].longest);
        board_print(" instructions\n");
        is_within = is_within && calls[call].longest <= MOST_INSTRUCTIONS;
    }
    board_print("stack ");
    board_print_number(deepest);
    board_print(" bytes\n");
    return is_within;
}

bool start_on(const rig *bench, sqb_planner **planner) {
    sqb_error error = SQB_OK;
    MEASURE("start", error = sqb_planner_start_with(planner, bench->arena, bench->arena_size,
                                                    bench->setup, bench->search));
    return error == SQB_OK;
}

bool lose_power(const rig *bench, sqb_planner **planner) {
    sqb_restoring restoring = {.image = bench->image};
    sqb_error error = SQB_OK;
    uint32_t number = 0;
    MEASURE("save",
            error = sqb_planner_save(*planner, bench->image, bench->image_size, &restoring.size));
    if (!start_on(bench, planner)) {
        return false;
    }
    MEASURE("check_image",
            sqb_planner_check_image(*planner, bench->image, restoring.size, &number));
    while (error == SQB_OK && !restoring.is_complete) {
        MEASURE("restore", error = sqb_planner_restore(*planner, &restoring));
    }
    return error == SQB_OK;
}

uint32_t some_id(const sqb_planner *planner, warehouse *system) {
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
    MEASURE("add", sqb_planner_add(planner, &job, after, after_count));
}

void fill_up(sqb_planner *planner, warehouse *system, workload kind) {
    while (sqb_planner_best(planner).length < JOBS) {
        add_order(planner, system, kind);
    }
}

/* The job is in two crowded lanes, and is linked to follow some jobs and to precede others. */
static bool cancel_between(sqb_planner *planner, uint32_t ahead, uint32_t behind) {
    sqb_crane_job job = {.from = {SQB_LEFT, 1, 1, 1, 0}, .to = {SQB_RIGHT, 1, 1, 1, 0}};
    sqb_error error = SQB_OK;
    for (; job.id < JOBS && error == SQB_OK; job.id++) {
        error = sqb_planner_add(planner, &job, NULL, 0);
    }
    for (uint32_t id = 0; id < ahead; id++) {
        sqb_planner_link(planner, id, ahead);
    }
    for (uint32_t id = JOBS - behind; id < JOBS; id++) {
        sqb_planner_link(planner, ahead, id);
    }
    MEASURE("cancel", error = sqb_planner_cancel(planner, ahead));
    return error == SQB_OK;
}

bool cancel_amid_links(void *arena, size_t size, const sqb_search *search) {
    static const uint32_t shapes[][2] = {
        {2, JOBS / 2}, {JOBS / 2, 2}, {1, JOBS - 2}, {2, JOBS - 3}, {JOBS - 3, 2}};
    const sqb_planner_setup setup = {
        .crane = &warehouse_crane, .method = &sqb_method_auto, .capacity = JOBS};
    bool is_well = true;
    for (size_t i = 0; is_well && i < sizeof shapes / sizeof *shapes; i++) {
        sqb_planner *planner = NULL;
        is_well = sqb_planner_start_with(&planner, arena, size, &setup, search) == SQB_OK &&
                  cancel_between(planner, shapes[i][0], shapes[i][1]);
    }
    return is_well;
}
