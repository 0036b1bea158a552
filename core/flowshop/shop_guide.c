/* The vector loop can only multiply and add, so the guide is turned into weights in two steps: once
 * a layer for what depends on the depth and the incumbent, and once a state for the rest. */
#include "shop_guide.h"

#include "../base/bits.h"

/* A weight changes evenly from the first job to the last. It is in per cent of the bound's. */
typedef struct ramp {
    int32_t at_first;
    int32_t at_last;
} ramp;
#define PER_CENT 100

/* An evolution strategy fitted these on shops of FITTED_MACHINES, which docs/methods.md names. A
 * tilt is how far the weight at the first and last stages is from that in the middle. */
static const ramp IDLE = {.at_first = 97, .at_last = 48};
static const ramp IDLE_TILT = {.at_first = 258, .at_last = 112};
static const ramp WORK = {.at_first = 18, .at_last = 0};
static const ramp WORK_TILT = {.at_first = 136, .at_last = 83};
static const ramp IDLE_SHARE = {.at_first = 62, .at_last = 39};
static const ramp EXCESS = {.at_first = 77, .at_last = 106};

/* The more machines there are, the less the bound of a single one says, so the other weights grow
 * with their number plus an offset. That was fitted on up to 60, so it stops soon after. */
#define FITTED_MACHINES 20U
#define MACHINE_OFFSET 5U
#define MOST_MACHINES_COUNTED 80U

/* Times are scored in units that leave at most this many bits of the mean time, of the incumbent,
 * and of a machine's excess. Their weighted sums then fit 32 bits, whatever the shop's own unit. */
#define MEAN_BITS 6U
#define INCUMBENT_BITS 19U
#define EXCESS_BITS 8U

/* Fixed point. */
#define BLEND_ONE 256U
#define SHARE_BITS 12U
#define RECIPROCAL_BITS (2 * SHARE_BITS)
#define FACTOR_BITS_DROPPED 4U /* from each of two factors, so that their product fits 32 bits */

/* Before its weight, a machine that all but misses the incumbent counts as half a mean time. */
#define WORTH_OF_FULL_EXCESS ((1U << SQB_EXCESS_FRACTION_BITS) / 2)

/* The middle of the range, so that a negative sum still ranks below a positive one. */
#define SCORE_OF_ZERO (UINT32_C(1) << 31)

/* The least shift that leaves `value` at most `bits` bits. */
static uint32_t shift_to_fit(uint32_t value, uint32_t bits) {
    const uint32_t overhang = value >> bits;
    return overhang == 0 ? 0 : sqb_highest_bit(overhang) + 1;
}

/* How much a weight has of each end of its ramp. At FITTED_MACHINES they add up to BLEND_ONE. */
typedef struct blend {
    int32_t of_first;
    int32_t of_last;
} blend;

static blend blend_for(const sqb_shop *shop, uint32_t placed) {
    const uint32_t machines = sqb_min(shop->machines, MOST_MACHINES_COUNTED);
    const uint32_t whole =
        BLEND_ONE * (machines + MACHINE_OFFSET) / (FITTED_MACHINES + MACHINE_OFFSET);
    const uint32_t of_last = whole * placed / shop->jobs;
    return (blend){.of_first = (int32_t)(whole - of_last), .of_last = (int32_t)of_last};
}

/* In the unit of SQB_BOUND_WEIGHT. */
SQB_INLINE int32_t weight_at(blend progress, ramp weight) {
    return (weight.at_first * progress.of_first + weight.at_last * progress.of_last) *
           (int32_t)(SQB_BOUND_WEIGHT / BLEND_ONE) / PER_CENT;
}

/* Each machine gets an m-th of the weight at its stage, so that these terms are means. */
static void weigh_stages(const sqb_shop_guide *guide, const sqb_shop *shop, blend progress) {
    const int32_t machines = (int32_t)shop->machines;
    const int32_t span = (int32_t)sqb_max(shop->machines - 1, 1);
    for (int32_t stage = 0; stage < machines; stage++) {
        const int32_t offset = 2 * stage - span; /* from -span at the first to span at the last */
        const int32_t idle =
            weight_at(progress, IDLE) * span - weight_at(progress, IDLE_TILT) * offset;
        const int32_t work =
            weight_at(progress, WORK) * span + weight_at(progress, WORK_TILT) * offset;
        guide->of_idle[stage] = (uint32_t)(idle / (span * machines));
        guide->of_work[stage] = (uint32_t)(-work / (span * machines));
    }
}

