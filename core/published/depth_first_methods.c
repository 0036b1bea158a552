/* sqb_method_dfs, sqb_method_lds, sqb_method_bidirectional and sqb_method_recursive. */
#include "../solver/method.h"
#include "depth_first.h"
#include "pattern.h"
#include "polish.h"
#include "seqbeam/published.h"

#define EFFORT_A_TURN (UINT32_C(1) << 24)

enum {
    FORWARD,
    BACKWARD,
    DIRECTIONS
};

typedef struct tree_method {
    sqb_model reversed;
    sqb_depth_first *searches[DIRECTIONS]; /* the backward one may be NULL */
    sqb_polish *polish;                    /* may be NULL */
    const sqb_incumbent *best;
    uint32_t polished_revision;
    uint32_t turn_effort;
    uint32_t direction;
    bool is_polishing;
} tree_method;
SQB_STATE_BYTES(tree_method, 144);

typedef struct tree_plan {
    const sqb_bound *bound;
    uint32_t flags;
    uint32_t directions;
} tree_plan;

static uint32_t least_for_searches(const sqb_task *task, const tree_plan *plan) {
    sqb_arena trial = {0};
    for (uint32_t i = 0; i < plan->directions; i++) {
        sqb_depth_first_open(task->model, task->best, plan->bound, plan->flags, &trial);
    }
    return trial.used;
}

static void *open_tree(const sqb_task *task, const tree_plan *plan, sqb_arena *arena) {
    tree_method *method = SQB_CARVE_STATE(arena, tree_method);
    const uint32_t least = least_for_searches(task, plan);
    sqb_polish *polish = NULL;
    if (plan->bound->comes_with_3_opt) {
        const uint32_t size = arena->size;
        arena->size -= sqb_min(least, sqb_arena_left(arena));
        polish = sqb_polish_open(task->model, task->best, arena);
        arena->size = size;
    }
    if (method == NULL || sqb_arena_left(arena) < least) {
        sqb_carve(arena, 1, least);
        return NULL;
    }
    sqb_model_reverse(&method->reversed, task->model);
    for (uint32_t i = 0; i < plan->directions; i++) {
        sqb_arena room = sqb_arena_split(arena, sqb_arena_left(arena) / (plan->directions - i));
        method->searches[i] = sqb_depth_first_open(i == FORWARD ? task->model : &method->reversed,
                                                   task->best, plan->bound, plan->flags, &room);
    }
    method->polish = polish;
    method->best = task->best;
    return method->searches[FORWARD] != NULL ? method : NULL;
}

static sqb_effort polish_incumbent(tree_method *method) {
    const sqb_effort effort = sqb_polish_advance(method->polish);
    if (effort != SQB_DONE) {
        return effort;
    }
    const bool is_new =
        !method->is_polishing && method->polished_revision != method->best->revision;
    method->is_polishing = is_new;
    method->polished_revision = method->best->revision;
    if (is_new) {
        sqb_polish_load(method->polish, method->best->order);
    }
    return is_new ? SQB_EFFORT_CALL : SQB_DONE;
}

static sqb_effort advance_tree(void *state) {
    tree_method *method = state;
    sqb_effort effort = method->polish != NULL ? polish_incumbent(method) : SQB_DONE;
    if (effort != SQB_DONE) {
        return effort;
    }
    effort = sqb_depth_first_advance(method->searches[method->direction]);
    method->turn_effort += effort;
    if (method->turn_effort >= EFFORT_A_TURN && method->searches[BACKWARD] != NULL) {
        method->turn_effort = 0;
        method->direction = method->direction == FORWARD ? BACKWARD : FORWARD;
    }
    return effort;
}

static const sqb_bound *chosen_bound(const sqb_task *task) {
    return task->bound != NULL ? task->bound : &sqb_bound_io;
}

static void *open_dfs(sqb_task *task, sqb_arena *arena) {
    return open_tree(task, &(tree_plan){chosen_bound(task), task->flags, 1}, arena);
}

static void *open_lds(sqb_task *task, sqb_arena *arena) {
    const uint32_t flags = task->flags | SQB_LIMIT_DISCREPANCIES;
    return open_tree(task, &(tree_plan){chosen_bound(task), flags, 1}, arena);
}

static void *open_bidirectional(sqb_task *task, sqb_arena *arena) {
    return open_tree(task, &(tree_plan){&sqb_bound_pattern, task->flags, DIRECTIONS}, arena);
}

static void *open_recursive(sqb_task *task, sqb_arena *arena) {
    return open_tree(task, &(tree_plan){&sqb_bound_nested_patterns, task->flags, 1}, arena);
}

static bool is_any(const sqb_bound *bound) {
    (void)bound;
    return true;
}

static bool is_pattern(const sqb_bound *bound) {
    return bound == &sqb_bound_pattern;
}

const sqb_method sqb_method_dfs = {
    .open = open_dfs, .advance = advance_tree, .takes_bound = is_any};

const sqb_method sqb_method_lds = {
    .open = open_lds, .advance = advance_tree, .takes_bound = is_any};

const sqb_method sqb_method_bidirectional = {
    .open = open_bidirectional, .advance = advance_tree, .takes_bound = is_pattern};

const sqb_method sqb_method_recursive = {
    .open = open_recursive, .advance = advance_tree, .takes_bound = is_pattern};
