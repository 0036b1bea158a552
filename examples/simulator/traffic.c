/* The rate and the notice never change how many numbers an order draws, so a seed keeps its loads
 * when those are varied. */
#include "simulator/traffic.h"

sqb_location any_slot(const sqb_crane *crane, dice *luck) {
    sqb_location slot = {.side = dice_one_in(luck, 2) ? SQB_LEFT : SQB_RIGHT};
    slot.column = (uint16_t)(1 + dice_below(luck, crane->columns));
    slot.level = (uint16_t)(1 + dice_below(luck, crane->levels));
    slot.depth = (uint8_t)(1 + dice_below(luck, crane->depth));
    return slot;
}

static sqb_location any_station(station_set set, dice *luck) {
    return (sqb_location){.side = SQB_STATION,
                          .station = set.stations[dice_below(luck, set.count)]};
}

order traffic_next(order_stream *stream, int64_t now) {
    const traffic *pattern = stream->pattern;
    const order_mix *mix = &pattern->mix;
    dice *luck = &stream->luck;
    const int64_t gap = dice_gap(luck, pattern->mean_gap);
    const int64_t arrival = pattern->mean_gap == ALWAYS_FULL ? now : stream->last_arrival + gap;
    const uint32_t kind = dice_below(luck, mix->stores + mix->retrievals + mix->moves);
    const uint32_t notice =
        pattern->least_notice + dice_below(luck, pattern->most_notice - pattern->least_notice + 1);

    sqb_crane_job job = {.id = ++stream->drawn, .release = arrival};
    job.from = any_slot(pattern->crane, luck);
    job.to = any_slot(pattern->crane, luck);
    if (kind < mix->stores) {
        job.from = any_station(pattern->inputs, luck);
    } else if (kind < mix->stores + mix->retrievals) {
        job.to = any_station(pattern->outputs, luck);
        job.due = pattern->most_notice != 0 ? arrival + notice : 0;
    }
    stream->last_arrival = arrival;
    return (order){.job = job, .arrival = arrival};
}