void sqb_shop_guide_layer(sqb_shop_guide *guide, sqb_weights *weights, const sqb_shop *shop,
                          uint32_t placed) {
    SQB_ASSERT(placed >= 1 && placed <= shop->jobs);
    const uint32_t incumbent = sqb_shop_best(shop);
    const blend progress = blend_for(shop, placed);
    weigh_stages(guide, shop, progress);
    weights->shift =
        sqb_max(shift_to_fit(shop->mean_time, MEAN_BITS), shift_to_fit(incumbent, INCUMBENT_BITS));
    guide->mean_time = sqb_max(shop->mean_time >> weights->shift, 1);
    guide->of_share = (uint32_t)weight_at(progress, IDLE_SHARE) * guide->mean_time;

    /* A machine is crowded within half a mean job's time of the incumbent. */
    const uint32_t margin = sqb_min(shop->mean_time * shop->machines / 2, incumbent);
    weights->crowded_from = incumbent - margin;
    weights->excess_shift = shift_to_fit(margin, EXCESS_BITS);
    const uint32_t full_excess = sqb_max(margin >> weights->excess_shift, 1);
    weights->of_excess = (uint32_t)weight_at(progress, EXCESS) * guide->mean_time *
                         WORTH_OF_FULL_EXCESS / (full_excess * full_excess);
}

/* Returns what the jobs at one end score. At the chosen end it also sets the machines' weights.
 *
 * A machine's share is idle / elapsed, where both count one mean time more, so that an empty end
 * has a share of 1. A child's share is taken as linear in what it adds, which saves the vector loop
 * a division: it rises by (1 - share) / elapsed with idle time, and falls by share / elapsed with
 * work. */
SQB_INLINE uint32_t weigh_end(const sqb_shop_guide *guide, sqb_pricing *pricing, sqb_end end,
                              const uint32_t *idle_times) {
    const uint32_t machines = pricing->machines;
    const uint32_t shift = pricing->weights.shift;
    const uint32_t *free_at = pricing->ends[end].free_at;
    const bool is_chosen = end == pricing->chosen_end;
    uint32_t score = 0;
    for (uint32_t stage = 0; stage < machines; stage++) {
        const uint32_t machine = sqb_shop_machine(machines, end, stage);
        const uint32_t elapsed = free_at[machine] >> shift;
        const uint32_t idle = idle_times[machine] >> shift;
        SQB_ASSERT(idle <= elapsed);
        const uint32_t reciprocal = (UINT32_C(1) << RECIPROCAL_BITS) / (elapsed + guide->mean_time);
        const uint32_t share = (idle + guide->mean_time) * reciprocal >> SHARE_BITS;
        score += idle * guide->of_idle[stage] + (elapsed - idle) * guide->of_work[stage] +
                 (share * guide->of_share >> SHARE_BITS);
        if (is_chosen) {
            const uint32_t slope = /* of_share / elapsed */
                (reciprocal >> FACTOR_BITS_DROPPED) * (guide->of_share >> FACTOR_BITS_DROPPED) >>
                (RECIPROCAL_BITS - 2 * FACTOR_BITS_DROPPED);
            const uint32_t fall = slope * share >> SHARE_BITS;
            pricing->weights.of_idle[machine] = guide->of_idle[stage] + slope - fall;
            pricing->weights.of_work[machine] = guide->of_work[stage] - fall;
        }
    }
    return score;
}

void sqb_shop_guide_state(const sqb_shop_guide *guide, sqb_pricing *pricing,
                          uint32_t *const idle[SQB_ENDS]) {
    const sqb_shop_guide copy = *guide; /* which no store to a weight can change */
    SQB_ASSERT(copy.mean_time >= 1);
    const uint32_t front = weigh_end(&copy, pricing, SQB_FRONT, idle[SQB_FRONT]);
    const uint32_t back = weigh_end(&copy, pricing, SQB_BACK, idle[SQB_BACK]);
    pricing->weights.base = SCORE_OF_ZERO + front + back;
}
