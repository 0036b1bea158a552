/* Takes a command's arguments off the rest of its line. Each call that fails leaves a cause. */
#ifndef CLI_SERVE_WORDS_H
#define CLI_SERVE_WORDS_H

#include "serve/server.h"

/* Whether it is UTF-8 without a NUL. */
bool is_text(span bytes);

static inline bool has_more_words(span rest) {
    return !span_is_empty(span_trim(rest));
}

/* Refuses with the command's usage. */
bool refuse_usage(server *self);

bool take_word(server *self, span *rest, span *word);
bool take_end(server *self, span rest);

/* Takes the `KEY=` of KEY=VALUE, and leaves the value. */
bool take_key(server *self, span *rest, span *key);

/* Plain digits with an optional minus. `what` names the number in a refusal. */
bool take_number(server *self, span *rest, const char *what, int64_t least, int64_t most,
                 int64_t *number);

/* A name that holds blanks stands in double quotes. */
bool take_place(server *self, span *rest, sqb_location *place);

/* The same, but that with a stock it may be a zone. */
bool take_destination(server *self, span *rest, sqb_location *place);

bool take_open_job(server *self, span *rest, const named_job **job);

#endif
