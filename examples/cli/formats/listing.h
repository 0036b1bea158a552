/* What lists of jobs share, a crane's or a machine's: columns that are found by their headings,
 * and lines or cells that name jobs. */
#ifndef CLI_FORMATS_LISTING_H
#define CLI_FORMATS_LISTING_H

#include "formats/names.h"
#include "formats/table.h"
#include "seqbeam/seqbeam.h"

#define MOST_FIELDS 8

typedef struct listing {
    table rows;
    size_t columns[MOST_FIELDS]; /* of each field, or NO_COLUMN */
    size_t width;
    name_list unused; /* the headings that are no field's */
} listing;

/* Moves to the first header with a column `id`, which may be its only one. */
bool find_id_header(table *rows, reading *reader, span text);

/* Finds the fields in the row that has just been read. */
bool listing_read_header(listing *list, const char *const *headings, size_t field_count);

/* These two concern the row that has just been read. */
span listing_field(const listing *list, size_t field);
bool listing_check_width(const listing *list);

/* A line of a plain list is one of the names as it stands, or else a row of CSV. */
bool read_row_of_names(table *row, reading *reader, cursor line, const name_list *known);

/* Set `most`, and leave the rest zero. */
typedef struct link_list {
    uint32_t most;
    uint32_t count;
    size_t capacity;
    sqb_precedence *links;
} link_list;

/* Puts each job that the cell `after` names before `job`. */
bool read_links(reading *reader, const name_list *ids, cursor after, uint32_t job, link_list *list);

#endif
