#include "fuzz/fuzzing.h"

#include "formats/encoding.h"
#include "support/require.h"

uint32_t next_choice(void *source, uint32_t limit) {
    choices *bytes = source;
    uint32_t value = 0;
    for (uint32_t range = limit - 1; range != 0 && bytes->left != 0; range >>= 8, bytes->left--) {
        value = value << 8 | *bytes->next++;
    }
    return value % limit;
}

bool decode_input(reading *reader, const uint8_t *data, size_t size, span *text) {
    const span bytes = {(const char *)data, (const char *)data + size};
    if (!explained(decode_text(reader, bytes, text), reader)) {
        return false;
    }
    for (span rest = *text; !span_is_empty(rest);) {
        const uint32_t code = next_character(&rest);
        REQUIRE(code != 0 && code != NOT_A_CHARACTER);
    }
    return true;
}

bool explained(bool outcome, const reading *reader) {
    REQUIRE(outcome || reader->cause[0] != 0);
    return outcome;
}

span next_file(span *rest) {
    const span file = span_before(*rest, "@");
    rest->begin = file.end + (file.end != rest->end);
    return file;
}
