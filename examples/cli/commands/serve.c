/* seqbeam serve: joins the protocol of serve/ to the standard streams and the file system. */
#include "commands/commands.h"
#include "commands/running_crane.h"
#include "messages.h"
#include "serve/protocol.h"
#include "serve/saved_file.h"
#include "system/files.h"

#include <errno.h>
#include <string.h>

static void write_bytes(FILE *out, const void *content) {
    const span *bytes = content;
    fwrite(bytes->begin, 1, span_length(*bytes), out);
}

static bool store_in_file(const void *context, reading *reader, const char *path, span bytes) {
    const request *asked = context;
    if (is_same_target(path, asked->rack)) {
        return REFUSE(reader, 0, "%s is the rack file, and will not be overwritten", path);
    }
    return replace_file(reader, path, write_bytes, &bytes);
}

static bool restore(server *self, const char *path) {
    span bytes;
    return path == NULL || (load_bytes(self->reader, path, &bytes) &&
                            accepted(saved_file_restore(self, bytes), path, self->reader));
}

/* Ends with the input, or as soon as nobody takes the replies; `main` tells of that. */
static int answer_standard_input(server *self) {
    line_buffer line = {0};
    for (int byte = getchar(); byte != EOF; byte = getchar()) {
        if (protocol_take(self, &line, (char)byte) && fflush(stdout) != 0) {
            return EXIT_BAD_INPUT;
        }
    }
    if (ferror(stdin)) {
        complain("cannot read the commands: %s", strerror(errno));
        return EXIT_BAD_INPUT;
    }
    protocol_finish(self, &line);
    return EXIT_ORDER;
}

static bool leaves_input_free(const char *option, const char *path) {
    return path == NULL || strcmp(path, "-") != 0 ||
           COMPLAIN("%s needs a file: standard input carries the commands", option);
}

int run_serve(const request *asked, reading *reader) {
    running_crane crane;
    server self = {.aisle = &crane.aisle,
                   .has_stock = asked->has_stock,
                   .reader = reader,
                   .replies = stdout,
                   .store = store_in_file,
                   .store_context = asked};
    if (!leaves_input_free("--rack", asked->rack) ||
        !leaves_input_free("--restore", asked->restore) ||
        !running_crane_load(&crane, asked, reader) || !running_crane_start(&crane) ||
        !accepted(server_open(&self, crane.planner, &crane.setup), asked->rack, reader) ||
        !restore(&self, asked->restore)) {
        return EXIT_BAD_INPUT;
    }
    return answer_standard_input(&self);
}
