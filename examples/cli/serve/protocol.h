/* Turns a stream of bytes into commands, and gives each line exactly one reply. */
#ifndef CLI_SERVE_PROTOCOL_H
#define CLI_SERVE_PROTOCOL_H

#include "serve/server.h"

#define LONGEST_LINE 4096U /* bytes, without the line end */

/* The line that is coming in. Zero it to begin. */
typedef struct line_buffer {
    size_t length;
    bool has_overflowed;
    char bytes[LONGEST_LINE + 1]; /* and the CR of a CRLF */
} line_buffer;

/* Returns true if the byte ended a line, which then has its reply. */
bool protocol_take(server *self, line_buffer *line, char byte);

/* At the end of the input: answers a last line that had no line end, and returns whether it did. */
bool protocol_finish(server *self, line_buffer *line);

#endif
