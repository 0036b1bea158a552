/* The parts of the C that `export` writes. What they define is called `name`_`suffix`. */
#ifndef CLI_OUTPUT_C_SOURCE_H
#define CLI_OUTPUT_C_SOURCE_H

#include "formats/names.h"
#include "seqbeam/seqbeam.h"

#include <stdio.h>

void put_c_macro(FILE *out, const char *name, const char *suffix, uint32_t value);

/* An entry of an array. Each row begins a line. */
void put_c_value(FILE *out, uint32_t column, int32_t value);

void put_c_names(FILE *out, const char *name, const char *suffix, const name_list *names);

/* An array of rules of one `kind`, such as "precedence", and the two fields that refer to it.
 * Neither writes anything without a rule. */
void put_c_pairs(FILE *out, const char *name, const char *kind, const sqb_precedence *pairs,
                 uint32_t count);
void put_c_pair_fields(FILE *out, const char *name, const char *kind, uint32_t count);

#endif
