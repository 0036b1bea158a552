/* Writes a user's text so that it stays text. */
#ifndef CLI_OUTPUT_ESCAPE_H
#define CLI_OUTPUT_ESCAPE_H

#include "formats/text.h"

#include <stdio.h>

/* For a terminal or one line of a file: control characters become '?'. */
void put_plain(FILE *out, span text);

void put_xml(FILE *out, span text);

/* These two add the quotes. */
void put_json_string(FILE *out, span text);
void put_c_string(FILE *out, span text);

/* Quoted where it must be, and guarded so that no spreadsheet takes it for a formula. */
void put_csv_text(FILE *out, span text);

/* In characters, for lining up columns. */
int text_width(span text);

#endif
