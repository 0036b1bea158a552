/* The names of stations, slots and zones, read and written. */
#include "formats/crane_files.h"
#include "formats/decimal.h"

#include <inttypes.h>
#include <stdio.h>

static bool parse_slot(span text, sqb_location *place) {
    const span side = span_next_word(&text, "-");
    int64_t numbers[3] = {0, 0, 1};
    size_t count = 0;
    for (; count < COUNT_OF(numbers) && !span_is_empty(text); count++) {
        if (!whole_parse(span_next_word(&text, "-"), '.', 0, UINT16_MAX, &numbers[count])) {
            return false;
        }
    }
    /* The library takes depth 0 for the front, but in a file it would be a guess. */
    *place = (sqb_location){.side = span_is(side, "L") ? SQB_LEFT : SQB_RIGHT,
                            .column = (uint16_t)numbers[0],
                            .level = (uint16_t)numbers[1],
                            .depth = numbers[2] == 1   ? 1
                                     : numbers[2] == 2 ? 2
                                                       : UINT8_MAX};
    return (span_is(side, "L") || span_is(side, "R")) && count >= 2 && span_is_empty(text);
}

bool is_slot_name(span text) {
    return parse_slot(text, &(sqb_location){0});
}

static bool find_zone(const rack *aisle, span name, uint32_t *zone) {
    return aisle->zones.count != 0 && name_find(&aisle->zones, name, zone) &&
           !name_find(&aisle->stations, name, &(uint32_t){0});
}

bool read_place(reading *reader, cursor text, const rack *aisle, sqb_location *place) {
    const sqb_crane *crane = &aisle->crane;
    uint32_t station = 0;
    if (aisle->stations.count != 0 && name_find(&aisle->stations, text.rest, &station)) {
        *place = (sqb_location){.side = SQB_STATION, .station = (uint16_t)station};
        return true;
    }
    if (find_zone(aisle, text.rest, &(uint32_t){0})) {
        return REFUSE(reader, text.line,
                      "'%.*s' can only be a job's `to`; here one station or slot is needed",
                      SHOWN(text.rest));
    }
    if (!parse_slot(text.rest, place)) {
        return REFUSE(reader, text.line,
                      "'%.*s' is neither a station of the rack nor a slot such as L-12-3-1",
                      SHOWN(text.rest));
    }
    return sqb_crane_locate(&(sqb_point){0}, crane, *place) == SQB_OK ||
           REFUSE(reader, text.line,
                  "the slot %.*s is outside the rack of %" PRIu32 " columns, %" PRIu32
                  " levels and depth %" PRIu32,
                  SHOWN(text.rest), crane->columns, crane->levels, crane->depth);
}

bool read_destination(reading *reader, cursor text, const rack *aisle, sqb_location *place) {
    uint32_t zone = 0;
    if (find_zone(aisle, text.rest, &zone)) {
        *place = sqb_in_zone((uint16_t)zone);
        return true;
    }
    if (read_place(reader, text, aisle, place)) {
        return true;
    }
    if (aisle->crane.zone_count == 0 || is_slot_name(text.rest)) {
        return false;
    }
    return REFUSE(reader, text.line,
                  "'%.*s' is neither a station or zone of the rack nor a slot such as L-12-3-1",
                  SHOWN(text.rest));
}

bool require_named_place(reading *reader, uint32_t line, const rack *aisle, sqb_location to) {
    return to.side != SQB_ZONE ||
           REFUSE(reader, line,
                  "to choose a slot in '%.*s', the planner must know which are full: use --stock",
                  SHOWN(aisle->zones.names[to.station]));
}

span full_place_name(const rack *aisle, sqb_location place, slot_text *room) {
    if (!is_slot(place)) {
        return (place.side == SQB_ZONE ? aisle->zones : aisle->stations).names[place.station];
    }
    snprintf(room->chars, sizeof room->chars, "%c-%d-%d-%d", place.side == SQB_LEFT ? 'L' : 'R',
             place.column, place.level, place.depth == 2 ? 2 : 1);
    return span_of(room->chars);
}

span place_name(const rack *aisle, sqb_location place, slot_text *room) {
    span name = full_place_name(aisle, place, room);
    if (is_slot(place) && aisle->crane.depth == 1) {
        name.end -= sizeof "-1" - 1;
    }
    return name;
}
