/* The values of --rate, --mix, --due and --fill. */
#include "order_options.h"

#include "formats/decimal.h"

#define LARGEST_SHARE 1000000
#define LONGEST_NOTICE 1000000 /* seconds; in ms it still fits 32 bits */

bool parse_rate(order_options *orders, span value) {
    orders->rate = 0;
    orders->is_rate_a_share = !span_is_empty(value) && value.end[-1] == '%';
    if (span_is(value, "full")) {
        return true;
    }
    value.end -= orders->is_rate_a_share;
    /* 1,200 could be either of two rates, a thousandfold apart. */
    return !span_has(value, ',') && positive_parse(value, MOST_RATE, &orders->rate) &&
           orders->rate >= LEAST_RATE;
}

/* Up to `room` whole numbers, parted by `marks`. Returns how many, or 0 for a fault. */
static size_t parse_numbers(span text, const char *marks, int64_t most, uint32_t *numbers,
                            size_t room) {
    for (size_t count = 0; count < room;) {
        const span word = span_before(text, marks);
        int64_t number = 0;
        if (!whole_parse(span_trim(word), '.', 0, most, &number)) {
            return 0;
        }
        numbers[count++] = (uint32_t)number;
        if (word.end == text.end) {
            return count;
        }
        text.begin = word.end + 1;
    }
    return 0;
}

bool parse_mix(order_options *orders, span value) {
    uint32_t *mix = orders->mix;
    mix[ORDER_KINDS - 1] = 0;
    return parse_numbers(value, ",:", LARGEST_SHARE, mix, ORDER_KINDS) >= ORDER_KINDS - 1 &&
           mix[0] + mix[1] + mix[2] != 0;
}

bool parse_notice(order_options *orders, span value) {
    uint32_t ends[2] = {0, 0};
    const size_t count = parse_numbers(value, "-", LONGEST_NOTICE, ends, COUNT_OF(ends));
    orders->least_notice = ends[0];
    orders->most_notice = count == 2 ? ends[1] : ends[0];
    return count != 0 && !span_has(value, ',') && orders->least_notice != 0 &&
           orders->least_notice <= orders->most_notice;
}

bool parse_fill(order_options *orders, span value) {
    value.end -= !span_is_empty(value) && value.end[-1] == '%';
    orders->fill = 0;
    orders->has_fill = true;
    return whole_parse(value, '.', 0, 0, &(int64_t){0}) ||
           positive_parse(value, 100, &orders->fill);
}
