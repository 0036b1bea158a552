/* Blanks part the words. Only a place can be quoted, so a job's name may hold any other sign. */
#include "serve/words.h"

#include "formats/decimal.h"
#include "formats/encoding.h"

#include <inttypes.h>

bool is_text(span bytes) {
    return is_utf8(bytes) && !span_has(bytes, 0);
}

bool refuse_usage(server *self) {
    return REFUSE(self->reader, 0, "something is missing; the form is `%s`", self->usage);
}

bool take_word(server *self, span *rest, span *word) {
    *word = span_next_word(rest, "");
    return !span_is_empty(*word) || refuse_usage(self);
}

static bool refuse_word(server *self, span word) {
    return REFUSE(self->reader, 0, "'%.*s' is out of place; the form is `%s`", SHOWN(word),
                  self->usage);
}

bool take_end(server *self, span rest) {
    return !has_more_words(rest) || refuse_word(self, span_next_word(&rest, ""));
}

bool take_key(server *self, span *rest, span *key) {
    const span word = span_next_word(rest, "");
    *key = span_before(word, "=");
    if (key->end == word.end) {
        return refuse_word(self, word);
    }
    rest->begin = key->end + 1;
    return rest->begin != word.end || REFUSE(self->reader, 0, "'%.*s' has no value", SHOWN(word));
}

/* A program writes the line, so 1.000 or 1,000 is a slip and not a spelling. */
static bool is_plain_number(span word) {
    for (const char *at = word.begin + (*word.begin == '-'); at != word.end; at++) {
        if (!is_digit(*at)) {
            return false;
        }
    }
    return true;
}

bool take_number(server *self, span *rest, const char *what, int64_t least, int64_t most,
                 int64_t *number) {
    span word;
    return take_word(self, rest, &word) &&
           ((is_plain_number(word) && whole_parse(word, '.', least, most, number)) ||
            REFUSE(self->reader, 0,
                   "%s must be a whole number from %" PRId64 " to %" PRId64 ", not '%.*s'", what,
                   least, most, SHOWN(word)));
}

static bool take_place_name(server *self, span *rest, span *name) {
    if (!take_word(self, rest, name)) {
        return false;
    }
    if (*name->begin == '"') {
        *name = span_before((span){name->begin + 1, rest->end}, "\"");
        if (name->end == rest->end) {
            return REFUSE(self->reader, 0, "the quote before '%.*s' is not closed", SHOWN(*name));
        }
        rest->begin = name->end + 1;
    }
    return true;
}

bool take_place(server *self, span *rest, sqb_location *place) {
    span name;
    return take_place_name(self, rest, &name) &&
           read_place(self->reader, cursor_over(name), self->aisle, place);
}

bool take_destination(server *self, span *rest, sqb_location *place) {
    span name;
    return take_place_name(self, rest, &name) &&
           read_destination(self->reader, cursor_over(name), self->aisle, place) &&
           (self->has_stock || require_named_place(self->reader, 0, self->aisle, *place));
}

bool take_open_job(server *self, span *rest, const named_job **job) {
    span name;
    if (!take_word(self, rest, &name)) {
        return false;
    }
    *job = roster_find_name(&self->open, name);
    return *job != NULL || REFUSE(self->reader, 0, "there is no open job '%.*s'", SHOWN(name));
}
