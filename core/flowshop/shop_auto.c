/* The default method: the beam and iterated greedy insertion take turns on one incumbent. */
#include "greedy.h"
#include "shop_beam.h"

/* Long enough for a part to have the cache to itself. */
#define GREEDY_TURN (INT32_C(1) << 20)
/* The more jobs, the more the beam gains over insertion, so its turn grows with their number. */
#define JOBS_FOR_EQUAL_TURNS 4

typedef struct shop_auto {
    const sqb_shop *shop;
    sqb_greedy *greedy;
    sqb_shop_beam *beam;
    int64_t greedy_credit;
    int64_t beam_credit;
} shop_auto;
SQB_STATE_BYTES(shop_auto, 40);

static void *lay_out(sqb_arena *arena, const sqb_shop *shop) {
    shop_auto *both = SQB_CARVE_STATE(arena, shop_auto);
    sqb_greedy *greedy = sqb_greedy_lay_out(arena, shop);
    sqb_shop_beam *beam = sqb_shop_beam_lay_out(arena, shop);
    if (both != NULL) {
        *both = (shop_auto){.shop = shop, .greedy = greedy, .beam = beam};
    }
    return both;
}

static sqb_effort advance(void *state) {
    shop_auto *both = state;
    if (both->greedy_credit <= 0 && both->beam_credit <= 0) {
        both->greedy_credit = GREEDY_TURN;
        both->beam_credit = (int64_t)GREEDY_TURN * both->shop->jobs / JOBS_FOR_EQUAL_TURNS;
    }
    if (both->greedy_credit > 0 || sqb_greedy_is_constructing(both->greedy)) {
        const sqb_effort effort = sqb_greedy_advance(both->greedy);
        both->greedy_credit -= effort;
        return effort;
    }
    const sqb_effort effort = sqb_shop_beam_advance(both->beam);
    both->beam_credit = effort != SQB_DONE ? both->beam_credit - effort : 0;
    return sqb_max(effort, SQB_EFFORT_CALL);
}

const sqb_flowshop_method sqb_flowshop_auto = {lay_out, advance};
