/* The protocol of `serve`. An input that begins as a saved file does is restored, up to its first
 * "\n@", with its checksum made right; the rest is commands. Each line must get one line of reply,
 * and whatever `save` writes must restore. Files exist only in memory. Each input is served without
 * a stock and with one, and its size decides between one fork and two. */
#define _POSIX_C_SOURCE 200809L

#include "fuzz/fuzzing.h"
#include "serve/protocol.h"
#include "serve/saved_file.h"
#include "serve/words.h"
#include "support/require.h"

#include <string.h>

#define CAPACITY 8U
#define ARENA_BYTES (16U * 1024U)
#define CHECKSUM_BYTES 4U

/* That of examples/samples/rack.ini, to which the seeds belong, with a zone. */
static const sqb_point stations[] = {{0, 800}, {0, 4100}};
static const char station_letters[] = "INOUT";
static const span station_names[] = {{station_letters, station_letters + 2},
                                     {station_letters + 2, station_letters + 5}};
static const bool is_twin_station[] = {true, false};
static const sqb_zone zones[] = {{1, 2, 1, 1}};
static const char zone_letters[] = "ANYLOW";
static const span zone_names[] = {{zone_letters, zone_letters + 3},
                                  {zone_letters + 3, zone_letters + 6}};
static const sqb_crane crane = {.travel = {3500, 550, 700},
                                .hoist = {1100, 800, 800},
                                .settle_time = 500,
                                .fork_time = 4000,
                                .columns = 42,
                                .levels = 12,
                                .depth = 2,
                                .first_slot = {4000, 800},
                                .pitch = {1300, 1650},
                                .stations = stations,
                                .station_count = COUNT_OF(stations),
                                .fork_pitch = 1300,
                                .is_twin_station = is_twin_station,
                                .zones = zones,
                                .zone_count = COUNT_OF(zones)};

static void open_with_planner(server *self) {
    const sqb_planner_setup setup = {
        .crane = &self->aisle->crane, .capacity = CAPACITY, .link_capacity = CAPACITY};
    sqb_planner *planner = NULL;
    REQUIRE(sqb_planner_start_with(
                &planner, reading_reserve(self->reader, ARENA_BYTES), ARENA_BYTES, &setup,
                self->has_stock ? &sqb_search_stock : &sqb_search_stops) == SQB_OK);
    REQUIRE(server_open(self, planner, &setup));
}

static bool restore_elsewhere(const void *context, reading *reader, const char *path, span bytes) {
    const server *saving = context;
    reading own_reader = {0};
    server other = {.aisle = saving->aisle, .has_stock = saving->has_stock, .reader = &own_reader};
    (void)reader;
    REQUIRE(*path != 0);
    open_with_planner(&other);
    REQUIRE(saved_file_restore(&other, bytes));
    REQUIRE(other.open.count == saving->open.count);
    REQUIRE(sqb_planner_stop_under_way(other.planner, &(sqb_stop){0}) ==
            sqb_planner_stop_under_way(saving->planner, &(sqb_stop){0}));
    reading_close(&own_reader);
    return true;
}

/* Takes the saved file off the input, if there is one. */
static bool restore_from(server *self, span *input) {
    if (!span_starts_with(*input, "SQBSERVE")) {
        return true;
    }
    span file = {input->begin, input->begin};
    while (file.end != input->end && !span_starts_with((span){file.end, input->end}, "\n@")) {
        file.end++;
    }
    input->begin = file.end;
    const size_t size = span_length(file);
    const uint32_t checksum = saved_file_checksum((span){file.begin, file.end - CHECKSUM_BYTES});
    uint8_t *sealed = TAKE(self->reader, uint8_t, size);
    memcpy(sealed, file.begin, size);
    for (uint32_t i = 0; i < CHECKSUM_BYTES; i++) {
        sealed[size - CHECKSUM_BYTES + i] = (uint8_t)(checksum >> (8 * i));
    }
    file = (span){(const char *)sealed, (const char *)sealed + size};
    return explained(saved_file_restore(self, file), self->reader);
}

static void check_reply(const server *self, span reply) {
    REQUIRE(span_starts_with(reply, "{\"ok\": ") && is_text(reply));
    REQUIRE(span_before(reply, "\r\n").end == reply.end - 1 && reply.end[-2] == '}');
    REQUIRE(self->open.count == sqb_planner_best(self->planner).length);
}

static void obey_all(server *self, span input) {
    char *replies = NULL;
    size_t size = 0;
    line_buffer line = {0};
    self->replies = open_memstream(&replies, &size);
    REQUIRE(self->replies != NULL);
    for (bool is_over = false; !is_over;) {
        const size_t answered = size;
        is_over = span_is_empty(input);
        if (is_over ? protocol_finish(self, &line) : protocol_take(self, &line, *input.begin++)) {
            REQUIRE(fflush(self->replies) == 0);
            check_reply(self, (span){replies + answered, replies + size});
        }
    }
    fclose(self->replies);
    free(replies);
}

static void serve(span input, bool has_stock, uint32_t forks) {
    reading reader = {0};
    rack aisle = {.crane = crane,
                  .stations = {.count = COUNT_OF(stations), .names = station_names},
                  .zones = {.count = COUNT_OF(zone_names), .names = zone_names}};
    server self = {.aisle = &aisle,
                   .has_stock = has_stock,
                   .reader = &reader,
                   .store = restore_elsewhere,
                   .store_context = &self};
    aisle.crane.forks = forks;
    REQUIRE(name_list_index(&reader, &aisle.stations, NULL, 0));
    REQUIRE(name_list_index(&reader, &aisle.zones, NULL, 0));
    open_with_planner(&self);
    if (restore_from(&self, &input)) {
        obey_all(&self, input);
    }
    reading_close(&reader);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const span input = {(const char *)data, (const char *)data + size};
    const uint32_t forks = 1 + (uint32_t)(size % SQB_MAX_FORKS);
    serve(input, false, forks);
    serve(input, true, forks);
    return 0;
}
