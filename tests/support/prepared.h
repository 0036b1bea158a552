/* For testing a search by itself: the task that a method would be given for a problem. */
#ifndef TESTS_PREPARED_H
#define TESTS_PREPARED_H

#include "solver/method.h"

/* NULL if the solve ends before a method is needed. Good until the next call. */
sqb_task *prepare_task(const sqb_problem *problem);

#endif
