/* sqb_method_ants is the colony alone. In sqb_method_ants_apc the colony lives in a subproblem of
 * all the nodes, whose artificial precedences change:
 *
 *     for ever:
 *         choose the artificial precedences, at first none      CHOOSE
 *         close the subproblem under them                       CLOSE
 *         until a new choice is due:
 *             send out an ant, and offer the best order so far  SEARCH
 *             learn from the ant's order                        LEARN */
#include "../solver/method.h"
#include "artificial.h"
#include "colony.h"
#include "seqbeam/published.h"

static const sqb_tariff TO_LEARN_FROM_AN_ORDER = {.each = 120}; /* by the node */

static void *open_ants(sqb_task *task, sqb_arena *arena) {
    return sqb_colony_open(task->model, task->best, &task->random, arena);
}

/* The colony is done after each ant, but the method never is. */
static sqb_effort advance_ants(void *state) {
    return sqb_max(sqb_colony_advance(state), SQB_EFFORT_CALL);
}

const sqb_method sqb_method_ants = {.open = open_ants, .advance = advance_ants};

typedef enum restricted_phase {
    CHOOSE,
    CLOSE,
    SEARCH,
    LEARN
} restricted_phase;

typedef struct restricted_ants {
    sqb_artificial artificial;
    sqb_task *task;
    sqb_subproblem *subproblem;
    sqb_colony *colony;
    sqb_node *order; /* scratch */
    restricted_phase phase;
} restricted_ants;
SQB_STATE_BYTES(restricted_ants, 184);

static void *open_restricted(sqb_task *task, sqb_arena *arena) {
    const sqb_model *model = task->model;
    restricted_ants *ants = SQB_CARVE_STATE(arena, restricted_ants);
    sqb_subproblem *subproblem = sqb_subproblem_open(model, model->size, arena);
    int32_t *support = SQB_CARVE(arena, int32_t, model->size * model->size);
    sqb_node *order = SQB_CARVE(arena, sqb_node, model->size);
    if (ants == NULL || subproblem == NULL) {
        sqb_colony_open(model, task->best, &task->random, arena); /* only to be measured */
        return NULL;
    }
    ants->colony = sqb_colony_open(&subproblem->model, &subproblem->best, &task->random, arena);
    if (ants->colony == NULL) {
        return NULL;
    }
    sqb_subproblem_add_table(subproblem, arena, sqb_arena_left(arena));
    sqb_subproblem_take(subproblem, task->best->order);
    sqb_artificial_begin(&ants->artificial, subproblem, support);
    ants->task = task;
    ants->subproblem = subproblem;
    ants->order = order;
    ants->phase = CHOOSE;
    return ants;
}

static sqb_effort choose(restricted_ants *ants) {
    const sqb_effort effort = sqb_artificial_advance(&ants->artificial);
    if (effort != SQB_DONE) {
        return effort;
    }
    sqb_subproblem_restrict(ants->subproblem, ants->artificial.active, ants->artificial.count);
    ants->phase = CLOSE;
    return SQB_EFFORT_CALL;
}

static sqb_effort close_subproblem(restricted_ants *ants) {
    const sqb_effort effort = sqb_subproblem_close(ants->subproblem);
    if (effort != SQB_DONE) {
        return effort;
    }
    ants->phase = SEARCH;
    return SQB_EFFORT_CALL;
}

/* The subproblem's lower bound is true of the whole: it was found before any artificial pair. */
static sqb_effort search(restricted_ants *ants) {
    const sqb_effort effort = sqb_colony_advance(ants->colony);
    if (effort != SQB_DONE) {
        return effort;
    }
    const sqb_task *task = ants->task;
    sqb_subproblem_write_best(ants->subproblem, ants->order);
    sqb_model_offer(task->model, task->best, ants->order);
    sqb_incumbent_raise_bound(task->best, ants->subproblem->best.lower_bound);
    ants->phase = LEARN;
    return sqb_offer_effort(task->model);
}

static sqb_effort learn(restricted_ants *ants) {
    const sqb_model *model = &ants->subproblem->model;
    const sqb_node *order = sqb_colony_order(ants->colony);
    if (sqb_artificial_learn(&ants->artificial, order, sqb_colony_cost(model, order))) {
        sqb_colony_refresh(ants->colony);
        ants->phase = CHOOSE;
    } else {
        ants->phase = SEARCH;
    }
    return sqb_charge(TO_LEARN_FROM_AN_ORDER, model->size);
}

static sqb_effort advance_restricted(void *state) {
    restricted_ants *ants = state;
    switch (ants->phase) {
    case CHOOSE:
        return choose(ants);
    case CLOSE:
        return close_subproblem(ants);
    case SEARCH:
        return search(ants);
    case LEARN:
        return learn(ants);
    }
    return SQB_DONE;
}

const sqb_method sqb_method_ants_apc = {.open = open_restricted, .advance = advance_restricted};
