#include "formats/costs.h"

bool is_infinity(span text) {
    return span_is(text, "inf") || span_is(text, "+inf") || span_is(text, "infinity") ||
           span_is(text, "\xE2\x88\x9E");
}

static int32_t capped(int64_t cost) {
    return cost < COST_TOO_LARGE ? (int32_t)cost : COST_TOO_LARGE;
}

static void rescale(cost_list *list, uint32_t decimals) {
    const int64_t factor = decimal_scaled((decimal){.digits = 1}, decimals - list->decimals);
    for (size_t i = 0; i < list->count; i++) {
        if (list->values[i] > 0 && list->values[i] != SQB_FORBIDDEN) {
            list->values[i] = capped(list->values[i] * factor);
        }
    }
    list->decimals = decimals;
}

static int32_t cost_of(decimal value, uint32_t decimals) {
    if (value.exponent == 0 && (value.digits == SQB_COMES_AFTER || value.digits == SQB_FORBIDDEN)) {
        return (int32_t)value.digits;
    }
    return value.digits < 0 ? COST_NEGATIVE : capped(decimal_scaled(value, decimals));
}

bool cost_list_add(reading *reader, cost_list *list, span text, char mark, uint32_t line) {
    decimal value;
    if (!decimal_parse(text, mark, &value)) {
        if (decimal_parse(text, mark == '.' ? ',' : '.', &value)) {
            return REFUSE(reader, line, "'%.*s' does not have the file's decimal mark, '%c'",
                          SHOWN(text), mark);
        }
        if (!is_infinity(text)) {
            return REFUSE(reader, line, "'%.*s' is not a number", SHOWN(text));
        }
        value = (decimal){.digits = SQB_FORBIDDEN};
    }
    if (decimal_places(value) > MAX_DECIMALS) {
        return REFUSE(reader, line, "'%.*s' has more than %d decimals; round it", SHOWN(text),
                      MAX_DECIMALS);
    }
    if (decimal_places(value) > list->decimals) {
        rescale(list, decimal_places(value));
    }
    list->values =
        reading_extend(reader, list->values, list->count, &list->capacity, sizeof *list->values);
    if (list->values == NULL) {
        return false;
    }
    list->values[list->count++] = cost_of(value, list->decimals);
    return true;
}

bool cost_list_add_zero(reading *reader, cost_list *list) {
    return cost_list_add(reader, list, span_of("0"), '.', 0);
}
