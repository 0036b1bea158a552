/* The comparison of a simulated shift, for people and as JSON. */
#ifndef CLI_OUTPUT_SHIFT_TABLE_H
#define CLI_OUTPUT_SHIFT_TABLE_H

#include "simulate/comparison.h"

#include <stdio.h>

void report_shift(FILE *out, const comparison *compared, bool as_json);

#endif
