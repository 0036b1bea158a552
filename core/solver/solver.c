/* The life cycle: a step runs pieces until its grant is spent. What the last piece overdraws stays
 * in `spent`, so the next step pays it back, and only the total of the grants matters. */
#include "solver.h"

sqb_solver *sqb_solver_lay_out(sqb_arena *arena, uint32_t order_length, uint32_t order_room,
                               sqb_fault *callers_fault) {
    SQB_ASSERT(order_length <= order_room);
    /* First, and not cleared, so that the last solve's order can be the next one's warm start. */
    sqb_node *order = SQB_CARVE(arena, sqb_node, order_room);
    sqb_solver *solver = SQB_CARVE_STATE(arena, sqb_solver);
    if (solver == NULL) {
        return NULL;
    }
    arena->peak = &solver->arena_peak;
    solver->best.order = order;
    sqb_incumbent_clear(&solver->best);
    solver->order_length = order_length;
    solver->callers_fault = callers_fault;
    return solver;
}

const sqb_options *sqb_options_or_default(const sqb_options *options) {
    static const sqb_options all_default = {0};
    return options != NULL ? options : &all_default;
}

void sqb_solver_note_piece(sqb_solver *solver, sqb_effort effort) {
    solver->spent += sqb_units_for(effort);
    SQB_ASSERT(solver->best.lower_bound <= solver->best.ceiling);
    solver->finished = effort == SQB_DONE || solver->fault.error != SQB_OK ||
                       sqb_incumbent_is_settled(&solver->best);
}

sqb_error sqb_report(sqb_fault *callers_fault, const sqb_fault *fault) {
    if (callers_fault != NULL) {
        *callers_fault = *fault;
    }
    return fault->error;
}

sqb_error sqb_step(sqb_solver *solver, uint64_t work) {
    if (solver == NULL) {
        return SQB_ERROR_ARGUMENT;
    }
    solver->granted = sqb_add_units(solver->granted, work);
    while (!solver->finished && solver->spent < solver->granted) {
        sqb_solver_note_piece(solver, solver->advance(solver));
    }
    return solver->fault.error != SQB_OK ? sqb_report(solver->callers_fault, &solver->fault)
                                         : SQB_OK;
}

bool sqb_finished(const sqb_solver *solver) {
    return solver == NULL || solver->finished;
}

sqb_result sqb_best(const sqb_solver *solver) {
    sqb_result result = {.status = SQB_UNKNOWN};
    if (solver == NULL) {
        return result;
    }
    const sqb_incumbent *best = &solver->best;
    result.work = solver->spent;
    result.arena_used = solver->arena_peak + SQB_ARENA_PADDING;
    if (best->lower_bound == SQB_NO_ORDER) {
        result.status = SQB_INFEASIBLE;
        return result;
    }
    result.lower_bound = best->lower_bound;
    if (best->merit.forbidden_arcs != 0) {
        return result;
    }
    result.order = best->order + solver->order_offset;
    result.length = solver->order_length;
    result.cost = best->merit.cost;
    result.lateness = best->merit.lateness;
    if (result.lateness != 0) {
        result.status = SQB_LATE;
        result.is_least_late = best->is_least_late;
    } else {
        result.status = sqb_incumbent_is_settled(best) ? SQB_OPTIMAL : SQB_FEASIBLE;
    }
    return result;
}

sqb_error sqb_solve_started(sqb_result *result, sqb_solver *solver, sqb_error error,
                            uint64_t work) {
    if (error == SQB_OK) {
        error = sqb_step(solver, work != 0 ? work : SQB_DEFAULT_WORK);
    }
    if (result != NULL) {
        *result = sqb_best(solver);
    }
    return error;
}
