/* The rack and its crane, as an INI file. */
#include "formats/rack_values.h"

#include <stdlib.h>
#include <string.h>

typedef enum value_kind {
    NUMBER,
    POINT,
    HEIGHTS,
    STATIONS,
    PLACE
} value_kind;

typedef struct setting {
    const char *section;
    const char *key;
    size_t offset;
    value_kind kind;
    bool is_required;
    int32_t least; /* of a number */
    int32_t most;
} setting;

#define AT(field) offsetof(rack, field)

/* A setting stands after those that it needs. */
static const setting settings[] = {
    {"travel", "speed", AT(crane.travel.speed), NUMBER, true, 1, SQB_MAX_RATE},
    {"travel", "acceleration", AT(crane.travel.acceleration), NUMBER, true, 1, SQB_MAX_RATE},
    {"travel", "deceleration", AT(crane.travel.deceleration), NUMBER, false, 1, SQB_MAX_RATE},
    {"hoist", "speed", AT(crane.hoist.speed), NUMBER, true, 1, SQB_MAX_RATE},
    {"hoist", "acceleration", AT(crane.hoist.acceleration), NUMBER, true, 1, SQB_MAX_RATE},
    {"hoist", "deceleration", AT(crane.hoist.deceleration), NUMBER, false, 1, SQB_MAX_RATE},
    {"handling", "fork", AT(crane.fork_time), NUMBER, true, 0, SQB_MAX_DURATION},
    {"handling", "fork_rear", AT(crane.rear_fork_time), NUMBER, false, 1, SQB_MAX_DURATION},
    {"handling", "settle", AT(crane.settle_time), NUMBER, false, 0, SQB_MAX_DURATION},
    {"rack", "columns", AT(crane.columns), NUMBER, true, 1, SQB_MAX_SLOTS},
    {"rack", "levels", AT(crane.levels), NUMBER, true, 1, SQB_MAX_SLOTS},
    {"rack", "depth", AT(crane.depth), NUMBER, false, 1, 2},
    {"rack", "first_slot", AT(crane.first_slot), POINT, true, 0, 0},
    {"rack", "pitch", AT(crane.pitch), POINT, true, 0, 0},
    {"rack", "level_y", AT(crane.level_y), HEIGHTS, false, 0, 0},
    {"crane", "forks", AT(crane.forks), NUMBER, false, 1, SQB_MAX_FORKS},
    {"crane", "fork_pitch", AT(crane.fork_pitch), NUMBER, false, -SQB_MAX_COORDINATE,
     SQB_MAX_COORDINATE},
    {"crane", "twin_stations", AT(crane.is_twin_station), STATIONS, false, 0, 0},
    {"crane", "position", AT(position), PLACE, true, 0, 0},
    {"crane", "park", AT(park), PLACE, false, 0, 0},
};

typedef struct rack_file {
    reading *reader;
    rack *read;
    span section;
    cursor values[COUNT_OF(settings)]; /* line 0: not given */
    span *station_names;
    uint32_t *station_lines;
    sqb_point *stations;
    span zone_names[SQB_MAX_ZONES];
    cursor zone_values[SQB_MAX_ZONES];
} rack_file;

/* Fork 2 reaches a point from a position that must be within the limit too. */
static bool is_within_reach(const sqb_crane *crane, int64_t x) {
    return crane->forks < 2 || llabs(x - crane->fork_pitch) <= SQB_MAX_COORDINATE;
}

static bool is_within_limits(const rack_file *file) {
    const sqb_crane *crane = &file->read->crane;
    const int64_t length = (int64_t)crane->pitch.x * (crane->columns - 1);
    bool is_within = sqb_crane_park(&(sqb_crane_state){0}, crane) == SQB_OK &&
                     is_within_reach(crane, crane->first_slot.x) &&
                     is_within_reach(crane, crane->first_slot.x + length);
    for (uint32_t i = 0; is_within && i < crane->station_count; i++) {
        is_within = is_within_reach(crane, crane->stations[i].x);
    }
    return is_within ||
           REFUSE(file->reader, 0, "the rack reaches past the limit of %d mm", SQB_MAX_COORDINATE);
}

static bool apply(const rack_file *file, const setting *known, cursor value) {
    rack *read = file->read;
    void *field = (char *)read + known->offset;
    if (value.line == 0) {
        return !known->is_required ||
               REFUSE(file->reader, 0, "`%s` is missing from [%s]", known->key, known->section);
    }
    switch (known->kind) {
    case NUMBER:
        value.rest = without_comment(value.rest);
        return read_number(file->reader, value, known->least, known->most, field);
    case POINT:
        return read_point(file->reader, value, field);
    case HEIGHTS:
        return read_heights(file->reader, value, read, field);
    case STATIONS:
        return read_station_set(file->reader, value, read, field);
    default:
        if (!is_within_limits(file) || !read_position(file->reader, value, read, field)) {
            return false;
        }
        read->crane.park = field == &read->park ? field : NULL;
        return true;
    }
}

