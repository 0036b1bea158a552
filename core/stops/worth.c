/* A job's worth grows as it waits and as its due time nears. */
#include "worth.h"

#define SAMPLES_A_SIDE 4

typedef struct box {
    sqb_point low;
    sqb_point high;
} box;

static void widen(box *bounds, sqb_point point) {
    bounds->low.x = point.x < bounds->low.x ? point.x : bounds->low.x;
    bounds->low.y = point.y < bounds->low.y ? point.y : bounds->low.y;
    bounds->high.x = point.x > bounds->high.x ? point.x : bounds->high.x;
    bounds->high.y = point.y > bounds->high.y ? point.y : bounds->high.y;
}

static box bounds_of(const sqb_crane *crane) {
    box bounds = {crane->first_slot, crane->first_slot};
    if (crane->columns != 0 && crane->levels != 0) {
        const sqb_location last = {
            .side = SQB_LEFT, .column = (uint16_t)crane->columns, .level = (uint16_t)crane->levels};
        widen(&bounds, sqb_location_point(crane, &last));
    }
    for (uint32_t station = 0; station < crane->station_count; station++) {
        widen(&bounds, crane->stations[station]);
    }
    return bounds;
}

/* The middle of one of SAMPLES_A_SIDE equal parts. */
static int32_t sample(int32_t low, int32_t high, int32_t part) {
    return low + (high - low) * (2 * part + 1) / (2 * SAMPLES_A_SIDE);
}

sqb_weights sqb_weights_for(const sqb_motion *motion, uint32_t haste) {
    const box bounds = bounds_of(motion->crane);
    uint32_t trip = 0;
    for (int32_t across = 0; across < SAMPLES_A_SIDE; across++) {
        for (int32_t up = 0; up < SAMPLES_A_SIDE; up++) {
            const sqb_point point = {sample(bounds.low.x, bounds.high.x, across),
                                     sample(bounds.low.y, bounds.high.y, up)};
            trip += sqb_motion_time(motion, bounds.low, point) / (SAMPLES_A_SIDE * SAMPLES_A_SIDE);
        }
    }
    return (sqb_weights){.trip = sqb_max(trip, 1), .haste = (uint8_t)haste};
}

uint32_t sqb_worth_of(const sqb_weights *weights, const sqb_aisle *aisle, sqb_node handle,
                      int64_t time) {
    const sqb_queued *queued = &aisle->queue.jobs[handle];
    uint64_t worth = (uint64_t)weights->trip * queued->overtaken / 128;
    if (queued->job.due != 0 && queued->job.due - time < 16 * (int64_t)weights->trip) {
        worth += weights->trip;
    }
    return worth < SQB_MOST_WORTH ? (uint32_t)worth : SQB_MOST_WORTH;
}
