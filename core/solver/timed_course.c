/* What time windows add to a job: they are checked first, and once an order is on time, the
 * precedences that they imply are added and the method begins again. */
#include "../time/implied.h"
#include "../time/time_windows.h"
#include "course.h"

static sqb_effort add_urgency(sqb_job *job) {
    const uint32_t position = job->urgency_done++;
    if (job->urgency_done == job->model.size) {
        job->closure.cursor = 0;
        job->phase = SQB_JOB_CLOSE;
    }
    return sqb_add_urgent_predecessors(&job->model, job->task.best->order, position);
}

sqb_effort sqb_timed_job_advance(sqb_solver *solver) {
    sqb_job *job = solver->course;
    sqb_model *model = &job->model;
    if (job->windows_checked < model->problem->node_count) {
        model->lateness_of = sqb_problem_lateness;
        sqb_problem_check_window(model->problem, job->windows_checked++, &solver->fault);
        return SQB_EFFORT_CALL;
    }
    const bool urgency_is_due = job->phase >= SQB_JOB_OPEN && job->urgency_done < model->size &&
                                model->windows != NULL && sqb_incumbent_is_valid(&solver->best);
    return urgency_is_due ? add_urgency(job) : sqb_job_advance(solver);
}
