/* sqb_method_local and sqb_method_window: fill the duals, then improve the first order for ever. */
#include "../bound/duals.h"
#include "../improve/local.h"
#include "../improve/resolver.h"
#include "../solver/method.h"

typedef struct improver {
    sqb_guide *duals;
    void *part;
} improver;
SQB_STATE_BYTES(improver, 16);

static void *open_local(sqb_task *task, sqb_arena *arena) {
    improver *method = SQB_CARVE_STATE(arena, improver);
    sqb_guide *duals = sqb_duals_open(task->model, task->best, arena);
    sqb_local *local = sqb_local_open(task, duals, arena);
    return local != NULL ? memcpy(method, &(improver){duals, local}, sizeof *method) : NULL;
}

static sqb_effort advance_local(void *state) {
    const improver *method = state;
    const sqb_effort effort = sqb_duals_advance(method->duals);
    return effort != SQB_DONE ? effort : sqb_local_advance(method->part);
}

const sqb_method sqb_method_local = {
    .open = open_local,
    .advance = advance_local,
    .honours_windows = true,
};

static void *open_window(sqb_task *task, sqb_arena *arena) {
    improver *method = SQB_CARVE_STATE(arena, improver);
    sqb_guide *duals = sqb_duals_open(task->model, task->best, arena);
    sqb_resolver *resolver = sqb_resolver_open(task, duals, arena);
    return resolver != NULL ? memcpy(method, &(improver){duals, resolver}, sizeof *method) : NULL;
}

static sqb_effort advance_window(void *state) {
    const improver *method = state;
    const sqb_effort effort = sqb_duals_advance(method->duals);
    return effort != SQB_DONE ? effort : sqb_resolver_advance(method->part);
}

const sqb_method sqb_method_window = {.open = open_window, .advance = advance_window};
