/* The handle behind sqb_step and sqb_best, common to every kind of problem. */
#ifndef SQB_SOLVER_SOLVER_H
#define SQB_SOLVER_SOLVER_H

#include "../base/arena.h"
#include "../base/effort.h"
#include "../base/incumbent.h"

struct sqb_solver {
    /* Does one piece of the solve. The solver finishes on SQB_DONE, on a proof that the incumbent
     * is optimal, or when `fault.error` is set. */
    sqb_effort (*advance)(sqb_solver *solver);
    void *course; /* what `advance` works on; each kind of problem has its own */
    bool finished;
    sqb_incumbent best;
    sqb_fault fault;
    sqb_fault *callers_fault;
    uint64_t granted; /* units, as is `spent` */
    uint64_t spent;
    uint32_t order_offset; /* results leave out so many nodes at the front of the order */
    uint32_t order_length;
    uint32_t arena_peak;
};
SQB_STATE_BYTES(sqb_solver, 144);

/* Carves the handle, and an incumbent of `order_room` nodes of which results show `order_length`.
 * Returns NULL where sqb_carve does. The caller sets `advance` and `course`. */
sqb_solver *sqb_solver_lay_out(sqb_arena *arena, uint32_t order_length, uint32_t order_room,
                               sqb_fault *callers_fault);

const sqb_options *sqb_options_or_default(const sqb_options *options);

/* Clears `*solver`, and checks all but the problem of a start that takes no bound. */
static inline sqb_error sqb_check_start(sqb_solver **solver, const void *arena, size_t arena_size,
                                        const void *method, const sqb_options *options) {
    if (solver == NULL) {
        return SQB_ERROR_ARGUMENT;
    }
    *solver = NULL;
    if (method == NULL || (arena == NULL && arena_size != 0) ||
        (options->flags & ~SQB_NO_DOMINANCE) != 0) {
        return SQB_ERROR_ARGUMENT;
    }
    return options->bound != NULL ? SQB_ERROR_BOUND_UNSUPPORTED : SQB_OK;
}

/* Books a piece that `advance` has done, and sees whether the solve is over. */
void sqb_solver_note_piece(sqb_solver *solver, sqb_effort effort);

/* Passes the fault on to the caller's, if there is one, and returns its error. */
sqb_error sqb_report(sqb_fault *callers_fault, const sqb_fault *fault);

/* The rest of a one-call solve, given what its start returned. */
sqb_error sqb_solve_started(sqb_result *result, sqb_solver *solver, sqb_error error, uint64_t work);

#endif
