#include "formats/json.h"

#include "formats/encoding.h"

#include <string.h>

#define HIGH_SURROGATES 0xD800U
#define LOW_SURROGATES 0xDC00U
#define SURROGATES_OF_A_KIND 0x400U
#define FIRST_PAIRED_CODE 0x10000U

/* Takes `symbol` if it is next but for blanks. */
static bool take(cursor *at, char symbol) {
    span *rest = &at->rest;
    while (!span_is_empty(*rest) && is_blank(*rest->begin)) {
        if (is_line_end(*rest->begin)) {
            cursor_pass_line_end(at);
        } else {
            rest->begin++;
        }
    }
    const bool is_there = !span_is_empty(*rest) && *rest->begin == symbol;
    rest->begin += is_there;
    return is_there;
}

bool looks_like_json(span text) {
    cursor at = cursor_over(text);
    return (take(&at, '{') || take(&at, '[')) &&
           (take(&at, '"') || take(&at, '}') || take(&at, ']'));
}

/* Takes \u and four hexadecimal digits. */
static bool take_code_unit(span *rest, uint32_t *unit) {
    static const char digits[] = "0123456789abcdefABCDEF";
    if (span_length(*rest) < 6 || memcmp(rest->begin, "\\u", 2) != 0) {
        return false;
    }
    *unit = 0;
    for (size_t i = 2; i < 6; i++) {
        const char *digit = memchr(digits, rest->begin[i], sizeof digits - 1);
        if (digit == NULL) {
            return false;
        }
        const uint32_t place = (uint32_t)(digit - digits);
        *unit = 16 * *unit + (place < 16 ? place : place - 6);
    }
    rest->begin += 6;
    return true;
}

static bool take_escape(span *rest, uint32_t *code) {
    static const char letters[] = "\"\\/bfnrt";
    static const char meanings[] = "\"\\/\b\f\n\r\t";
    const char *letter =
        span_length(*rest) >= 2 ? memchr(letters, rest->begin[1], sizeof letters - 1) : NULL;
    if (letter != NULL) {
        *code = (uint8_t)meanings[letter - letters];
        rest->begin += 2;
        return true;
    }
    if (!take_code_unit(rest, code)) {
        return false;
    }
    uint32_t low = 0;
    if (*code - HIGH_SURROGATES < SURROGATES_OF_A_KIND && take_code_unit(rest, &low)) {
        *code = FIRST_PAIRED_CODE + (*code - HIGH_SURROGATES) * SURROGATES_OF_A_KIND +
                low % SURROGATES_OF_A_KIND;
    }
    return true;
}

/* After its opening quote. No string is longer than it is written, so the room suffices. */
static bool read_string(json_array *array, span *string) {
    span *rest = &array->at.rest;
    string->begin = array->room;
    while (!span_is_empty(*rest) && *rest->begin != '"' && !is_line_end(*rest->begin)) {
        uint32_t code = 0;
        if (*rest->begin != '\\') {
            *array->room++ = *rest->begin++;
        } else if (take_escape(rest, &code)) {
            array->room = put_utf8(array->room, code);
        } else {
            return REFUSE(array->reader, array->at.line, "a string has a faulty escape");
        }
    }
    string->end = array->room;
    return (span_starts_with(*rest, "\"") && take(&array->at, '"')) ||
           REFUSE(array->reader, array->at.line, "a string opens here and never closes");
}

bool json_find_array(json_array *array, reading *reader, span text, const char *key) {
    *array = (json_array){reader, cursor_over(text), TAKE(reader, char, span_length(text)), false};
    cursor *at = &array->at;
    if (array->room == NULL || take(at, '[')) {
        return array->room != NULL;
    }
    for (int64_t depth = 0; !span_is_empty(at->rest);) {
        span string;
        if (take(at, '"')) {
            if (!read_string(array, &string)) {
                return false;
            }
            if (depth == 1 && span_is(string, key) && take(at, ':') && take(at, '[')) {
                return true;
            }
        } else if (!span_is_empty(at->rest)) {
            const char symbol = *at->rest.begin++;
            depth += (symbol == '{' || symbol == '[') - (symbol == '}' || symbol == ']');
        }
    }
    return REFUSE(reader, 0, "the JSON has no array \"%s\"", key);
}

bool json_next_item(json_array *array, span *item) {
    (void)take(&array->at, ',');
    if (take(&array->at, ']')) {
        return false;
    }
    array->has_failed =
        take(&array->at, '"')
            ? !read_string(array, item)
            : !REFUSE(array->reader, array->at.line, "a string or the end of the array is missing");
    return !array->has_failed;
}
