/* sqb_method_local and sqb_method_window: fill the duals, then improve the first order for ever. */
#include "../bound/duals.h"
#include "../improve/local.h"
#include "../improve/resolver.h"
#include "../solver/method.h"

typedef struct improver {
    sqb_guide *duals;
    void *search;
} improver;
SQB_STATE_BYTES(improver, 16);

/* The search is carved last, so if it fits, so does the rest. */
static improver *complete(improver *method, sqb_guide *duals, void *search) {
    if (search == NULL) {
        return NULL;
    }
    *method = (improver){duals, search};
    return method;
}

static void *open_local(sqb_task *task, sqb_arena *arena) {
    improver *method = SQB_CARVE_STATE(arena, improver);
    sqb_guide *duals = sqb_duals_open(task->model, task->best, arena);
    return complete(method, duals, sqb_local_open(task, duals, arena));
}

static sqb_effort advance_local(void *state) {
    const improver *method = state;
    const sqb_effort effort = sqb_duals_advance(method->duals);
    return effort != SQB_DONE ? effort : sqb_local_advance(method->search);
}

const sqb_method sqb_method_local = {
    .open = open_local,
    .advance = advance_local,
    .honours_windows = true,
};

static void *open_resolver(sqb_task *task, sqb_arena *arena) {
    improver *method = SQB_CARVE_STATE(arena, improver);
    sqb_guide *duals = sqb_duals_open(task->model, task->best, arena);
    return complete(method, duals, sqb_resolver_open(task, duals, arena));
}

static sqb_effort advance_resolver(void *state) {
    const improver *method = state;
    const sqb_effort effort = sqb_duals_advance(method->duals);
    return effort != SQB_DONE ? effort : sqb_resolver_advance(method->search);
}

/* Its "window" is a stretch of the order, and has nothing to do with time. */
const sqb_method sqb_method_window = {.open = open_resolver, .advance = advance_resolver};
