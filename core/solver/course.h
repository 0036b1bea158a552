/* The course of a solve of an sqb_problem, from the caller's data to the method's search. */
#ifndef SQB_SOLVER_COURSE_H
#define SQB_SOLVER_COURSE_H

#include "../model/closure.h"
#include "../model/load.h"
#include "../order/first_order.h"
#include "method.h"
#include "solver.h"

typedef enum sqb_course_phase {
    SQB_COURSE_CHECK_WINDOWS,
    SQB_COURSE_LOAD,
    SQB_COURSE_FIRST_ORDER,
    SQB_COURSE_CLOSE,
    SQB_COURSE_OPEN,
    SQB_COURSE_SEARCH,
    SQB_COURSE_IMPLY
} sqb_course_phase;

typedef struct sqb_course {
    sqb_model model;
    sqb_load load;
    sqb_first_order first;
    sqb_closure closure;
    sqb_task task;
    const sqb_method *method;
    void *search;   /* the method's state; NULL if it did not fit */
    sqb_arena room; /* the method's */
    sqb_course_phase phase;
    uint16_t windows_checked;
    uint16_t rows_implied;
} sqb_course;
SQB_STATE_BYTES(sqb_course, 272);

/* The solver's `advance`. */
sqb_effort sqb_course_advance(sqb_solver *solver);

#endif
