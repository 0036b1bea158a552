#include "formats/encoding.h"

#include <string.h>

#define BYTE_ORDER_MARK 0xFEFFU
#define DOS_END_OF_FILE 0x1AU

typedef uint32_t (*decoder)(span *bytes);

static bool is_surrogate(uint32_t code) {
    return code >= 0xD800 && code <= 0xDFFF;
}

uint32_t next_character(span *text) {
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const uint8_t lead = (uint8_t)*text->begin++;
    if (lead < 0x80) {
        return lead;
    }
    const uint32_t more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
    if (lead < 0xC0 || lead > 0xF4 || span_length(*text) < more) {
        return NOT_A_CHARACTER;
    }
    uint32_t code = lead & (0x3FU >> more);
    for (uint32_t i = 0; i < more; i++) {
        const uint8_t next = (uint8_t)text->begin[i];
        if ((next & 0xC0) != 0x80) {
            return NOT_A_CHARACTER;
        }
        code = code << 6 | (next & 0x3FU);
    }
    if (code < least[more] || code > 0x10FFFF || is_surrogate(code)) {
        return NOT_A_CHARACTER;
    }
    text->begin += more;
    return code;
}

static uint32_t next_windows_1252(span *bytes) {
    static const uint16_t unlike_latin1[32] = {
        0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
    const uint8_t byte = (uint8_t)*bytes->begin++;
    return byte >= 0x80 && byte < 0xA0 ? unlike_latin1[byte - 0x80] : byte;
}

static uint32_t next_unit(span *bytes, uint32_t high_byte) {
    if (span_length(*bytes) < 2) {
        return NOT_A_CHARACTER;
    }
    const uint8_t *pair = (const uint8_t *)bytes->begin;
    bytes->begin += 2;
    return (uint32_t)pair[high_byte] << 8 | pair[1 - high_byte];
}

static uint32_t next_utf16(span *bytes, uint32_t high_byte) {
    const uint32_t first = next_unit(bytes, high_byte);
    if (!is_surrogate(first)) {
        return first;
    }
    const uint32_t second = next_unit(bytes, high_byte);
    if (first >= 0xDC00 || second < 0xDC00 || second > 0xDFFF) {
        return NOT_A_CHARACTER;
    }
    return 0x10000 + ((first - 0xD800) << 10) + (second - 0xDC00);
}

static uint32_t next_utf16_little(span *bytes) {
    return next_utf16(bytes, 1);
}

static uint32_t next_utf16_big(span *bytes) {
    return next_utf16(bytes, 0);
}

bool is_utf8(span bytes) {
    while (!span_is_empty(bytes)) {
        if (next_character(&bytes) == NOT_A_CHARACTER) {
            return false;
        }
    }
    return true;
}

static decoder decoder_for(span bytes) {
    if (span_starts_with(bytes, "\xFF\xFE")) {
        return next_utf16_little;
    }
    if (span_starts_with(bytes, "\xFE\xFF")) {
        return next_utf16_big;
    }
    /* Without a mark, UTF-16 shows by the zero halves of its many ASCII characters. */
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < span_length(bytes); i++) {
        zeros[i % 2] += bytes.begin[i] == 0;
    }
    if (zeros[0] + zeros[1] > span_length(bytes) / 8) {
        return zeros[1] > zeros[0] ? next_utf16_little : next_utf16_big;
    }
    return span_starts_with(bytes, "\xEF\xBB\xBF") || is_utf8(bytes) ? next_character
                                                                     : next_windows_1252;
}

/* No early exit, so that the compiler can take many bytes at a time. */
static bool is_plain_ascii(span bytes) {
    uint8_t odd = 0;
    for (const char *at = bytes.begin; at != bytes.end; at++) {
        const uint8_t byte = (uint8_t)*at;
        odd |= (uint8_t)(byte | (uint8_t)(byte - 1));
    }
    return odd < 0x80 && !span_has(bytes, DOS_END_OF_FILE);
}

static uint32_t plain_form(uint32_t code) {
    switch (code) {
    case 0x00A0: /* no-break space */
    case 0x2009: /* thin space */
    case 0x202F: /* narrow no-break space */
        return ' ';
    case 0x2212:
        return '-';
    case 0x2028: /* line separator */
        return '\n';
    default:
        return code;
    }
}

char *put_utf8(char *out, uint32_t code) {
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    uint32_t more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    *out++ = (char)(leads[more] | code >> (6 * more));
    while (more-- > 0) {
        *out++ = (char)(0x80 | ((code >> (6 * more)) & 0x3F));
    }
    return out;
}

bool decode_text(reading *reader, span bytes, span *text) {
    if (is_plain_ascii(bytes)) {
        *text = bytes;
        return true;
    }
    if (span_starts_with(bytes, "PK\3\4") || span_starts_with(bytes, "\xD0\xCF\x11\xE0")) {
        return REFUSE(reader, 0, "this is a workbook or an archive; save the sheet as CSV");
    }
    if (span_starts_with(bytes, "\x1F\x8B")) {
        return REFUSE(reader, 0, "the file is compressed; unpack it with gunzip");
    }
    const decoder next = decoder_for(bytes);
    char *out = reading_take(reader, span_length(bytes), 3);
    if (out == NULL) {
        return false;
    }
    text->begin = out;
    for (uint32_t line = 1; !span_is_empty(bytes);) {
        const uint32_t code = plain_form(next(&bytes));
        if (code == 0 || code == NOT_A_CHARACTER) {
            return REFUSE(reader, line, "this is not text in UTF-8, UTF-16 or Windows-1252");
        }
        line += code == '\n';
        if (code != BYTE_ORDER_MARK && code != DOS_END_OF_FILE) {
            out = put_utf8(out, code);
        }
    }
    text->end = out;
    return true;
}
