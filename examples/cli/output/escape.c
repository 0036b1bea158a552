#include "output/escape.h"

#include "formats/earlier_plan.h"
#include "formats/encoding.h"

#include <inttypes.h>

/* Returns false to have the character written as it is. */
typedef bool (*escaper)(FILE *out, uint32_t code);

static void put_escaped(FILE *out, span text, escaper escape) {
    while (!span_is_empty(text)) {
        const char *begin = text.begin;
        const uint32_t code = next_character(&text);
        if (!escape(out, code != NOT_A_CHARACTER ? code : 0)) {
            fwrite(begin, 1, (size_t)(text.begin - begin), out);
        }
    }
}

static bool escape_control(FILE *out, uint32_t code) {
    const bool is_control =
        code < ' ' || (code >= 0x7F && code < 0xA0) || code == 0xFFFE || code == 0xFFFF;
    if (is_control) {
        fputc('?', out);
    }
    return is_control;
}

static bool escape_xml(FILE *out, uint32_t code) {
    if (code != '<' && code != '>' && code != '&' && code != '"' && code != '\'') {
        return escape_control(out, code);
    }
    fprintf(out, "&#%" PRIu32 ";", code);
    return true;
}

static bool escape_json(FILE *out, uint32_t code) {
    if (code == '"' || code == '\\') {
        fputc('\\', out);
    } else if (code < ' ' || (code >= 0x7F && code < 0xA0)) {
        fprintf(out, "\\u%04" PRIx32, code);
        return true;
    }
    return false;
}

void put_plain(FILE *out, span text) {
    put_escaped(out, text, escape_control);
}

void put_xml(FILE *out, span text) {
    put_escaped(out, text, escape_xml);
}

void put_json_string(FILE *out, span text) {
    fputc('"', out);
    put_escaped(out, text, escape_json);
    fputc('"', out);
}

void put_c_string(FILE *out, span text) {
    fputc('"', out);
    for (; !span_is_empty(text); text.begin++) {
        const uint8_t byte = (uint8_t)*text.begin;
        /* Two question marks could begin a trigraph. */
        const bool is_safe = byte >= ' ' && byte < 0x7F && !span_has(span_of("\"\\?"), (char)byte);
        fprintf(out, is_safe ? "%c" : "\\%03o", byte);
    }
    fputc('"', out);
}

void put_csv_text(FILE *out, span text) {
    const bool needs_quotes = span_before(text, ",;|\t\r\n\"").end != text.end;
    fputs(needs_quotes ? "\"" : "", out);
    if (needs_formula_guard(text)) {
        fputc(FORMULA_GUARD, out);
    }
    for (; !span_is_empty(text); text.begin++) {
        fputs(*text.begin == '"' ? "\"" : "", out);
        fputc(*text.begin, out);
    }
    fputs(needs_quotes ? "\"" : "", out);
}

int text_width(span text) {
    int width = 0;
    for (; !span_is_empty(text); width++) {
        next_character(&text);
    }
    return width;
}
