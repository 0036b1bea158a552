#include "course.h"

static sqb_effort open_method(sqb_job *job) {
    sqb_arena room = job->room;
    job->search = job->method->open(&job->task, &room);
    job->phase = SQB_JOB_SEARCH;
    return 10240 + 32 * job->model.size;
}

/* No order is within the largest total. Either there is none at all, or it is too dear: the search
 * is run again with free arcs to tell which. */
static sqb_effort settle_beyond(sqb_job *job, sqb_solver *solver) {
    sqb_incumbent *best = &solver->best;
    if (best->merit.forbidden_arcs == 0) {
        solver->fault.error = SQB_ERROR_TOTAL_TOO_LARGE;
        return SQB_DONE;
    }
    if (job->model.ignores_costs) {
        best->lower_bound = SQB_NO_ORDER;
        return SQB_DONE;
    }
    best->lower_bound = 0;
    job->model.ignores_costs = true;
    job->model.table = NULL;
    job->model.arc_effort = SQB_EFFORT_CALLBACK;
    job->model.windows = NULL;
    job->phase = SQB_JOB_OPEN;
    return SQB_EFFORT_CALL;
}

static sqb_effort search(sqb_job *job, sqb_solver *solver) {
    const sqb_incumbent *best = &solver->best;
    const sqb_effort effort = job->search != NULL ? job->method->advance(job->search) : SQB_DONE;
    if (sqb_incumbent_is_settled(best)) {
        return effort;
    }
    if (best->lower_bound >= SQB_BEYOND ||
        (job->model.ignores_costs && best->merit.forbidden_arcs == 0)) {
        return settle_beyond(job, solver);
    }
    return effort;
}

static sqb_effort prepare(sqb_job *job, sqb_solver *solver) {
    sqb_effort effort = SQB_DONE;
    if (job->phase == SQB_JOB_LOAD) {
        effort = sqb_load_advance(&job->load, &job->model, &solver->fault);
    } else if (job->phase == SQB_JOB_FIRST_ORDER) {
        effort = sqb_first_order_advance(&job->first, &job->model, &solver->fault);
    } else {
        effort = sqb_closure_advance(&job->closure, &job->model, solver->best.order);
    }
    if (effort != SQB_DONE) {
        return effort;
    }
    if (job->phase++ == SQB_JOB_FIRST_ORDER) {
        sqb_model_offer(&job->model, &solver->best, job->first.order);
        return sqb_offer_effort(&job->model);
    }
    return SQB_EFFORT_CALL;
}

sqb_effort sqb_job_advance(sqb_solver *solver) {
    sqb_job *job = solver->course;
    switch (job->phase) {
    case SQB_JOB_OPEN:
        return open_method(job);
    case SQB_JOB_SEARCH:
        return search(job, solver);
    default:
        return prepare(job, solver);
    }
}