/* A job's `to` must mean one thing. */
static bool is_name_free(const rack_file *file, span name, uint32_t line) {
    const char *taken = span_is(name, WHOLE_RACK_NAME)                           ? "the whole rack"
                        : name_find(&file->read->stations, name, &(uint32_t){0}) ? "a station"
                        : is_slot_name(name)                                     ? "a slot"
                                                                                 : NULL;
    return taken == NULL || REFUSE(file->reader, line, "'%.*s' names %s, and cannot name a zone",
                                   SHOWN(name), taken);
}

static bool read_zones(const rack_file *file) {
    rack *read = file->read;
    sqb_zone *zones = TAKE(file->reader, sqb_zone, read->crane.zone_count);
    span *names = TAKE(file->reader, span, read->crane.zone_count + 1);
    if (zones == NULL || names == NULL) {
        return false;
    }
    uint32_t lines[SQB_MAX_ZONES + 1] = {0};
    names[SQB_WHOLE_RACK] = span_of(WHOLE_RACK_NAME);
    for (uint32_t i = 0; i < read->crane.zone_count; i++) {
        const cursor value = file->zone_values[i];
        names[i + 1] = file->zone_names[i];
        lines[i + 1] = value.line;
        if (!is_name_free(file, file->zone_names[i], value.line) ||
            !read_zone(file->reader, value, read, &zones[i])) {
            return false;
        }
    }
    read->crane.zones = zones;
    read->zones = (name_list){.count = read->crane.zone_count + 1, .names = names};
    return name_list_index(file->reader, &read->zones, lines, 0);
}

static bool note_zone(rack_file *file, span name, cursor value) {
    uint32_t *count = &file->read->crane.zone_count;
    if (*count == SQB_MAX_ZONES) {
        return REFUSE(file->reader, value.line, "there are over %d zones", SQB_MAX_ZONES);
    }
    file->zone_names[*count] = name;
    file->zone_values[(*count)++] = value;
    return true;
}

static bool add_station(rack_file *file, span name, cursor value) {
    const uint32_t index = file->read->stations.count++;
    if (index == SQB_MAX_SLOTS) {
        return REFUSE(file->reader, value.line, "there are over %d stations", SQB_MAX_SLOTS);
    }
    file->station_names[index] = name;
    file->station_lines[index] = value.line;
    return read_point(file->reader, value, &file->stations[index]);
}

static bool note_value(rack_file *file, span key, cursor value) {
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        if (span_is(file->section, settings[i].section) && span_is(key, settings[i].key)) {
            if (file->values[i].line != 0) {
                return REFUSE(file->reader, value.line, "`%.*s` is given twice", SHOWN(key));
            }
            file->values[i] = value;
            return true;
        }
    }
    return REFUSE(file->reader, value.line, "[%.*s] has no setting `%.*s`", SHOWN(file->section),
                  SHOWN(key));
}

static bool read_line(rack_file *file, cursor line) {
    const span content = without_comment(line.rest);
    if (span_starts_with(content, "[") && content.end[-1] == ']') {
        file->section = span_trim((span){content.begin + 1, content.end - 1});
        return true;
    }
    const bool is_title = file->section.begin == NULL && !span_has(content, '=');
    if (span_is_empty(content) || is_title) {
        return true;
    }
    const span key = span_before(line.rest, "=:;#");
    if (file->section.begin == NULL || key.end == line.rest.end || strchr(";#", *key.end) != NULL ||
        span_is_empty(unquoted(key))) {
        return REFUSE(file->reader, line.line, "`key = value` under a [section] is expected");
    }
    const cursor value = {span_trim((span){key.end + 1, line.rest.end}), line.line};
    if (span_is(file->section, "stations")) {
        return add_station(file, unquoted(key), value);
    }
    return (span_is(file->section, "zones") ? note_zone : note_value)(file, unquoted(key), value);
}

bool read_rack(reading *reader, span text, rack *read) {
    rack_file file = {.reader = reader,
                      .read = read,
                      .station_names = TAKE(reader, span, SQB_MAX_SLOTS),
                      .station_lines = TAKE(reader, uint32_t, SQB_MAX_SLOTS),
                      .stations = TAKE(reader, sqb_point, SQB_MAX_SLOTS)};
    if (file.station_names == NULL || file.station_lines == NULL || file.stations == NULL) {
        return false;
    }
    *read = (rack){.crane = {.depth = 1, .forks = 1, .stations = file.stations},
                   .stations = {.names = file.station_names}};
    cursor at = cursor_over(text);
    for (cursor line; cursor_next_line(&at, &line);) {
        if (!read_line(&file, line)) {
            return false;
        }
    }
    read->crane.station_count = read->stations.count;
    bool is_read = name_list_index(reader, &read->stations, file.station_lines, 0);
    for (size_t i = 0; is_read && i < COUNT_OF(settings); i++) {
        is_read = apply(&file, &settings[i], file.values[i]);
    }
    return is_read && read_zones(&file);
}
