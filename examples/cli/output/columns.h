/* The lined-up rows of a timeline: some texts, three times, and remarks. */
#ifndef CLI_OUTPUT_COLUMNS_H
#define CLI_OUTPUT_COLUMNS_H

#include "formats/text.h"

#include <stdio.h>

#define MOST_COLUMNS 11

/* Set the counts, and leave the widths zero. Every row is fitted before the first is written. */
typedef struct columns {
    size_t count;
    size_t number_count; /* so many of the last are lined up on the right */
    int widths[MOST_COLUMNS];
} columns;

void columns_fit(columns *self, const span *texts);
void columns_put(FILE *out, const columns *self, const span *texts);

/* These two take ms, and write seconds. */
void put_times(FILE *out, int64_t start, int64_t begin, int64_t finish);
void put_delays(FILE *out, int64_t wait, int64_t late);

#endif
