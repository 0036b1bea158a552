#include "formats/rack_values.h"

#include "formats/grid.h"

#include <inttypes.h>

#define POINT_SEPARATORS ",;\"()"

span unquoted(span text) {
    text = span_trim(text);
    if (span_length(text) >= 2 && *text.begin == '"' && text.end[-1] == '"') {
        return span_trim((span){text.begin + 1, text.end - 1});
    }
    return text;
}

span without_comment(span text) {
    return unquoted(span_before(unquoted(text), ";#"));
}

bool read_number(reading *reader, cursor text, int32_t least, int32_t most, int32_t *value) {
    mark_evidence evidence = {0};
    char mark = '.';
    int64_t number = 0;
    mark_observe(&evidence, text.rest, text.line);
    if (!mark_settle(reader, &evidence, true, &mark)) {
        return false;
    }
    if (!whole_parse(text.rest, mark, least, most, &number)) {
        return REFUSE(reader, text.line,
                      "'%.*s' is not a whole number from %" PRId32 " to %" PRId32
                      "; the units are mm and ms",
                      SHOWN(text.rest), least, most);
    }
    *value = (int32_t)number;
    return true;
}

/* A semicolon may part x from y, so a comment begins only after both. */
bool read_point(reading *reader, cursor text, sqb_point *point) {
    span rest = span_before(text.rest, "#");
    const span x = span_next_word(&rest, POINT_SEPARATORS);
    const span y = span_next_word(&rest, POINT_SEPARATORS);
    const bool y_is_a_comment =
        span_has((span){x.end, y.begin}, ';') && !span_is_empty(without_comment(rest));
    rest = without_comment(rest);
    if (!starts_like_number(y) || y_is_a_comment ||
        !span_is_empty(span_next_word(&rest, POINT_SEPARATORS))) {
        return REFUSE(reader, text.line, "'%.*s' is not a point: x, y in whole mm",
                      SHOWN(without_comment(text.rest)));
    }
    return read_number(reader, (cursor){x, text.line}, -SQB_MAX_COORDINATE, SQB_MAX_COORDINATE,
                       &point->x) &&
           read_number(reader, (cursor){y, text.line}, -SQB_MAX_COORDINATE, SQB_MAX_COORDINATE,
                       &point->y);
}

bool read_position(reading *reader, cursor text, const rack *aisle, sqb_point *point) {
    const cursor name = {without_comment(text.rest), text.line};
    span rest = text.rest;
    sqb_location place;
    if (read_place(reader, name, aisle, &place)) {
        return sqb_crane_locate(point, &aisle->crane, place) == SQB_OK;
    }
    return starts_like_number(span_next_word(&rest, POINT_SEPARATORS)) &&
           read_point(reader, text, point);
}

/* Levels may be numbered from the top, but a height that is out of line is a slip. */
static bool are_in_line(reading *reader, uint32_t line, const int32_t *heights, uint32_t count) {
    for (uint32_t i = 1; i < count; i++) {
        if (heights[i] == heights[i - 1] ||
            (heights[i] > heights[i - 1]) != (heights[1] > heights[0])) {
            return REFUSE(reader, line,
                          "the heights must all rise or all fall, but level %" PRIu32
                          " is at %" PRId32 " mm and level %" PRIu32 " at %" PRId32 " mm",
                          i, heights[i - 1], i + 1, heights[i]);
        }
    }
    return true;
}

bool read_heights(reading *reader, cursor text, const rack *aisle, const int32_t **heights) {
    const uint32_t levels = aisle->crane.levels;
    int32_t *read = TAKE(reader, int32_t, levels);
    if (read == NULL) {
        return false;
    }
    uint32_t count = 0;
    span rest = without_comment(text.rest);
    for (span word; !span_is_empty(word = span_next_word(&rest, POINT_SEPARATORS)); count++) {
        if (count < levels && !read_number(reader, (cursor){word, text.line}, -SQB_MAX_COORDINATE,
                                           SQB_MAX_COORDINATE, &read[count])) {
            return false;
        }
    }
    if (count != levels) {
        return REFUSE(reader, text.line,
                      "`level_y` needs a height for each of the %" PRIu32
                      " levels, parted by commas, and has %" PRIu32,
                      levels, count);
    }
    *heights = read;
    return are_in_line(reader, text.line, read, count);
}

/* Takes the text up to the next comma off `rest`. Quotes may stand round an item or round all. */
static span next_item(span *rest) {
    span item = span_before(*rest, ",");
    rest->begin = item.end + (item.end != rest->end);
    item = span_trim(item);
    item.begin += span_starts_with(item, "\"");
    return span_trim(span_before(item, "\""));
}

bool read_station_set(reading *reader, cursor text, const rack *aisle, const bool **is_named) {
    bool *marks = TAKE(reader, bool, aisle->stations.count);
    *is_named = marks;
    for (span rest = without_comment(text.rest); marks != NULL && !span_is_empty(rest);) {
        const span name = next_item(&rest);
        uint32_t station = 0;
        if (name_find(&aisle->stations, name, &station)) {
            marks[station] = true;
        } else if (!span_is_empty(name)) {
            return REFUSE(reader, text.line, "[stations] has no '%.*s'; part the names with commas",
                          SHOWN(name));
        }
    }
    return marks != NULL;
}

/* 3-9, or 3 alone. */
static bool parse_range(span text, uint16_t *first, uint16_t *last) {
    const span head = span_before(text, "-");
    const span tail = head.end != text.end ? (span){head.end + 1, text.end} : head;
    int64_t ends[2] = {0, 0};
    const bool is_range = whole_parse(span_trim(head), '.', 1, UINT16_MAX, &ends[0]) &&
                          whole_parse(span_trim(tail), '.', ends[0], UINT16_MAX, &ends[1]);
    *first = (uint16_t)ends[0];
    *last = (uint16_t)ends[1];
    return is_range;
}

bool read_zone(reading *reader, cursor text, const rack *aisle, sqb_zone *zone) {
    const sqb_crane *crane = &aisle->crane;
    const span ranges = without_comment(text.rest);
    span rest = ranges;
    if (!parse_range(next_item(&rest), &zone->first_column, &zone->last_column) ||
        !parse_range(next_item(&rest), &zone->first_level, &zone->last_level) ||
        !span_is_empty(span_next_word(&rest, ","))) {
        return REFUSE(reader, text.line,
                      "'%.*s' is not a zone: columns, then levels, from 1 and rising, as in "
                      "1-32, 1-9",
                      SHOWN(ranges));
    }
    return (zone->last_column <= crane->columns && zone->last_level <= crane->levels) ||
           REFUSE(reader, text.line,
                  "the zone %.*s reaches outside the rack of %" PRIu32 " columns and %" PRIu32
                  " levels",
                  SHOWN(ranges), crane->columns, crane->levels);
}
