#include "support/prepared.h"

#include "support/testing.h"

static sqb_task *given;

static void *take_task(sqb_task *task, sqb_arena *arena) {
    given = arena->base != NULL ? task : NULL;
    return NULL;
}

sqb_task *prepare_task(const sqb_problem *problem) {
    static const sqb_method probe = {.open = take_task, .honours_windows = true};
    static uint8_t memory[256 * 1024];
    sqb_result result;
    assert_int_equal(sqb_solve(&result, memory, sizeof memory, problem, &probe, NULL, 0), SQB_OK);
    return given;
}
