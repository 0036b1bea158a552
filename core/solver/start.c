/* Checks the arguments of a solve and lays it out. The arena holds, from the front:
 *
 *     the best order | the solver | the model | the course | a copy of the costs | the method */
#include "course.h"

/* The minimum arena lets a method search when no more nodes than this are undecided at once. */
#define UNDECIDED_IN_MINIMUM 64U
/* In nodes. The copy of a larger matrix would fall out of a processor's cache, and gain nothing. */
#define LARGEST_COPIED_MATRIX 2048U

static sqb_error check(const sqb_problem *problem, const sqb_method *method,
                       const sqb_options *options, sqb_fault *fault) {
    if (sqb_problem_check(problem, fault) != SQB_OK) {
        return fault->error;
    }
    if (method == NULL || (options->flags & ~SQB_NO_DOMINANCE) != 0) {
        fault->error = SQB_ERROR_ARGUMENT;
    } else if (problem->windows != NULL && !method->honours_windows) {
        fault->error = SQB_ERROR_WINDOWS_UNSUPPORTED;
    } else if (options->bound != NULL &&
               (method->takes_bound == NULL || !method->takes_bound(options->bound))) {
        fault->error = SQB_ERROR_BOUND_UNSUPPORTED;
    }
    return fault->error;
}

static void describe(sqb_model *model, const sqb_problem *problem) {
    model->problem = problem;
    model->windows = problem->windows;
    model->start = problem->start;
    model->end = sqb_problem_ends_at_node(problem) ? problem->end : (sqb_node)problem->node_count;
    model->size = sqb_problem_path_length(problem);
    model->undecided = sqb_min(model->size, UNDECIDED_IN_MINIMUM);
    model->arc_effort = problem->cost != NULL ? SQB_EFFORT_FUNCTION_ARC : SQB_EFFORT_MATRIX_ARC;
}

/* Carves all that comes before the method's room. Returns NULL where sqb_carve does. */
static sqb_solver *lay_out(sqb_arena *arena, const sqb_problem *problem,
                           const sqb_options *options) {
    sqb_course draft = {0};
    describe(&draft.model, problem);
    const uint32_t size = draft.model.size;
    sqb_solver *solver = sqb_solver_lay_out(arena, problem->node_count, size, options->fault);
    sqb_model_lay_out(&draft.model, arena, size);
    sqb_closure_lay_out(&draft.closure, arena, size);
    sqb_course *course = SQB_PLACE(arena, sqb_course, &draft);
    if (course == NULL) {
        return NULL;
    }
    solver->course = course;
    solver->advance = sqb_course_advance;
    course->phase = problem->windows != NULL ? SQB_COURSE_CHECK_WINDOWS : SQB_COURSE_LOAD;
    course->task = (sqb_task){.model = &course->model,
                              .best = &solver->best,
                              .bound = options->bound,
                              .random = {options->seed},
                              .flags = options->flags};
    /* Neither array has its real use until the first order is complete. */
    course->first.order = solver->best.order;
    course->first.waiting = course->model.count_before;
    course->first.given = options->initial_order;
    return solver;
}

/* Runs the whole layout on an arena that only measures. The arguments have been checked. */
static uint32_t least_room(const sqb_problem *problem, const sqb_method *method,
                           const sqb_options *options) {
    sqb_arena trial = {0};
    lay_out(&trial, problem, options);
    sqb_model shape = {0};
    describe(&shape, problem);
    shape.words = sqb_words_for(shape.size);
    sqb_task task = {.model = &shape, .bound = options->bound, .flags = options->flags};
    method->open(&task, &trial);
    return sqb_min(trial.used, UINT32_MAX - SQB_ARENA_PADDING);
}

size_t sqb_arena_minimum(const sqb_problem *problem, const sqb_method *method,
                         const sqb_options *options) {
    options = sqb_options_or_default(options);
    sqb_fault fault = {0};
    const bool is_sound = check(problem, method, options, &fault) == SQB_OK;
    return is_sound ? least_room(problem, method, options) + SQB_ARENA_PADDING : 0;
}

/* The copy may take half of what is spare; the method has better use for the rest. */
static void copy_costs_if_room(sqb_model *model, sqb_arena *arena, uint32_t spare) {
    const uint32_t cells = model->size * model->size;
    const bool is_worth_it = model->size <= LARGEST_COPIED_MATRIX || model->problem->cost != NULL;
    if (is_worth_it && cells <= spare / (2 * sizeof *model->table)) {
        model->table = SQB_CARVE(arena, uint32_t, cells);
        model->arc_effort = SQB_EFFORT_TABLE_ARC;
    }
}

sqb_error sqb_start(sqb_solver **solver, void *arena, size_t arena_size, const sqb_problem *problem,
                    const sqb_method *method, const sqb_options *options) {
    options = sqb_options_or_default(options);
    sqb_fault fault = {0};
    if (solver != NULL) {
        *solver = NULL;
    }
    if (solver == NULL || (arena == NULL && arena_size != 0)) {
        fault.error = SQB_ERROR_ARGUMENT;
    } else if (check(problem, method, options, &fault) == SQB_OK) {
        sqb_arena room = sqb_arena_over(arena, arena_size);
        const uint32_t least = least_room(problem, method, options);
        fault.arena_needed = least + SQB_ARENA_PADDING;
        if (room.size < least) {
            fault.error = SQB_ERROR_ARENA_TOO_SMALL;
        } else {
            *solver = lay_out(&room, problem, options);
            SQB_ASSERT(*solver != NULL);
            sqb_course *course = (*solver)->course;
            copy_costs_if_room(&course->model, &room, room.size - least);
            course->method = method;
            course->room = room;
        }
    }
    return sqb_report(options->fault, &fault);
}

sqb_error sqb_solve(sqb_result *result, void *arena, size_t arena_size, const sqb_problem *problem,
                    const sqb_method *method, const sqb_options *options, uint64_t work) {
    sqb_solver *solver = NULL;
    const sqb_error error =
        sqb_start(result != NULL ? &solver : NULL, arena, arena_size, problem, method, options);
    return sqb_solve_started(result, solver, error, work);
}
