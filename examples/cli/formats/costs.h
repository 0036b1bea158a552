/* A growing list of costs or times, all scaled by the same power of ten to be whole. */
#ifndef CLI_FORMATS_COSTS_H
#define CLI_FORMATS_COSTS_H

#include "formats/decimal.h"
#include "seqbeam/seqbeam.h"

/* A list holds -1 as SQB_COMES_AFTER, `inf` and 2147483647 as SQB_FORBIDDEN, and these two. They
 * are errors only where they matter, which a diagonal or an unused arc does not. */
#define COST_NEGATIVE (-2)
#define COST_TOO_LARGE (INT32_MAX - 1)

typedef struct cost_list {
    int32_t *values;
    size_t count;
    size_t capacity;
    uint32_t decimals;
} cost_list;

bool is_infinity(span text);

/* Adds the number in `text`. One with more decimals than any before rescales the list. */
bool cost_list_add(reading *reader, cost_list *list, span text, char mark, uint32_t line);

bool cost_list_add_zero(reading *reader, cost_list *list);

#endif
