/* A rack file does not say which way its stations work, so that is asked or else guessed. The
 * report shows the result. */
#include "simulate/random_orders.h"

#include "messages.h"

#include <math.h>

/* Which stations are in a set. */
typedef struct station_marks {
    bool has[SQB_MAX_SLOTS];
    bool has_any;
} station_marks;

static void mark(station_marks *marks, uint32_t station) {
    marks->has[station] = marks->has_any = true;
}

static bool mark_named(station_marks *marks, const char *option, const char *names,
                       const rack *aisle) {
    for (const char *next = names; next != NULL;) {
        const span name = span_before(span_of(next), ",");
        uint32_t station = 0;
        if (!name_find(&aisle->stations, span_trim(name), &station)) {
            return COMPLAIN("%s: the rack has no station '%.*s'", option, SHOWN(name));
        }
        mark(marks, station);
        next = *name.end != 0 ? name.end + 1 : NULL;
    }
    return true;
}

/* Those whose names begin with "in", or else the first. */
static void guess_inputs(station_marks *inputs, const name_list *stations) {
    for (uint32_t i = 0; i < stations->count; i++) {
        if (span_starts_with(stations->names[i], "in")) {
            mark(inputs, i);
        }
    }
    if (!inputs->has_any && stations->count != 0) {
        mark(inputs, 0);
    }
}

/* If `others` has them all, stations work both ways. */
static void mark_the_rest(station_marks *marks, const station_marks *others, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (!others->has[i]) {
            mark(marks, i);
        }
    }
    if (!marks->has_any) {
        *marks = *others;
    }
}

static station_set list_marked(const station_marks *marks, uint32_t count, uint16_t *room) {
    station_set set = {.stations = room};
    for (uint32_t i = 0; i < count; i++) {
        if (marks->has[i]) {
            room[set.count++] = (uint16_t)i;
        }
    }
    return set;
}

static bool choose_stations(traffic *pattern, const request *asked, reading *reader,
                            const rack *aisle) {
    const uint32_t count = aisle->stations.count;
    station_marks inputs = {0};
    station_marks outputs = {0};
    uint16_t *room = TAKE(reader, uint16_t, 2 * count);
    if (!accepted(room != NULL, asked->rack, reader) ||
        !mark_named(&inputs, "--inputs", asked->orders.inputs, aisle) ||
        !mark_named(&outputs, "--outputs", asked->orders.outputs, aisle)) {
        return false;
    }
    if (!inputs.has_any && outputs.has_any) {
        mark_the_rest(&inputs, &outputs, count);
    } else if (!inputs.has_any) {
        guess_inputs(&inputs, &aisle->stations);
    }
    if (!outputs.has_any) {
        mark_the_rest(&outputs, &inputs, count);
    }
    pattern->inputs = list_marked(&inputs, count, room);
    pattern->outputs = list_marked(&outputs, count, room + count);
    return count != 0 || pattern->mix.stores + pattern->mix.retrievals == 0 ||
           COMPLAIN("%s has no station, so only moves are possible: --mix 0,0,1", asked->rack);
}

bool random_orders_open(random_orders *self, const request *asked, reading *reader,
                        const rack *aisle) {
    const order_options *wanted = &asked->orders;
    *self = (random_orders){.pattern = {.crane = &aisle->crane,
                                        .mean_gap = ALWAYS_FULL,
                                        .mix = {wanted->mix[0], wanted->mix[1], wanted->mix[2]},
                                        .least_notice = wanted->least_notice * SECOND,
                                        .most_notice = wanted->most_notice * SECOND},
                            .seed = asked->options.seed};
    return choose_stations(&self->pattern, asked, reader, aisle);
}

void random_orders_set_rate(random_orders *self, double an_hour) {
    self->pattern.mean_gap = (uint32_t)lround(HOUR / fmin(fmax(an_hour, LEAST_RATE), MOST_RATE));
}

static bool next_random(void *stream, int64_t now, order *next) {
    *next = traffic_next(stream, now);
    return true;
}

order_source random_orders_rewind(random_orders *self) {
    self->stream = (order_stream){.pattern = &self->pattern, .luck = {self->seed}};
    return (order_source){.self = &self->stream, .next = next_random};
}
