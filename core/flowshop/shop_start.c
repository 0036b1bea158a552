/* The public calls that size and start a flow-shop solve. They check only what takes O(1), and
 * leave the times and the warm start to the first steps, in shop_course.c. */
#include "../solver/solver.h"
#include "shop_check.h"
#include "shop_course.h"

size_t sqb_flowshop_arena_minimum(const sqb_flowshop *shop, const sqb_flowshop_method *method) {
    sqb_fault ignored;
    if (method == NULL || !sqb_shop_check_size(shop, &ignored)) {
        return 0;
    }
    sqb_arena measure = {0};
    sqb_shop_course_lay_out(&measure, shop, method, sqb_options_or_default(NULL));
    return (size_t)measure.used + SQB_ARENA_PADDING;
}

sqb_error sqb_flowshop_start(sqb_solver **solver, void *arena, size_t arena_size,
                             const sqb_flowshop *shop, const sqb_flowshop_method *method,
                             const sqb_options *options) {
    options = sqb_options_or_default(options);
    sqb_fault fault = {.error = sqb_check_start(solver, arena, arena_size, method, options)};
    if (fault.error == SQB_OK && sqb_shop_check_size(shop, &fault)) {
        sqb_arena room = sqb_arena_over(arena, arena_size);
        *solver = sqb_shop_course_lay_out(&room, shop, method, options);
        if (*solver == NULL) {
            fault.error = SQB_ERROR_ARENA_TOO_SMALL;
            fault.arena_needed = (uint32_t)sqb_flowshop_arena_minimum(shop, method);
        }
    }
    return sqb_report(options->fault, &fault);
}

sqb_error sqb_flowshop_solve(sqb_result *result, void *arena, size_t arena_size,
                             const sqb_flowshop *shop, const sqb_flowshop_method *method,
                             const sqb_options *options, uint64_t work) {
    sqb_solver *solver = NULL;
    /* A missing `result` is refused as a missing `solver` is, and with the same fault. */
    const sqb_error error = sqb_flowshop_start(result != NULL ? &solver : NULL, arena, arena_size,
                                               shop, method, options);
    return sqb_solve_started(result, solver, error, work);
}
