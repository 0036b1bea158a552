/* Only LF ends a line. Were a stray CR to end one too, replies would run ahead of commands. */
#include "serve/protocol.h"

#include "output/explain.h"
#include "serve/reply.h"
#include "serve/verbs.h"
#include "serve/words.h"

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

typedef struct verb {
    const char *usage; /* begins with its name */
    bool (*serve)(server *self, span rest);
} verb;

static const verb verbs[] = {
    {"time MS", serve_time},
    {"step UNITS", serve_step},
    {"add ID FROM TO [release=MS] [due=MS] [after=ID] [priority=N]", serve_add},
    {"update ID [to=PLACE] [priority=N] [release=MS] [due=MS]", serve_update},
    {"link EARLIER LATER", serve_link},
    {"cancel ID", serve_cancel},
    {"hold PLACE", serve_hold},
    {"free PLACE", serve_free},
    {"stock SLOT [full|empty]", serve_stock},
    {"room [ZONE]", serve_room},
    {"next [ID]", serve_next},
    {"done [FORK=empty|occupied]...", serve_done},
    {"abort", serve_abort},
    {"position X Y", serve_position},
    {"why ID", serve_why},
    {"jobs", serve_jobs},
    {"save FILE", serve_save},
};

static span verb_name(const verb *known) {
    return span_before(span_of(known->usage), " ");
}

static bool refuse_unknown(server *self, span word) {
    explanation known = {0};
    for (size_t i = 0; i < COUNT_OF(verbs); i++) {
        explanation_add(&known, "%s%.*s", i == 0 ? "" : ", ", SHOWN(verb_name(&verbs[i])));
    }
    return REFUSE(self->reader, 0, "there is no command '%.*s'; there are %s", SHOWN(word),
                  known.text);
}

static bool obey(server *self, span text) {
    if (span_starts_with(text, BYTE_ORDER_MARK)) {
        text.begin += sizeof BYTE_ORDER_MARK - 1;
    }
    if (!is_text(text)) {
        return REFUSE(self->reader, 0, "the line is not UTF-8, or holds a NUL");
    }
    const span word = span_next_word(&text, "");
    if (span_is_empty(word)) {
        return REFUSE(self->reader, 0, "the line is empty");
    }
    for (size_t i = 0; i < COUNT_OF(verbs); i++) {
        if (span_compare(word, verb_name(&verbs[i]), true) == 0) {
            self->usage = verbs[i].usage;
            return verbs[i].serve(self, text);
        }
    }
    return refuse_unknown(self, word);
}

static void answer(server *self, line_buffer *line) {
    span text = {line->bytes, line->bytes + line->length};
    if (!span_is_empty(text) && text.end[-1] == '\r') {
        text.end--;
    }
    const bool is_too_long = line->has_overflowed || span_length(text) > LONGEST_LINE;
    reply_end(self, is_too_long ? REFUSE(self->reader, 0, "the line is over the limit of %u bytes",
                                         LONGEST_LINE)
                                : obey(self, text));
    line->length = 0;
    line->has_overflowed = false;
}

bool protocol_take(server *self, line_buffer *line, char byte) {
    if (byte == '\n') {
        answer(self, line);
    } else if (line->length < sizeof line->bytes) {
        line->bytes[line->length++] = byte;
    } else {
        line->has_overflowed = true;
    }
    return byte == '\n';
}

bool protocol_finish(server *self, line_buffer *line) {
    return line->length != 0 && protocol_take(self, line, '\n');
}
