/* sqb_flowshop_auto: iterated greedy insertion and the beam take turns on one incumbent. Each order
 * of the beam is where insertion goes on from, and each of insertion's tightens the beam's pruning.
 *
 *     until the beam proves the incumbent optimal:
 *         run insertion for a turn, and in any case until NEH has made its order
 *         run the beam for its turn, or until it has nothing left to try */
#include "greedy.h"
#include "shop_beam.h"

/* In effort. Long enough that each search has the cache to itself. */
#define GREEDY_TURN (INT32_C(1) << 20)
/* The more jobs, the more the beam gains over insertion, so its turn grows with their number. */
#define JOBS_FOR_EQUAL_TURNS 4

typedef struct shop_auto {
    const sqb_shop *shop;
    sqb_greedy *greedy;
    sqb_shop_beam *beam;
    int64_t greedy_credit; /* the effort that is left of its turn */
    int64_t beam_credit;
} shop_auto;
SQB_STATE_BYTES(shop_auto, 40);

static void *lay_out(sqb_arena *arena, const sqb_shop *shop) {
    shop_auto *both = SQB_CARVE_STATE(arena, shop_auto);
    sqb_greedy *greedy = sqb_greedy_lay_out(arena, shop);
    sqb_shop_beam *beam = sqb_shop_beam_lay_out(arena, shop); /* last, as it takes the rest */
    if (both != NULL) {
        *both = (shop_auto){.shop = shop, .greedy = greedy, .beam = beam};
    }
    return both;
}

static sqb_effort advance_greedy(shop_auto *both) {
    const sqb_effort effort = sqb_greedy_advance(both->greedy);
    SQB_ASSERT(effort != SQB_DONE);
    both->greedy_credit -= effort;
    return effort;
}

/* A beam that is done only gives up its turn: a better incumbent will wake it. */
static sqb_effort advance_beam(shop_auto *both) {
    const sqb_effort effort = sqb_shop_beam_advance(both->beam);
    if (effort == SQB_DONE) {
        both->beam_credit = 0;
        return SQB_EFFORT_CALL;
    }
    both->beam_credit -= effort;
    return sqb_max(effort, SQB_EFFORT_CALL);
}

static sqb_effort advance(void *state) {
    shop_auto *both = state;
    if (both->greedy_credit <= 0 && both->beam_credit <= 0) {
        both->greedy_credit = GREEDY_TURN;
        both->beam_credit = (int64_t)GREEDY_TURN * both->shop->jobs / JOBS_FOR_EQUAL_TURNS;
    }
    if (both->greedy_credit > 0 || sqb_greedy_is_constructing(both->greedy)) {
        return advance_greedy(both);
    }
    return advance_beam(both);
}

const sqb_flowshop_method sqb_flowshop_auto = {.lay_out = lay_out, .advance = advance};
