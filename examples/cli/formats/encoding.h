/* The one place where a file's bytes become text. */
#ifndef CLI_FORMATS_ENCODING_H
#define CLI_FORMATS_ENCODING_H

#include "formats/reading.h"
#include "formats/text.h"

/* Turns UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark, into valid UTF-8 without
 * a NUL. Typographic spaces and minus signs become plain ones. ASCII is not copied. */
bool decode_text(reading *reader, span bytes, span *text);

bool is_utf8(span bytes);

/* Takes one character off a text that is not empty. A byte that begins no valid UTF-8 sequence
 * gives NOT_A_CHARACTER. */
uint32_t next_character(span *text);

#define NOT_A_CHARACTER UINT32_MAX

/* Writes up to four bytes, and returns their end. */
char *put_utf8(char *out, uint32_t code);

#endif
