#include "shop_guide.h"

#include "../base/bits.h"

/* Each weight at the first job and at the last, in hundredths of the bound's. They were fitted by
 * an evolution strategy at FITTED_MACHINES, and grow with their number plus the offset. */
#define FITTED_MACHINES 20U
#define MACHINE_OFFSET 5U
#define IDLE 97, 48
#define IDLE_SLOPE 258, 112
#define WORK 18, 0
#define WORK_SLOPE 136, 83
#define IDLE_SHARE 62, 39
#define EXCESS 77, 106

/* Times are scored in units that leave this many bits of the mean time, of the incumbent, and of a
 * machine's excess. */
#define MEAN_BITS 6U
#define INCUMBENT_BITS 19U
#define EXCESS_BITS 8U

#define SHARE_BITS 12U
#define SCORE_OF_ZERO (UINT32_C(1) << 31)

static uint32_t shift_to_fit(uint32_t value, uint32_t bits) {
    return sqb_highest_bit((value >> (bits - 1)) | 1U);
}

/* How much of its first and of its last value a weight has, in 1/256 of the bound's weight. */
typedef struct blend {
    int32_t of_first;
    int32_t of_last;
} blend;

/* The more machines there are, the less the bound of a single one says. */
static blend blend_for(const sqb_shop *shop, uint32_t placed) {
    const uint32_t machines = sqb_min(shop->machines, 4 * FITTED_MACHINES);
    const uint32_t whole = 256 * (machines + MACHINE_OFFSET) / (FITTED_MACHINES + MACHINE_OFFSET);
    const uint32_t of_last = whole * placed / shop->jobs;
    return (blend){(int32_t)(whole - of_last), (int32_t)of_last};
}

static int32_t weight_at(blend progress, int32_t first, int32_t last) {
    return (first * progress.of_first + last * progress.of_last) *
           (int32_t)(SQB_BOUND_WEIGHT / 256) / 100;
}

void sqb_shop_guide_layer(sqb_shop_guide *guide, sqb_weights *weights, const sqb_shop *shop,
                          uint32_t placed) {
    const uint32_t incumbent = sqb_shop_best(shop);
    const blend progress = blend_for(shop, placed);
    const int32_t machines = (int32_t)shop->machines;
    const int32_t span = (int32_t)sqb_max(shop->machines - 1, 1);
    for (int32_t stage = 0; stage < machines; stage++) {
        const int32_t offset = 2 * stage - span;
        const int32_t idle =
            weight_at(progress, IDLE) * span - weight_at(progress, IDLE_SLOPE) * offset;
        const int32_t work =
            weight_at(progress, WORK) * span + weight_at(progress, WORK_SLOPE) * offset;
        guide->of_idle[stage] = (uint32_t)(idle / (span * machines));
        guide->of_work[stage] = (uint32_t)(-work / (span * machines));
    }
    weights->shift =
        sqb_max(shift_to_fit(shop->mean_time, MEAN_BITS), shift_to_fit(incumbent, INCUMBENT_BITS));
    guide->mean_time = sqb_max(shop->mean_time >> weights->shift, 1);
    guide->of_share = (uint32_t)weight_at(progress, IDLE_SHARE) * guide->mean_time;

    /* A machine is crowded within half a mean job's time of the incumbent. */
    const uint32_t margin = sqb_min(shop->mean_time * shop->machines / 2, incumbent);
    weights->crowded_from = incumbent - margin;
    weights->excess_shift = shift_to_fit(margin, EXCESS_BITS);
    const uint32_t most = sqb_max(margin >> weights->excess_shift, 1);
    weights->of_excess =
        (uint32_t)weight_at(progress, EXCESS) * guide->mean_time * 128 / (most * most);
}

/* A child's share of idle time is taken as linear in what it adds, which saves the lanes a
 * division. Counting one mean time as idle gives an empty end a share of 1. */
void sqb_shop_guide_state(const sqb_shop_guide *guide, sqb_lanes *lanes, const uint32_t *idle) {
    const sqb_shop_guide layer = *guide;
    const uint32_t machines = lanes->machines;
    const uint32_t shift = lanes->weights.shift;
    uint32_t base = SCORE_OF_ZERO;
    for (uint32_t end = 0; end < SQB_ENDS; end++, idle += machines) {
        const uint32_t *free_at = lanes->ends[end].free_at;
        const bool chosen = end == lanes->chosen_end;
        for (uint32_t stage = 0; stage < machines; stage++) {
            const uint32_t machine = sqb_shop_machine(machines, end, stage);
            const uint32_t used = free_at[machine] >> shift;
            const uint32_t unused = idle[machine] >> shift;
            const uint32_t per_time = (UINT32_C(1) << (2 * SHARE_BITS)) / (used + layer.mean_time);
            const uint32_t share = (unused + layer.mean_time) * per_time >> SHARE_BITS;
            base += unused * layer.of_idle[stage] + (used - unused) * layer.of_work[stage] +
                    (share * layer.of_share >> SHARE_BITS);
            if (chosen) {
                const uint32_t slope =
                    (per_time >> 4) * (layer.of_share >> 4) >> (2 * SHARE_BITS - 8);
                const uint32_t of_work = slope * share >> SHARE_BITS;
                lanes->weights.of_idle[machine] = layer.of_idle[stage] + slope - of_work;
                lanes->weights.of_work[machine] = layer.of_work[stage] - of_work;
            }
        }
    }
    lanes->weights.base = base;
}
