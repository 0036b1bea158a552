/* The readers of a rack file and a job list. */
#ifndef CLI_FORMATS_CRANE_FILES_H
#define CLI_FORMATS_CRANE_FILES_H

#include "formats/names.h"
#include "seqbeam/crane.h"

#define MAX_JOBS 5000U

/* The planner's clock at the file's time 0. A `due` of 0 in the file is then not the planner's 0,
 * which means none. */
#define EPOCH 1

/* It points into itself, so it must not be copied. */
typedef struct rack {
    sqb_crane crane;
    name_list stations;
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

bool read_rack(reading *reader, span text, rack *read);
bool read_jobs(reading *reader, span text, const rack *aisle, job_list *read);

/* The same, but that the column `arrival` has a meaning. */
bool read_arriving_jobs(reading *reader, span text, const rack *aisle, job_list *read);

/* A station's name, or side-column-level with an optional depth, as in L-12-3-2. */
bool read_place(reading *reader, cursor text, const rack *aisle, sqb_location *place);

typedef struct slot_text {
    char chars[24];
} slot_text;

/* A slot's name is written into `room`. Only the full one has a depth in a single-deep rack. */
span place_name(const rack *aisle, sqb_location place, slot_text *room);
span full_place_name(const rack *aisle, sqb_location place, slot_text *room);

#endif
