/* A rack file does not say which way its stations work, so that is asked or else guessed. The
 * report shows the result. */
#include "simulate/random_orders.h"

#include "messages.h"

#include <math.h>

#define DEFAULT_FILL 80 /* per cent */

/* With as many stores as retrievals, the stock stays within so many loads of how it began, and
 * takes at most half of the room that it had then. */
#define STOCK_SWING 20U

/* Of a double-deep rack: one for relocations, and one so that a store can have a slot. */
#define SPARE_SLOTS 2U

/* Which stations or zones are in a set. */
typedef struct name_marks {
    bool has[SQB_MAX_SLOTS];
    bool has_any;
} name_marks;

static void mark(name_marks *marks, uint32_t index) {
    marks->has[index] = marks->has_any = true;
}

static bool mark_named(name_marks *marks, const char *option, const char *names, const char *kind,
                       const name_list *known) {
    for (const char *next = names; next != NULL;) {
        const span name = span_before(span_of(next), ",");
        uint32_t index = 0;
        if (!name_find(known, span_trim(name), &index)) {
            return COMPLAIN("%s: the rack has no %s '%.*s'", option, kind, SHOWN(name));
        }
        mark(marks, index);
        next = *name.end != 0 ? name.end + 1 : NULL;
    }
    return true;
}

/* Those whose names begin with "in", or else the first. */
static void guess_inputs(name_marks *inputs, const name_list *stations) {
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
static void mark_the_rest(name_marks *marks, const name_marks *others, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (!others->has[i]) {
            mark(marks, i);
        }
    }
    if (!marks->has_any) {
        *marks = *others;
    }
}

static index_set list_marked(const name_marks *marks, uint32_t count, uint16_t *room) {
    index_set set = {.indices = room};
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
    name_marks inputs = {0};
    name_marks outputs = {0};
    uint16_t *room = TAKE(reader, uint16_t, 2 * count);
    if (!accepted(room != NULL, asked->rack, reader) ||
        !mark_named(&inputs, "--inputs", asked->orders.inputs, "station", &aisle->stations) ||
        !mark_named(&outputs, "--outputs", asked->orders.outputs, "station", &aisle->stations)) {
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

static bool choose_zones(traffic *pattern, const request *asked, reading *reader,
                         const rack *aisle) {
    name_marks zones = {0};
    uint16_t *room = TAKE(reader, uint16_t, aisle->zones.count);
    if (!accepted(room != NULL, asked->rack, reader) ||
        !mark_named(&zones, "--to", asked->orders.zones, "zone", &aisle->zones)) {
        return false;
    }
    if (!zones.has_any) {
        mark(&zones, SQB_WHOLE_RACK);
    }
    pattern->zones = list_marked(&zones, aisle->zones.count, room);
    return true;
}

bool random_orders_open(random_orders *self, const request *asked, reading *reader,
                        const rack *aisle) {
    const order_options *wanted = &asked->orders;
    *self =
        (random_orders){.pattern = {.crane = &aisle->crane,
                                    .mean_gap = ALWAYS_FULL,
                                    .mix = {wanted->mix[0], wanted->mix[1], wanted->mix[2]},
                                    .least_notice = wanted->least_notice * SECOND,
                                    .most_notice = wanted->most_notice * SECOND,
                                    .host_chooses_slots = !wanted->has_fill && !asked->has_stock &&
                                                          wanted->zones == NULL,
                                    .resting_loads = asked->capacity},
                        .seed = asked->options.seed};
    return choose_stations(&self->pattern, asked, reader, aisle) &&
           choose_zones(&self->pattern, asked, reader, aisle);
}

static uint32_t lesser(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

static uint32_t count_empty_slots(const shelves *stock, index_set zones) {
    uint32_t count = 0;
    for (uint32_t index = 0; index < slot_count(stock->crane); index++) {
        bool is_in_any = false;
        for (uint32_t i = 0; i < zones.count && !is_in_any; i++) {
            is_in_any =
                is_in_zone(stock->crane, slot_of_index(stock->crane, index), zones.indices[i]);
        }
        count += is_in_any && stock->loads[index] == NO_LOAD;
    }
    return count;
}

/* The whole rack is the first zone, and is filled last. */
static bool fill_zones(const traffic *pattern, double percent, reading *reader,
                       opening_stock *stock) {
    const sqb_point *entrance = NULL;
    if (!pattern->host_chooses_slots && pattern->inputs.count != 0) {
        entrance = &pattern->crane->stations[pattern->inputs.indices[0]];
    }
    bool is_filled = true;
    for (uint32_t i = pattern->zones.count; is_filled && i-- > 0;) {
        is_filled = opening_stock_fill(stock, reader, pattern->zones.indices[i], percent, entrance);
    }
    return is_filled;
}

bool random_orders_use_stock(random_orders *self, const request *asked, reading *reader,
                             opening_stock *stock) {
    traffic *pattern = &self->pattern;
    const double percent = asked->orders.has_fill ? asked->orders.fill : DEFAULT_FILL;
    if (!asked->has_stock && !fill_zones(pattern, percent, reader, stock)) {
        return false;
    }
    const uint32_t loads = stock->list.count;
    const uint32_t empty = count_empty_slots(&stock->rack, pattern->zones);
    pattern->most_loads = loads + empty - (is_double_deep(pattern->crane) ? SPARE_SLOTS : 0);
    if (pattern->mix.stores == pattern->mix.retrievals) {
        pattern->least_loads = loads - lesser(loads, STOCK_SWING);
        pattern->most_loads = lesser(pattern->most_loads, loads + lesser(empty / 2, STOCK_SWING));
    }
    self->opening_loads = loads;
    self->inventory = TAKE(reader, uint32_t, slot_count(pattern->crane));
    return self->inventory != NULL;
}

void random_orders_set_rate(random_orders *self, double an_hour) {
    self->pattern.mean_gap = (uint32_t)lround(HOUR / fmin(fmax(an_hour, LEAST_RATE), MOST_RATE));
}

static bool next_random(void *stream, int64_t now, order *next) {
    if (traffic_has_ended(stream)) {
        return false;
    }
    *next = traffic_next(stream, now);
    return true;
}

order_source random_orders_rewind(random_orders *self) {
    self->stream = (order_stream){.pattern = &self->pattern, .luck = {self->seed}};
    if (self->inventory != NULL) {
        self->stream.stock = inventory_open(self->inventory, self->opening_loads);
    }
    return (order_source){.self = &self->stream, .next = next_random};
}
