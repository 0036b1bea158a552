/* What `save` writes and --restore reads: the planner's image, and the names of its jobs. Every
 * later release must open it; docs/serve.md has the format. */
#ifndef CLI_SERVE_SAVED_FILE_H
#define CLI_SERVE_SAVED_FILE_H

#include "serve/server.h"

/* The largest file for so many jobs and an image of that size. */
size_t saved_file_limit(size_t image_size, uint32_t jobs);

/* The bytes are good until the next call. */
sqb_error saved_file_write(server *self, span *bytes);

/* Into a server that has just been opened, and that is of no use after a refusal. */
bool saved_file_restore(server *self, span bytes);

/* The CRC-32 that ends a file. */
uint32_t saved_file_checksum(span bytes);

#endif
