/* seqbeam: the cheapest order of jobs under precedences, in memory that the caller supplies.
 *
 * Describe a problem, start a solver in an arena, step it, and read the best order at any moment.
 * Nothing is allocated and there is no teardown: the solver ends when its arena is reused.
 * Solvers share no state, so each may run in its own thread or task.
 *
 * The same problem, method, options, arena size and total work give the same result on every
 * target, however the work is cut into steps. Another version may find another order.
 *
 * Zero is the default of every field. Initialise structs by field name: they may grow at the end.
 * Below, n is the number of nodes. */
#ifndef SEQBEAM_SEQBEAM_H
#define SEQBEAM_SEQBEAM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SQB_VERSION "1.0.0"

/* ---- Problems ---- */

/* Nodes are numbered from 0 to n - 1. */
typedef uint16_t sqb_node;

#define SQB_MAX_NODES 30000

/* The largest optimum that is sure to be solved. Single arcs may cost more. */
#define SQB_MAX_TOTAL (INT32_C(1) << 30)

/* In place of the cost from i to j: j must come before i, as in TSPLIB. From i back to the start of
 * a closed tour, it forbids that arc. */
#define SQB_COMES_AFTER (-1)

/* In place of the cost from i to j: j must not come directly after i. */
#define SQB_FORBIDDEN8 INT8_MAX
#define SQB_FORBIDDEN16 INT16_MAX
#define SQB_FORBIDDEN INT32_MAX

/* Returns what a 32-bit matrix would hold, always the same for the same two nodes. */
typedef int32_t (*sqb_cost_fn)(const void *context, sqb_node from, sqb_node to);

typedef struct sqb_precedence {
    sqb_node before;
    sqb_node after;
} sqb_precedence;

/* When work at a node may start, with 0 <= earliest <= latest. An arc takes as long as it costs,
 * the clock begins at the start node's `earliest`, and an early arrival waits at no cost. */
typedef struct sqb_window {
    int32_t earliest;
    int32_t latest;
} sqb_window;

/* A `latest` that is never missed. */
#define SQB_NO_DEADLINE INT32_MAX

/* Values of sqb_problem.ending. */
#define SQB_END_ANYWHERE 0
#define SQB_END_AT_NODE 1  /* at sqb_problem.end; if that is the start, the same as the next */
#define SQB_END_AT_START 2 /* a closed tour; the order does not repeat the start */

/* The problem and all that it points to may live in flash, and must stay unchanged for as long as
 * a solver uses them. */
typedef struct sqb_problem {
    uint32_t node_count;

    /* Set exactly one. Matrices are n by n, row after row; the diagonal is never read. */
    const int8_t *costs8;
    const int16_t *costs16;
    const int32_t *costs32;
    sqb_cost_fn cost;
    const void *cost_context;

    /* These add to any SQB_COMES_AFTER entries. They may repeat and need not be closed. */
    const sqb_precedence *precedences;
    uint32_t precedence_count;

    sqb_node start;
    sqb_node end;
    uint32_t ending;

    /* n windows, or NULL. A closed tour must be back by the start node's `latest`. */
    const sqb_window *windows;
} sqb_problem;

/* ---- Errors of a call ---- */

typedef int32_t sqb_error;

