/* Floyd and Warshall's shortest paths.
 *
 *     for each product: note its direct changeovers                    note_direct_ways
 *     for each product with jobs to spare, and each other product:     go_via
 *         shorten the other's ways by going through the first */
#include "shortcuts.h"

static const sqb_tariff TO_NOTE_DIRECT_WAYS = {.once = SQB_EFFORT_CALL, .each = 80};
static const sqb_tariff TO_COMPARE_WAYS = {.once = SQB_EFFORT_CALL, .each = 12};

void sqb_shortcuts_lay_out(sqb_shortcuts *shortcuts, sqb_arena *arena) {
    const uint32_t count = shortcuts->jobs->product_count;
    bool is_needed = false;
    for (uint32_t product = 1; product < count; product++) {
        is_needed |= sqb_has_spare_jobs(shortcuts, product);
    }
    shortcuts->via = is_needed ? SQB_NO_PRODUCT : count;
    shortcuts->from = 1;
    if (is_needed) {
        shortcuts->surcharges = SQB_CARVE(arena, uint32_t, count * count);
        shortcuts->next = SQB_CARVE(arena, uint16_t, count * count);
    }
}

uint32_t sqb_direct_surcharge(const sqb_job_model *jobs, uint32_t from, uint32_t to) {
    const int32_t cost = sqb_changeover_cost(&jobs->workload, from, to);
    return cost != SQB_FORBIDDEN ? (uint32_t)cost - sqb_product_of(jobs, to)->least_cost
                                 : SQB_BEYOND;
}

uint32_t sqb_least_surcharge(const sqb_shortcuts *shortcuts, uint32_t from, uint32_t to) {
    const sqb_job_model *jobs = shortcuts->jobs;
    const sqb_chore *chores = jobs->workload.chores;
    if (shortcuts->surcharges == NULL) {
        return sqb_direct_surcharge(jobs, from, to);
    }
    return shortcuts->surcharges[chores[from].product * jobs->product_count + chores[to].product];
}

static void note_direct_ways(const sqb_shortcuts *shortcuts, uint32_t from) {
    const sqb_job_model *jobs = shortcuts->jobs;
    const sqb_product *products = jobs->products;
    for (uint32_t to = 1; to < jobs->product_count; to++) {
        const uint32_t way = from * jobs->product_count + to;
        const bool can_occur = to != from || products[to].job_count > 1;
        shortcuts->surcharges[way] =
            can_occur ? sqb_direct_surcharge(jobs, products[from].first_job, products[to].first_job)
                      : SQB_BEYOND;
        shortcuts->next[way] = (uint16_t)to;
    }
}

static void go_via(const sqb_shortcuts *shortcuts, uint32_t from, uint32_t via) {
    const uint32_t count = shortcuts->jobs->product_count;
    uint32_t *surcharges = shortcuts->surcharges + from * count;
    uint16_t *next = shortcuts->next + from * count;
    const uint32_t *onward = shortcuts->surcharges + via * count;
    for (uint32_t to = 1; to < count; to++) {
        if (surcharges[via] + onward[to] < surcharges[to]) {
            surcharges[to] = surcharges[via] + onward[to];
            next[to] = next[via];
        }
    }
}

sqb_effort sqb_shortcuts_advance(sqb_shortcuts *shortcuts) {
    const uint32_t count = shortcuts->jobs->product_count;
    const uint32_t via = shortcuts->via;
    if (via == count) {
        return SQB_DONE;
    }
    if (shortcuts->from == count ||
        (via != SQB_NO_PRODUCT && !sqb_has_spare_jobs(shortcuts, via))) {
        shortcuts->via++;
        shortcuts->from = 1;
        return SQB_EFFORT_CALL;
    }
    if (via == SQB_NO_PRODUCT) {
        note_direct_ways(shortcuts, shortcuts->from++);
        return sqb_charge(TO_NOTE_DIRECT_WAYS, count);
    }
    go_via(shortcuts, shortcuts->from++, via);
    return sqb_charge(TO_COMPARE_WAYS, count);
}
