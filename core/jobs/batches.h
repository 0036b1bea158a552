/* A job list without its times, and with each product's free jobs in one batch. That is a far
 * smaller sqb_problem, which the caller's method solves.
 *
 * Its nodes are the jobs that rules name, and one free job of each product. Take any order of the
 * list, and strike out each product's free jobs but the first. What is left is an order of these
 * nodes, and the jobs struck out between two of them are a way through products with jobs to spare.
 * The problem's arcs are the cheapest such ways, so a bound on it holds for the list. And where
 * time does not matter and there are jobs enough for its shortcuts, its best order is the list's.
 */
#ifndef SQB_JOBS_BATCHES_H
#define SQB_JOBS_BATCHES_H

#include "../solver/method.h"
#include "job_model.h"

typedef struct sqb_batches sqb_batches;

/* Takes up to half of the arena, or more if it must. Returns NULL, and takes nothing, if all of it
 * is too little. The task's model is that of `jobs`. O(n). */
sqb_batches *sqb_batches_open(const sqb_job_model *jobs, const sqb_task *task,
                              const sqb_method *method, sqb_arena *arena);

/* Orders and bounds go to the task's incumbent. */
sqb_effort sqb_batches_advance(sqb_batches *batches);

#endif