/* Each comment says which fields of sqb_fault tell more. */
#define SQB_OK 0
#define SQB_ERROR_ARGUMENT 1        /* a NULL, an unknown constant, or not one source of costs */
#define SQB_ERROR_NODE_COUNT 2      /* n is 0 or over SQB_MAX_NODES */
#define SQB_ERROR_NODE_RANGE 3      /* node; index in the precedences or the order, if there */
#define SQB_ERROR_NEGATIVE_COST 4   /* from node to other */
#define SQB_ERROR_CYCLE 5           /* cycle, cycle_length */
#define SQB_ERROR_ARENA_TOO_SMALL 6 /* arena_needed */
#define SQB_ERROR_TOTAL_TOO_LARGE 7 /* the best order costs over SQB_MAX_TOTAL */
#define SQB_ERROR_BAD_WINDOW 8      /* node */
#define SQB_ERROR_WINDOWS_UNSUPPORTED 9 /* the method cannot honour time windows */
#define SQB_ERROR_BOUND_UNSUPPORTED 10  /* the method cannot use that bound */
#define SQB_ERROR_ORDER_REPEATS 11      /* node stands at index for the second time */
#define SQB_ERROR_ORDER_ENDS 12         /* node stands at index, where other belongs */
#define SQB_ERROR_ORDER_PRECEDENCE 13   /* node stands at index, ahead of its predecessor other */
#define SQB_ERROR_ORDER_FORBIDDEN 14    /* the arc from node to other */
#define SQB_ERROR_NO_CLOCK 15           /* port.h: the clock does not run */
#define SQB_ERROR_MACHINE_COUNT 16      /* flowshop.h */
#define SQB_ERROR_NEGATIVE_TIME 17      /* flowshop.h */
#define SQB_ERROR_TIMES_TOO_LARGE 18    /* flowshop.h */
#define SQB_ERROR_CRANE_DATA 19         /* crane.h */
#define SQB_ERROR_NO_SUCH_PLACE 20      /* crane.h */
#define SQB_ERROR_PLANNER_FULL 21       /* crane.h */
#define SQB_ERROR_DUPLICATE_JOB 22      /* crane.h */
#define SQB_ERROR_NO_SUCH_JOB 23        /* crane.h */
#define SQB_ERROR_JOB_COMMITTED 24      /* crane.h */
#define SQB_ERROR_OUT_OF_TURN 25        /* crane.h */
#define SQB_ERROR_WRONG_SEARCH 26       /* stops.h */
#define SQB_ERROR_NO_STOP 27            /* stops.h */
#define SQB_ERROR_NOT_READY 28          /* stops.h */
#define SQB_ERROR_BUFFER_TOO_SMALL 29   /* stops.h */
#define SQB_ERROR_IMAGE_DAMAGED 30      /* stops.h */
#define SQB_ERROR_IMAGE_VERSION 31      /* stops.h */
#define SQB_ERROR_IMAGE_RACK 32         /* stops.h */
#define SQB_ERROR_SLOT_EMPTY 33         /* stock.h */
#define SQB_ERROR_SLOT_FULL 34          /* stock.h */
#define SQB_ERROR_NO_SUCH_PRODUCT 35    /* jobs.h */
#define SQB_ERROR_JOB_DATA 36           /* jobs.h */
#define SQB_ERROR_COUPLING 37           /* jobs.h */
#define SQB_ERROR_ORDER_COUPLING 38     /* jobs.h */
#define SQB_ERROR_HORIZON_TOO_LONG 39   /* jobs.h */
#define SQB_ERROR_COSTS_TOO_LARGE 40    /* jobs.h */
#define SQB_ERROR_WEIGHTS_TOO_LARGE 41  /* jobs.h */

typedef struct sqb_fault {
    sqb_error error;
    uint32_t index;
    uint32_t arena_needed;
    sqb_node node;
    sqb_node other;
    /* In the arena. Each must precede the next, and the last the first. The start counts as
     * preceding every node, and a fixed end as following every node. */
    const sqb_node *cycle;
    uint32_t cycle_length;
} sqb_fault;

/* A short English phrase, never NULL. */
const char *sqb_error_text(sqb_error error);

/* ---- Outcomes of a search ---- */

typedef int32_t sqb_status;

#define SQB_UNKNOWN 0    /* no order yet, or a crane's plan that is not priced yet */
#define SQB_FEASIBLE 1   /* a valid order, perhaps not the cheapest */
#define SQB_OPTIMAL 2    /* proved: cost equals lower_bound */
#define SQB_INFEASIBLE 3 /* proved: every order needs a forbidden arc */
#define SQB_LATE 4       /* obeys all but the windows, with the least lateness found */

typedef struct sqb_result {
    sqb_status status;
    uint32_t length;       /* n, or 0 without an order */
    const sqb_node *order; /* in the arena and good until the next step; NULL without an order */
    int64_t cost;
    int64_t lower_bound; /* no valid order costs less */
    int64_t lateness;    /* the sum over all nodes of the time past `latest` */
    uint64_t work;       /* units spent; granting this much again repeats the result */
    uint32_t arena_used; /* the most bytes laid out at one time */
    bool is_least_late;  /* with SQB_LATE: proved that no order is better */
} sqb_result;

/* "unknown", "feasible", "optimal", "infeasible" or "late". */
const char *sqb_status_text(sqb_status status);

