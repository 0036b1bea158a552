/* A planner behind the line protocol of docs/serve.md. Nothing in this folder opens a file or knows
 * a standard stream: bytes come in through protocol.h, and leave through `replies` and `store`.
 *
 *   protocol    cuts the bytes into lines, and gives each to its command and one reply
 *   verbs       the commands: job_verbs.c, crane_verbs.c, stock_verbs.c and screen_verbs.c
 *   words       takes a command's arguments
 *   reply       writes the JSON, and puts the planner's errors in the host's words
 *   roster      the jobs' names
 *   saved_file  the planner's image and the roster, as bytes */
#ifndef CLI_SERVE_SERVER_H
#define CLI_SERVE_SERVER_H

#include "formats/crane_files.h"
#include "serve/roster.h"

#include <stdio.h>

/* Replaces a file with the bytes, or refuses with a cause. */
typedef bool (*store_fn)(const void *context, reading *reader, const char *path, span bytes);

/* Set the first six fields, leave the rest zero, and call server_open. */
typedef struct server {
    const rack *aisle;
    bool has_stock;
    reading *reader; /* owns the memory, and holds the cause of the last refusal */
    FILE *replies;
    store_fn store;
    const void *store_context;

    sqb_planner *planner;
    roster open;
    uint8_t *file_room;
    size_t image_limit; /* the part of `file_room` that the image may take */
    const char *usage;  /* of the command in hand */
    bool has_begun_reply;
} server;

/* `planner` is empty, and was started with `setup` and the search over stops, or that with a stock.
 */
bool server_open(server *self, sqb_planner *planner, const sqb_planner_setup *setup);

#endif
