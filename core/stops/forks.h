/* What the forks hold and what they do, as the planner notes it. Forks count from 0 here. */
#ifndef SQB_STOPS_FORKS_H
#define SQB_STOPS_FORKS_H

#include "../base/basics.h"
#include "seqbeam/stops.h"

#define SQB_NO_FORK SQB_MAX_FORKS

/* Values of sqb_load.kind. Images store them. */
enum {
    SQB_NO_CARGO = 0,
    SQB_JOB_CARGO = 1,
    SQB_RELOCATED_CARGO = 2
};

typedef struct sqb_load {
    sqb_location origin;
    sqb_node job; /* if relocated, the job that wants it or SQB_NO_NODE */
    uint8_t kind;
} sqb_load;

/* Bits of sqb_choice.kind. Images store the first two. */
enum {
    SQB_DROPS = 1,
    SQB_RELOCATES = 2,
    SQB_JOINS = 4,       /* it shares the stop of the operation before */
    SQB_STANDS_STILL = 8 /* it is no operation, and only fills a path */
};

/* An operation. A relocation's pick names the job that it clears the way for, if any is known. */
typedef struct sqb_choice {
    sqb_location place;
    sqb_node job;
    uint8_t fork;
    uint8_t kind;
} sqb_choice;

typedef struct sqb_forks {
    sqb_load loads[SQB_MAX_FORKS];       /* before the stop under way */
    sqb_choice stop[SQB_MAX_OPERATIONS]; /* the aisle has their number */
} sqb_forks;

SQB_INLINE bool sqb_drops(const sqb_choice *choice) {
    return (choice->kind & SQB_DROPS) != 0;
}

SQB_INLINE bool sqb_relocates(const sqb_choice *choice) {
    return (choice->kind & SQB_RELOCATES) != 0;
}

SQB_INLINE bool sqb_joins(const sqb_choice *choice) {
    return (choice->kind & SQB_JOINS) != 0;
}

SQB_INLINE uint32_t sqb_other_fork(uint32_t fork) {
    return 1 - fork;
}

static inline sqb_choice sqb_drop_of(const sqb_load *loads, uint32_t fork, sqb_location place) {
    const bool is_relocated = loads[fork].kind == SQB_RELOCATED_CARGO;
    return (sqb_choice){place, is_relocated ? SQB_NO_NODE : loads[fork].job, (uint8_t)fork,
                        is_relocated ? SQB_DROPS | SQB_RELOCATES : SQB_DROPS};
}

/* What the fork holds after an operation that went as planned. */
static inline sqb_load sqb_load_after(const sqb_choice *choice) {
    if (sqb_drops(choice)) {
        return (sqb_load){.job = SQB_NO_NODE, .kind = SQB_NO_CARGO};
    }
    return sqb_relocates(choice) ? (sqb_load){choice->place, SQB_NO_NODE, SQB_RELOCATED_CARGO}
                                 : (sqb_load){choice->place, choice->job, SQB_JOB_CARGO};
}

#endif