/* ---- Methods and bounds: firmware links only those that it names ---- */

typedef struct sqb_method sqb_method;

/* These honour time windows. */
extern const sqb_method sqb_method_auto;      /* those that suit, sharing the work */
extern const sqb_method sqb_method_local;     /* iterated SOP-3-exchange */
extern const sqb_method sqb_method_full_beam; /* sqb_method_beam, with windows and mst */

/* These refuse them. */
extern const sqb_method sqb_method_beam;       /* iterative beam search */
extern const sqb_method sqb_method_assignment; /* branch and bound on the assignment relaxation */
extern const sqb_method sqb_method_window;     /* re-solves stretches of the best order */

typedef struct sqb_bound sqb_bound;

extern const sqb_bound sqb_bound_prefix;     /* the cost so far */
extern const sqb_bound sqb_bound_io;         /* plus the cheapest arcs out of and into the rest */
extern const sqb_bound sqb_bound_assignment; /* plus the duals of the assignment relaxation */
extern const sqb_bound sqb_bound_lagrangian; /* plus a penalised shortest path by position */

/* Bits of sqb_options.flags. */
#define SQB_NO_DOMINANCE 1U /* tree searches keep states that a cheaper equal one would remove */

typedef struct sqb_options {
    const sqb_bound *bound;        /* NULL: the method's own choice */
    const sqb_node *initial_order; /* a warm start: n nodes, read until there is a first order */
    sqb_fault *fault;              /* filled in when sqb_start or a later sqb_step fails */
    uint32_t seed;
    uint32_t flags;
} sqb_options;

/* ---- Memory ---- */

/* The smallest arena that sqb_start accepts, at any alignment, or 0 if it would refuse the
 * arguments themselves. More memory buys a wider search, up to 4 GiB. O(1). */
size_t sqb_arena_minimum(const sqb_problem *problem, const sqb_method *method,
                         const sqb_options *options);

/* A constant expression that is at least sqb_arena_minimum for the methods above. */
#define SQB_ARENA_MINIMUM(n) (3072U + 96U * ((n) + 1U) + 4U * ((n) + 1U) * ((n) / 32U + 1U))

/* ---- Solving ---- */

typedef struct sqb_solver sqb_solver;

/* Lays a solver out in the arena. `options` may be NULL and is copied. O(1): the costs,
 * precedences, windows and warm start are checked by the first steps. On failure *solver is NULL,
 * which the functions below take as a finished solver without an order. */
sqb_error sqb_start(sqb_solver **solver, void *arena, size_t arena_size, const sqb_problem *problem,
                    const sqb_method *method, const sqb_options *options);

/* Grants `work` more units, each 100 to 200 instructions of a Cortex-M, and spends them. The last
 * piece of work may overdraw, by O(n) and at worst n * n / 32 operations on words; later steps pay
 * that back. An error ends the search, is returned by every later step, and leaves the best order
 * readable. Without forbidden arcs there is an order after O(n * n + precedence_count) work. */
sqb_error sqb_step(sqb_solver *solver, uint64_t work);

/* True once stepping can change nothing: after a proof, an error, or all that the method can do in
 * this arena. Methods that improve by chance never finish without a proof. O(1). */
bool sqb_finished(const sqb_solver *solver);

/* The best order so far. O(1). */
sqb_result sqb_best(const sqb_solver *solver);

/* sqb_start, one sqb_step and sqb_best. A `work` of 0 stands for SQB_DEFAULT_WORK. */
sqb_error sqb_solve(sqb_result *result, void *arena, size_t arena_size, const sqb_problem *problem,
                    const sqb_method *method, const sqb_options *options, uint64_t work);

#define SQB_DEFAULT_WORK 1000000U

/* ---- Checking an order ---- */

typedef struct sqb_price {
    int64_t cost;
    int64_t lateness;
} sqb_price;

/* Prices an order of n nodes, or names the first rule that it breaks. Missed windows are not an
 * error: they show as lateness. `scratch` holds n nodes; `fault` may be NULL. Takes O(n * n) in one
 * call; under a watchdog, pass the order as a warm start, which is checked in steps. */
sqb_error sqb_price_order(sqb_price *price, const sqb_problem *problem, const sqb_node *order,
                          sqb_node *scratch, sqb_fault *fault);

#ifdef __cplusplus
}
#endif

#endif
