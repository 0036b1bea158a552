/* Numbers as people write them, held exactly. */
#ifndef CLI_FORMATS_DECIMAL_H
#define CLI_FORMATS_DECIMAL_H

#include "formats/reading.h"
#include "formats/text.h"

#define MAX_DECIMALS 9

/* digits * 10^exponent, without zeros at the end of `digits`. Past 18 digits, the rest count only
 * towards the size: such a number is too large or too fine to be a cost. */
typedef struct decimal {
    int64_t digits;
    int32_t exponent;
} decimal;

/* Accepts a sign, an exponent, and thousands grouped by a space, an apostrophe or whichever of '.'
 * and ',' is not `mark`. */
bool decimal_parse(span text, char mark, decimal *value);

/* How many decimals it takes to write the value. */
static inline uint32_t decimal_places(decimal value) {
    return value.exponent < 0 ? (uint32_t)-value.exponent : 0;
}

/* The value times 10^places, which must come out whole. Saturates at plus or minus INT64_MAX. */
int64_t decimal_scaled(decimal value, uint32_t places);

double decimal_to_double(decimal value);

/* A whole number from `least` to `most`. */
bool whole_parse(span text, char mark, int64_t least, int64_t most, int64_t *value);

/* A number above 0 and up to `most`, with either decimal mark. For the value of an option. */
bool positive_parse(span text, double most, double *value);

typedef struct decimal_text {
    char chars[32];
} decimal_text;

/* scaled / 10^places, without needless zeros. */
decimal_text decimal_format(int64_t scaled, uint32_t places);

/* Finds a file's decimal mark from its numbers: 2,5 shows it, while 2,500 does not. */
typedef struct mark_evidence {
    char mark;
    cursor doubtful; /* the first number that reads differently under the two marks */
} mark_evidence;

void mark_observe(mark_evidence *evidence, span number, uint32_t line);

/* Refuses to guess. 2.500 alone is taken to have a decimal point unless `commas_usual`, as they
 * are in files with semicolons. */
bool mark_settle(reading *reader, const mark_evidence *evidence, bool commas_usual, char *mark);

#endif
