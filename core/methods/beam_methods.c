/* sqb_method_beam and sqb_method_full_beam: fill the guide, then widen. They differ only in the
 * expanders that they link, and so in what they accept. */
#include "../beam/widening.h"
#include "../solver/method.h"

typedef struct beam_method {
    sqb_widening widening;
    const sqb_bound *unfilled; /* the bound, until its guide is filled */
} beam_method;
SQB_STATE_BYTES(beam_method, 80);

static void *open_beam(sqb_task *task, sqb_arena *arena) {
    const sqb_bound *bound = task->bound != NULL ? task->bound : &sqb_bound_io;
    beam_method draft = {.widening = {.expand = sqb_expand_plain, .flags = task->flags},
                         .unfilled = bound};
    draft.widening.guide = bound->open(task->model, task->best, arena);
    beam_method *method = SQB_CARVE_STATE(arena, beam_method);
    sqb_widening_lay_out(&draft.widening, task->model, arena);
    if (method != NULL) {
        *method = draft;
    }
    return method;
}

static sqb_effort advance_beam(void *state) {
    beam_method *method = state;
    if (method->unfilled != NULL) {
        const sqb_effort effort = method->unfilled->advance(method->widening.guide);
        if (effort != SQB_DONE) {
            return effort;
        }
        method->unfilled = NULL;
    }
    return sqb_widening_advance(&method->widening);
}

static bool is_incremental(const sqb_bound *bound) {
    return !bound->has_estimate && !bound->is_depth_first_only;
}

const sqb_method sqb_method_beam = {
    .open = open_beam,
    .advance = advance_beam,
    .takes_bound = is_incremental,
};

static void *open_full_beam(sqb_task *task, sqb_arena *arena) {
    beam_method *method = open_beam(task, arena);
    if (method != NULL && method->widening.guide != NULL) {
        method->widening.expand = sqb_expander_for(method->widening.guide);
    }
    return method;
}

const sqb_method sqb_method_full_beam = {
    .open = open_full_beam,
    .advance = advance_beam,
    .takes_bound = sqb_bound_is_guide,
    .honours_windows = true,
};
