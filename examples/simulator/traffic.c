/* The rate and the notice never change how many numbers an order draws, so a seed keeps its loads
 * when those are varied. */
#include "simulator/traffic.h"

typedef enum order_kind {
    STORE,
    RETRIEVAL,
    MOVE
} order_kind;

sqb_location any_slot(const sqb_crane *crane, dice *luck) {
    sqb_location slot = {.side = dice_one_in(luck, 2) ? SQB_LEFT : SQB_RIGHT};
    slot.column = (uint16_t)(1 + dice_below(luck, crane->columns));
    slot.level = (uint16_t)(1 + dice_below(luck, crane->levels));
    slot.depth = (uint8_t)(1 + dice_below(luck, crane->depth));
    return slot;
}

static sqb_location any_station(index_set set, dice *luck) {
    return (sqb_location){.side = SQB_STATION, .station = set.indices[dice_below(luck, set.count)]};
}

static uint32_t area_of(const sqb_crane *crane, uint16_t zone) {
    if (zone == SQB_WHOLE_RACK) {
        return crane->columns * crane->levels;
    }
    const sqb_zone *limits = &crane->zones[zone - 1];
    return (limits->last_column + 1U - limits->first_column) *
           (limits->last_level + 1U - limits->first_level);
}

/* By its size: all loads stay equally long, so a zone that got more than that would fill up. */
static sqb_location any_zone(const traffic *pattern, dice *luck) {
    const uint16_t *zone = pattern->zones.indices;
    uint32_t total = 0;
    for (uint32_t i = 0; i < pattern->zones.count; i++) {
        total += area_of(pattern->crane, zone[i]);
    }
    for (uint32_t share = dice_below(luck, total); share >= area_of(pattern->crane, *zone);
         zone++) {
        share -= area_of(pattern->crane, *zone);
    }
    return sqb_in_zone(*zone);
}

inventory inventory_open(uint32_t *room, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        room[i] = i + 1;
    }
    return (inventory){.loads = room, .count = count, .newest = count};
}

bool traffic_has_ended(const order_stream *stream) {
    const order_mix *mix = &stream->pattern->mix;
    const uint32_t count = stream->stock.count;
    return stream->stock.loads != NULL &&
           ((mix->stores > mix->retrievals && count >= stream->pattern->most_loads) ||
            (count == 0 && (mix->stores < mix->retrievals || mix->stores == 0)));
}

static order_kind draw_kind(order_stream *stream) {
    const traffic *pattern = stream->pattern;
    const order_mix *mix = &pattern->mix;
    const uint32_t share = dice_below(&stream->luck, mix->stores + mix->retrievals + mix->moves);
    if (stream->stock.loads != NULL && mix->stores != 0 && mix->retrievals != 0) {
        if (stream->stock.count <= pattern->least_loads) {
            return STORE;
        }
        if (stream->stock.count >= pattern->most_loads) {
            return RETRIEVAL;
        }
    }
    if (share < mix->stores) {
        return STORE;
    }
    return share < mix->stores + mix->retrievals ? RETRIEVAL : MOVE;
}

/* The resting loads stand last, oldest first, and keep that order. */
static uint32_t take_any_load(inventory *stock, uint32_t most_resting, dice *luck) {
    const uint32_t resting = most_resting < stock->count / 2 ? most_resting : stock->count / 2;
    const uint32_t rested = stock->count - resting;
    uint32_t *chosen = &stock->loads[dice_below(luck, rested)];
    const uint32_t load = *chosen;
    *chosen = stock->loads[rested - 1];
    stock->count--;
    for (uint32_t i = rested - 1; i < stock->count; i++) {
        stock->loads[i] = stock->loads[i + 1];
    }
    return load;
}

static void name_load_and_zone(order_stream *stream, order_kind kind, order *made) {
    const traffic *pattern = stream->pattern;
    inventory *stock = &stream->stock;
    made->load = kind == STORE ? ++stock->newest
                               : take_any_load(stock, pattern->resting_loads, &stream->luck);
    if (kind != RETRIEVAL) {
        stock->loads[stock->count++] = made->load;
        made->job.to = any_zone(pattern, &stream->luck);
        made->draws_its_slot = pattern->host_chooses_slots || kind == MOVE;
    }
}

order traffic_next(order_stream *stream, int64_t now) {
    const traffic *pattern = stream->pattern;
    dice *luck = &stream->luck;
    const int64_t gap = dice_gap(luck, pattern->mean_gap);
    const int64_t arrival = pattern->mean_gap == ALWAYS_FULL ? now : stream->last_arrival + gap;
    const order_kind kind = draw_kind(stream);
    const uint32_t notice =
        pattern->least_notice + dice_below(luck, pattern->most_notice - pattern->least_notice + 1);

    order made = {.job = {.id = ++stream->drawn, .release = arrival}, .arrival = arrival};
    made.job.from = any_slot(pattern->crane, luck);
    made.job.to = any_slot(pattern->crane, luck);
    if (kind == STORE) {
        made.job.from = any_station(pattern->inputs, luck);
    } else if (kind == RETRIEVAL) {
        made.job.to = any_station(pattern->outputs, luck);
        made.job.due = pattern->most_notice != 0 ? arrival + notice : 0;
    }
    if (stream->stock.loads != NULL) {
        name_load_and_zone(stream, kind, &made);
    }
    stream->last_arrival = arrival;
    return made;
}
