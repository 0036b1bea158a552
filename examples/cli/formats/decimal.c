#include "formats/decimal.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#define FULL_DIGITS INT64_C(100000000000000000)
#define LARGEST_EXPONENT 9999

static bool take(span *text, char c) {
    const bool is_there = !span_is_empty(*text) && *text->begin == c;
    text->begin += is_there;
    return is_there;
}

/* True for a minus. */
static bool take_sign(span *text) {
    return !take(text, '+') && take(text, '-');
}

/* Returns how many digits there were. */
static size_t take_digits(span *text, decimal *value, bool in_fraction) {
    const char *begin = text->begin;
    for (; !span_is_empty(*text) && is_digit(*text->begin); text->begin++) {
        const int32_t digit = *text->begin - '0';
        if (value->digits < FULL_DIGITS) {
            value->digits = value->digits * 10 + digit;
            value->exponent -= in_fraction && value->exponent > -LARGEST_EXPONENT;
        } else {
            value->digits |= digit != 0; /* so that it cannot pass for a round number */
            value->exponent += !in_fraction && value->exponent < LARGEST_EXPONENT;
        }
    }
    return (size_t)(text->begin - begin);
}

static bool take_thousands(span *text, char mark, decimal *value) {
    while (take(text, mark == '.' ? ',' : '.') || take(text, ' ') || take(text, '\'')) {
        if (take_digits(text, value, false) != 3) {
            return false;
        }
    }
    return true;
}

static bool take_exponent(span *text, decimal *value) {
    if (!take(text, 'e') && !take(text, 'E')) {
        return true;
    }
    const bool is_negative = take_sign(text);
    decimal power = {0};
    if (take_digits(text, &power, false) == 0 || power.digits > LARGEST_EXPONENT) {
        return false;
    }
    value->exponent += (int32_t)(is_negative ? -power.digits : power.digits);
    return true;
}

bool decimal_parse(span text, char mark, decimal *value) {
    *value = (decimal){0};
    const bool is_negative = take_sign(&text);
    size_t length = take_digits(&text, value, false);
    if (length <= 3 && value->digits != 0 && !take_thousands(&text, mark, value)) {
        return false;
    }
    if (take(&text, mark)) {
        length += take_digits(&text, value, true);
    }
    if (length == 0 || !take_exponent(&text, value) || !span_is_empty(text)) {
        return false;
    }
    for (; value->digits != 0 && value->digits % 10 == 0; value->digits /= 10) {
        value->exponent++;
    }
    value->exponent = value->digits != 0 ? value->exponent : 0;
    value->digits = is_negative ? -value->digits : value->digits;
    return true;
}

int64_t decimal_scaled(decimal value, uint32_t places) {
    int64_t scaled = value.digits;
    for (int32_t power = value.exponent + (int32_t)places; power > 0; power--) {
        if (llabs(scaled) > INT64_MAX / 10) {
            return scaled < 0 ? -INT64_MAX : INT64_MAX;
        }
        scaled *= 10;
    }
    return scaled;
}

double decimal_to_double(decimal value) {
    char text[40];
    snprintf(text, sizeof text, "%" PRId64 "e%" PRId32, value.digits, value.exponent);
    return strtod(text, NULL);
}

bool whole_parse(span text, char mark, int64_t least, int64_t most, int64_t *value) {
    decimal number;
    if (!decimal_parse(text, mark, &number) || decimal_places(number) != 0) {
        return false;
    }
    *value = decimal_scaled(number, 0);
    return *value >= least && *value <= most;
}

bool positive_parse(span text, double most, double *value) {
    decimal number;
    if (!decimal_parse(text, span_has(text, ',') ? ',' : '.', &number)) {
        return false;
    }
    *value = decimal_to_double(number);
    return *value > 0 && *value <= most;
}

decimal_text decimal_format(int64_t scaled, uint32_t places) {
    for (; places > 0 && scaled % 10 == 0; places--) {
        scaled /= 10;
    }
    const int64_t one = decimal_scaled((decimal){.digits = 1}, places);
    decimal_text text;
    const int length = snprintf(text.chars, sizeof text.chars, "%s%lld", scaled < 0 ? "-" : "",
                                llabs(scaled / one));
    if (places > 0) {
        /* The leading 1 keeps the fraction's zeros, and the point takes its place. */
        snprintf(text.chars + length, sizeof text.chars - (size_t)length, "%lld",
                 llabs(scaled % one) + one);
        text.chars[length] = '.';
    }
    return text;
}

void mark_observe(mark_evidence *evidence, span number, uint32_t line) {
    if (evidence->mark != 0 || !(span_has(number, ',') || span_has(number, '.'))) {
        return;
    }
    decimal value;
    const bool suits_point = decimal_parse(number, '.', &value);
    const bool suits_comma = decimal_parse(number, ',', &value);
    if (suits_point != suits_comma) {
        evidence->mark = suits_point ? '.' : ',';
    } else if (suits_point && evidence->doubtful.line == 0) {
        evidence->doubtful = (cursor){number, line};
    }
}

bool mark_settle(reading *reader, const mark_evidence *evidence, bool commas_usual, char *mark) {
    const cursor *doubtful = &evidence->doubtful;
    *mark = '.';
    if (reader->decimal_mark != 0) {
        *mark = reader->decimal_mark;
    } else if (evidence->mark != 0) {
        *mark = evidence->mark;
    } else if (doubtful->line != 0 && (commas_usual || span_has(doubtful->rest, ','))) {
        return REFUSE(reader, doubtful->line,
                      "'%.*s' may have decimals or thousands; give --decimal point or "
                      "--decimal comma",
                      SHOWN(doubtful->rest));
    }
    return true;
}
