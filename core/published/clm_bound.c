/* A machine starts the next job when both are free, must then do all its remaining work, and the
 * last job must still pass the machines behind it. That cannot be the next job, so each machine
 * keeps the two least tails: one of them is another job's. */
#include "clm_bound.h"

#define NO_TAIL UINT32_MAX

void sqb_clm_bound_lay_out(sqb_clm_bound *bound, sqb_arena *arena, const sqb_shop *shop) {
    bound->free_at = SQB_CARVE(arena, uint32_t, shop->machines);
    bound->rest = SQB_CARVE(arena, sqb_machine_rest, shop->machines);
}

void sqb_clm_bound_reset(const sqb_clm_bound *bound, const sqb_shop *shop) {
    for (uint32_t machine = 0; machine < shop->machines; machine++) {
        bound->free_at[machine] = 0;
        bound->rest[machine] = (sqb_machine_rest){.least_tail = NO_TAIL, .second_tail = NO_TAIL};
    }
}

void sqb_clm_bound_add_fixed(const sqb_clm_bound *bound, const sqb_shop *shop, sqb_node job) {
    sqb_shop_append(shop, SQB_FRONT, job, bound->free_at, bound->free_at);
}

void sqb_clm_bound_add_free(const sqb_clm_bound *bound, const sqb_shop *shop, sqb_node job) {
    const uint32_t *times = sqb_shop_row(shop, job);
    uint32_t tail = shop->job_totals[job];
    for (uint32_t machine = 0; machine < shop->machines; machine++) {
        sqb_machine_rest *rest = &bound->rest[machine];
        tail -= times[machine];
        rest->load += times[machine];
        rest->second_tail = sqb_min(rest->second_tail, sqb_max(rest->least_tail, tail));
        rest->least_tail = sqb_min(rest->least_tail, tail);
    }
}

uint32_t sqb_clm_bound_child(const sqb_clm_bound *bound, const sqb_shop *shop, sqb_node job) {
    SQB_ASSERT(bound->rest[0].second_tail != NO_TAIL);
    const uint32_t *times = sqb_shop_row(shop, job);
    uint32_t tail = shop->job_totals[job];
    uint32_t clock = 0;
    uint32_t makespan = 0;
    for (uint32_t machine = 0; machine < shop->machines; machine++) {
        const sqb_machine_rest *rest = &bound->rest[machine];
        const uint32_t start = sqb_max(clock, bound->free_at[machine]);
        clock = start + times[machine];
        tail -= times[machine];
        const uint32_t last_tail = tail == rest->least_tail ? rest->second_tail : rest->least_tail;
        makespan = sqb_max(makespan, start + rest->load + last_tail);
    }
    return makespan;
}
