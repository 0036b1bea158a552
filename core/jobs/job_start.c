/* The public calls that size and start a solve of a job list. They check only what takes O(1), and
 * leave the rest to the first steps, in job_course.c. */
#include "job_check.h"
#include "job_course.h"

size_t sqb_jobs_arena_minimum(const sqb_job_list *list) {
    sqb_fault ignored;
    if (!sqb_check_list(list, &ignored)) {
        return 0;
    }
    sqb_arena measure = {0};
    sqb_job_course_lay_out(&measure, list, NULL, sqb_options_or_default(NULL));
    return (size_t)measure.used + SQB_ARENA_PADDING;
}

sqb_error sqb_jobs_start(sqb_solver **solver, void *arena, size_t arena_size,
                         const sqb_job_list *list, const sqb_method *method,
                         const sqb_options *options) {
    options = sqb_options_or_default(options);
    sqb_fault fault = {.error = sqb_check_start(solver, arena, arena_size, method, options)};
    if (fault.error == SQB_OK && sqb_check_list(list, &fault)) {
        fault.arena_needed = (uint32_t)sqb_jobs_arena_minimum(list);
        sqb_arena room = sqb_arena_over(arena, arena_size);
        if (room.size < fault.arena_needed - SQB_ARENA_PADDING) {
            fault.error = SQB_ERROR_ARENA_TOO_SMALL;
        } else {
            *solver = sqb_job_course_lay_out(&room, list, method, options);
        }
    }
    return sqb_report(options->fault, &fault);
}

sqb_error sqb_jobs_solve(sqb_result *result, void *arena, size_t arena_size,
                         const sqb_job_list *list, const sqb_method *method,
                         const sqb_options *options, uint64_t work) {
    sqb_solver *solver = NULL;
    const sqb_error error =
        sqb_jobs_start(result != NULL ? &solver : NULL, arena, arena_size, list, method, options);
    return sqb_solve_started(result, solver, error, work);
}
