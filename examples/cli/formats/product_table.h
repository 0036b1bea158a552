/* A table of changeovers between products: rows are "from" and columns are "to". It may have rows
 * without a column and the reverse. Only the cells that a job list needs are read, so the others
 * may be blank or hold anything. */
#ifndef CLI_FORMATS_PRODUCT_TABLE_H
#define CLI_FORMATS_PRODUCT_TABLE_H

#include "formats/sheet.h"

#define MAX_TABLE_ROWS 60000U

typedef struct product_table {
    sheet csv;
    name_list rows;
    cursor *row_starts;
    uint32_t *row_lines;
    uint32_t ignored_line; /* of a row that is taken for totals or a remark, or 0 */
    cost_list values;      /* as the rows and columns were asked for */
    cursor finest;         /* the cell that has raised values.decimals last, if any */
    cursor largest;        /* the largest cell, if it is large enough to stand in for inf */
    int64_t largest_size;  /* of that cell, without its decimals */
} product_table;

/* Finds the header and the rows. Values will have at least `decimals`. */
bool product_table_open(product_table *self, reading *reader, span text, uint32_t decimals);

/* The row that has no column and is not one of totals, or an empty name. Refuses to choose among
 * several. */
bool product_table_find_state(product_table *self, span *state);

bool is_name_of_totals(span name);

/* The products of a list, and what it needs of their changeovers. */
typedef struct needed_products {
    name_list names;
    const uint32_t *job_counts;
    span state; /* empty without one */
} needed_products;

/* Fills `values` with a row for each product and then one for the state, if there is one. */
bool product_table_read(product_table *self, const needed_products *needed);

#endif
