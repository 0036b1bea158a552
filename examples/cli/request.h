/* What the command line asks for. */
#ifndef CLI_REQUEST_H
#define CLI_REQUEST_H

#include "formats/formats.h"
#include "methods.h"
#include "order_options.h"

/* Also the bits of a set of commands. */
typedef enum command {
    SOLVE = 1,
    CRANE = 2,
    CHECK = 4,
    SIZE = 8,
    EXPORT = 16,
    SERVE = 32,
    SIMULATE = 64,
    JOBS = 128,
    HELP = 256,
    VERSION = 512
} command;

/* Paths and names are NULL when not given. */
typedef struct request {
    command command;
    const char *file;
    const char *changeovers; /* with it, `file` is the job list of a machine */
    const char *costs;
    const char *from;
    const char *rack;
    const char *restore;
    const char *stock;
    const char *precedences;
    const char *initial; /* the tour of `check`, or a warm start */
    const char *tour;
    const char *plot;
    const char *output;
    const char *start;
    const char *end;
    const char *name;
    format format;
    uint32_t instance;
    char decimal_mark;
    double seconds; /* 0: no limit */
    uint64_t work;  /* 0: no limit */
    size_t memory;
    const named_method *method;
    sqb_options options;
    uint32_t capacity; /* this and the next two: as in sqb_planner_setup */
    uint32_t haste;
    uint32_t overtake_limit;
    order_options orders;
    const char *order_option;  /* one that was given of those that describe random orders */
    const char *list_option;   /* likewise, of those for a machine's job list alone */
    const char *matrix_option; /* and of those for the other problems alone */
    double hours;              /* 0: not given */
    uint32_t work_rate;        /* units in a simulated second */
    bool has_stock;            /* --stock is given, with or without a file */
    bool minimises_finish;
    bool json;
} request;

/* Complains and returns false if the arguments make no sense. */
bool request_parse(request *asked, int count, char *const *arguments);

#endif
