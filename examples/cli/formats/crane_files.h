/* The readers of a rack file, a job list and a list of full slots. */
#ifndef CLI_FORMATS_CRANE_FILES_H
#define CLI_FORMATS_CRANE_FILES_H

#include "formats/names.h"
#include "simulator/places.h"

#define MAX_JOBS 5000U
#define MAX_FULL_SLOTS 1000000U

#define WHOLE_RACK_NAME "ANY"

/* The planner's clock at the file's time 0. A `due` of 0 in the file is then not the planner's 0,
 * which means none. */
#define EPOCH 1

/* It points into itself, so it must not be copied. */
typedef struct rack {
    sqb_crane crane;
    name_list stations;
    name_list zones; /* by their numbers in stock.h, so the whole rack is the first */
    sqb_point position;
    sqb_point park;
} rack;

/* A job's id is its index. */
typedef struct job_list {
    name_list ids;
    sqb_crane_job *jobs;
    const uint32_t *lines; /* of each job in the file */
    int64_t *arrivals;     /* 0 where none is given; NULL unless they were asked for */
    sqb_precedence *links;
    uint32_t link_count;
    span ignored_column; /* the first that means nothing here, if any */
} job_list;

/* Each slot once, by side, column, level and depth. */
typedef struct stock_list {
    sqb_location *slots;
    uint32_t count;
} stock_list;

bool read_rack(reading *reader, span text, rack *read);
bool read_jobs(reading *reader, span text, const rack *aisle, job_list *read);

/* The same, but that the column `arrival` has a meaning. */
bool read_arriving_jobs(reading *reader, span text, const rack *aisle, job_list *read);

/* For a planner without a stock: refuses a list that leaves the choice of a slot to it. */
bool require_named_places(reading *reader, const rack *aisle, const job_list *list);

bool read_stock(reading *reader, span text, const rack *aisle, stock_list *read);

/* Whether it has the form of a slot's name, in any rack. */
bool is_slot_name(span text);

/* A station's name, or side-column-level with an optional depth, as in L-12-3-2. */
bool read_place(reading *reader, cursor text, const rack *aisle, sqb_location *place);

/* A job's `to`: a place, a zone or ANY. A station of that name comes first. */
bool read_destination(reading *reader, cursor text, const rack *aisle, sqb_location *place);

/* Refuses a zone as a job's `to`, in the name of --stock. */
bool require_named_place(reading *reader, uint32_t line, const rack *aisle, sqb_location to);

typedef struct slot_text {
    char chars[24];
} slot_text;

/* These name zones too. A slot's name is written into `room`; only the full one has a depth in a
 * single-deep rack. */
span place_name(const rack *aisle, sqb_location place, slot_text *room);
span full_place_name(const rack *aisle, sqb_location place, slot_text *room);

#endif
