/* Reading a file whole, and replacing one whole or not at all. All but replace_file complain
 * themselves. */
#ifndef CLI_SYSTEM_FILES_H
#define CLI_SYSTEM_FILES_H

#include "formats/reading.h"
#include "formats/text.h"

#include <stdio.h>

/* The path "-" is standard input. What is read lasts as long as the reader. Text is decoded. */
bool load_bytes(reading *reader, const char *path, span *bytes);
bool load_text(reading *reader, const char *path, span *text);

/* Checks before a long search that its result can be saved, and not over one of `inputs`, of which
 * any may be NULL. So may the path. */
bool can_save(const char *path, const char *const *inputs, size_t input_count);

/* Whether saving to one path would replace what was saved to the other. Either may be NULL. */
bool is_same_target(const char *a, const char *b);

typedef void (*writer)(FILE *out, const void *content);

/* Does nothing if the path is NULL. The path "-" is standard output. */
bool save(const char *path, writer write_content, const void *content);

/* For state that must outlast a loss of power. It refuses all but a regular file, and any that a
 * standard stream has open, and leaves the cause with the reader. */
bool replace_file(reading *reader, const char *path, writer write_content, const void *content);

/* The part of a path after its last slash. */
span file_name(const char *path);

#endif
