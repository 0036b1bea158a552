/* Every method begins from the same checked model and the same first order.
 *
 *     check the time windows, if there are any                         CHECK_WINDOWS
 *     check the costs and precedences, and copy them                   LOAD
 *     find a first order, or a cycle                                   FIRST_ORDER
 *     close the precedences                                            CLOSE
 *     lay the method out                                               OPEN
 *     let it search, until it is done or the order is proved           SEARCH
 *
 * The method is opened afresh in two cases. Once an order is on time, the precedences that
 * the windows imply are added (IMPLY) and closed. And if no order proves to be within the largest
 * total, it searches again with free arcs, to tell "too dear" from "infeasible". */
#include "course.h"

#include "../time/implied.h"
#include "../time/time_windows.h"

static const sqb_tariff TO_OPEN_A_METHOD = {.once = 10240, .each = 32};

static sqb_effort check_window(sqb_course *course, sqb_fault *fault) {
    const sqb_problem *problem = course->model.problem;
    sqb_check_window(problem, course->windows_checked++, fault);
    if (course->windows_checked == problem->node_count) {
        course->phase = SQB_COURSE_LOAD;
    }
    return SQB_EFFORT_CALL;
}

static sqb_effort load(sqb_course *course, sqb_fault *fault) {
    const sqb_effort effort = sqb_load_advance(&course->load, &course->model, fault);
    if (effort != SQB_DONE) {
        return effort;
    }
    course->phase = SQB_COURSE_FIRST_ORDER;
    return SQB_EFFORT_CALL;
}

static sqb_effort find_first_order(sqb_course *course, sqb_fault *fault) {
    const sqb_effort effort = sqb_first_order_advance(&course->first, &course->model, fault);
    if (effort != SQB_DONE) {
        return effort;
    }
    sqb_model_offer(&course->model, course->task.best, course->first.order);
    course->phase = SQB_COURSE_CLOSE;
    return sqb_offer_effort(&course->model);
}

static sqb_effort close_precedences(sqb_course *course) {
    const sqb_effort effort =
        sqb_closure_advance(&course->closure, &course->model, course->task.best->order);
    if (effort != SQB_DONE) {
        return effort;
    }
    course->phase = SQB_COURSE_OPEN;
    return SQB_EFFORT_CALL;
}

static sqb_effort open_method(sqb_course *course) {
    sqb_arena room = course->room;
    course->search = course->method->open(&course->task, &room);
    course->phase = SQB_COURSE_SEARCH;
    return sqb_charge(TO_OPEN_A_METHOD, course->model.size);
}

static void make_arcs_free(sqb_model *model) {
    model->ignores_costs = true;
    model->table = NULL;
    model->arc_effort = SQB_EFFORT_FUNCTION_ARC;
    model->windows = NULL;
}

/* No order is within the largest total: either every order is too dear, or there is none. */
static sqb_effort settle_beyond(sqb_course *course, sqb_fault *fault) {
    sqb_incumbent *best = course->task.best;
    if (best->merit.forbidden_arcs == 0) {
        fault->error = SQB_ERROR_TOTAL_TOO_LARGE;
        return SQB_DONE;
    }
    if (course->model.ignores_costs) {
        best->lower_bound = SQB_NO_ORDER;
        return SQB_DONE;
    }
    best->lower_bound = 0;
    make_arcs_free(&course->model);
    course->phase = SQB_COURSE_OPEN;
    return SQB_EFFORT_CALL;
}

static sqb_effort search(sqb_course *course, sqb_fault *fault) {
    const sqb_incumbent *best = course->task.best;
    const sqb_effort effort =
        course->search != NULL ? course->method->advance(course->search) : SQB_DONE;
    const bool is_beyond = best->lower_bound >= SQB_BEYOND ||
                           (course->model.ignores_costs && best->merit.forbidden_arcs == 0);
    return is_beyond && !sqb_incumbent_is_settled(best) ? settle_beyond(course, fault) : effort;
}

static bool implying_is_due(const sqb_course *course) {
    return course->model.windows != NULL && course->rows_implied == 0 &&
           (course->phase == SQB_COURSE_OPEN || course->phase == SQB_COURSE_SEARCH) &&
           sqb_incumbent_is_valid(course->task.best);
}

static sqb_effort imply_precedences(sqb_course *course) {
    const uint32_t position = course->rows_implied++;
    if (course->rows_implied == course->model.size) {
        course->closure.cursor = 0;
        course->phase = SQB_COURSE_CLOSE;
    }
    return sqb_add_implied_predecessors(&course->model, course->task.best->order, position);
}

sqb_effort sqb_course_advance(sqb_solver *solver) {
    sqb_course *course = solver->course;
    if (implying_is_due(course)) {
        course->phase = SQB_COURSE_IMPLY;
    }
    switch (course->phase) {
    case SQB_COURSE_CHECK_WINDOWS:
        return check_window(course, &solver->fault);
    case SQB_COURSE_LOAD:
        return load(course, &solver->fault);
    case SQB_COURSE_FIRST_ORDER:
        return find_first_order(course, &solver->fault);
    case SQB_COURSE_CLOSE:
        return close_precedences(course);
    case SQB_COURSE_OPEN:
        return open_method(course);
    case SQB_COURSE_SEARCH:
        return search(course, &solver->fault);
    case SQB_COURSE_IMPLY:
        return imply_precedences(course);
    }
    return SQB_DONE;
}
