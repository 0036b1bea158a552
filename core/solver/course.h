/* The course of a solve of an sqb_problem: load it, find a first order, close the precedences, and
 * hand over to the method. */
#ifndef SQB_SOLVER_COURSE_H
#define SQB_SOLVER_COURSE_H

#include "../model/closure.h"
#include "../model/load.h"
#include "../order/first_order.h"
#include "method.h"
#include "solver.h"

/* Of reading one cost from the caller's function, the dearest way to read one. */
#define SQB_EFFORT_CALLBACK 100U

enum {
    SQB_JOB_LOAD,
    SQB_JOB_FIRST_ORDER,
    SQB_JOB_CLOSE,
    SQB_JOB_OPEN,
    SQB_JOB_SEARCH
};

typedef struct sqb_job {
    sqb_model model;
    uint32_t phase;
    const sqb_method *method;
    void *search;
    sqb_task task;
    sqb_load load;
    sqb_first_order first;
    sqb_closure closure;
    sqb_arena room; /* the method's */
    uint16_t windows_checked;
    uint16_t urgency_done;
} sqb_job;
SQB_STATE_BYTES(sqb_job, 272);

sqb_effort sqb_job_advance(sqb_solver *solver);

/* The same for a problem with time windows. Firmware links it only with a method that has them. */
sqb_effort sqb_timed_job_advance(sqb_solver *solver);

#endif
