/* sqb_method_ants, and sqb_method_ants_apc, whose colony lives in a copy of the problem. */
#include "../solver/method.h"
#include "artificial.h"
#include "colony.h"
#include "seqbeam/published.h"

static void *open_ants(sqb_task *task, sqb_arena *arena) {
    return sqb_colony_open(task->model, task->best, &task->random, arena);
}

static sqb_effort advance_ants(void *state) {
    return sqb_max(sqb_colony_advance(state), SQB_EFFORT_CALL);
}

const sqb_method sqb_method_ants = {.open = open_ants, .advance = advance_ants};

enum {
    CHOOSE,
    CLOSE,
    SEARCH,
    LEARN
};

typedef struct restricted_ants {
    sqb_artificial artificial;
    sqb_task *task;
    sqb_part *part;
    sqb_colony *colony;
    sqb_node *order;
    uint8_t phase;
} restricted_ants;
SQB_STATE_BYTES(restricted_ants, 184);

static void *open_restricted(sqb_task *task, sqb_arena *arena) {
    const sqb_model *model = task->model;
    restricted_ants *ants = SQB_CARVE_STATE(arena, restricted_ants);
    sqb_part *part = sqb_part_open(model, model->size, arena);
    int32_t *support = SQB_CARVE(arena, int32_t, model->size * model->size);
    sqb_node *order = SQB_CARVE(arena, sqb_node, model->size);
    sqb_colony *colony =
        sqb_colony_open(part != NULL ? &part->model : model,
                        part != NULL ? &part->best : task->best, &task->random, arena);
    if (ants == NULL || part == NULL || colony == NULL) {
        return NULL;
    }
    sqb_part_add_table(part, arena, sqb_arena_left(arena));
    sqb_part_take(part, task->best->order);
    sqb_artificial_begin(&ants->artificial, part, support);
    ants->task = task;
    ants->part = part;
    ants->colony = colony;
    ants->order = order;
    return ants;
}

/* The part's lower bound is true of the whole: it was found before any artificial precedence. */
static sqb_effort report(restricted_ants *ants) {
    const sqb_task *task = ants->task;
    sqb_part_write_best(ants->part, ants->order);
    sqb_model_offer(task->model, task->best, ants->order);
    sqb_incumbent_raise_bound(task->best, ants->part->best.lower_bound);
    return sqb_offer_effort(task->model);
}

static sqb_effort learn(restricted_ants *ants) {
    const sqb_model *model = &ants->part->model;
    const sqb_node *order = sqb_colony_order(ants->colony);
    if (sqb_artificial_learn(&ants->artificial, order, sqb_colony_length(model, order))) {
        sqb_colony_refresh(ants->colony);
        ants->phase = CHOOSE;
    } else {
        ants->phase = SEARCH;
    }
    return 120 * model->size;
}

static sqb_effort advance_restricted(void *state) {
    restricted_ants *ants = state;
    if (ants->phase == LEARN) {
        return learn(ants);
    }
    const sqb_effort effort = ants->phase == CHOOSE  ? sqb_artificial_advance(&ants->artificial)
                              : ants->phase == CLOSE ? sqb_part_close(ants->part)
                                                     : sqb_colony_advance(ants->colony);
    if (effort != SQB_DONE) {
        return effort;
    }
    if (ants->phase == CHOOSE) {
        sqb_part_restrict(ants->part, ants->artificial.active, ants->artificial.count);
    }
    return ++ants->phase == LEARN ? report(ants) : SQB_EFFORT_CALL;
}

const sqb_method sqb_method_ants_apc = {.open = open_restricted, .advance = advance_restricted};
