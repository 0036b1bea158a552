#include "neh.h"

enum {
    LIST_JOBS,
    CHOOSE_JOB,
    PLACE_JOB,
    FINISHED
};

void sqb_neh_lay_out(sqb_neh *neh, sqb_arena *arena, const sqb_shop *shop) {
    sqb_sequence_lay_out(&neh->sequence, arena, shop);
    neh->waiting = SQB_CARVE(arena, sqb_node, shop->jobs);
    neh->phase = LIST_JOBS;
}

void sqb_neh_complete(sqb_neh *neh, const sqb_node *order, uint32_t fixed) {
    neh->waiting_count = neh->sequence.shop->jobs - fixed;
    for (uint32_t i = 0; i < neh->waiting_count; i++) {
        neh->waiting[i] = order != NULL ? order[fixed + i] : (sqb_node)i;
    }
    sqb_sequence_load(&neh->sequence, order, fixed);
    neh->fixed = fixed;
    neh->phase = CHOOSE_JOB;
}

static sqb_node take_longest(sqb_neh *neh) {
    const uint32_t *totals = neh->sequence.shop->job_totals;
    sqb_node *waiting = neh->waiting;
    uint32_t chosen = 0;
    for (uint32_t i = 1; i < neh->waiting_count; i++) {
        const uint32_t longest = totals[waiting[chosen]];
        if (totals[waiting[i]] > longest ||
            (totals[waiting[i]] == longest && waiting[i] < waiting[chosen])) {
            chosen = i;
        }
    }
    const sqb_node job = waiting[chosen];
    waiting[chosen] = waiting[--neh->waiting_count];
    return job;
}

sqb_effort sqb_neh_advance(sqb_neh *neh) {
    sqb_sequence *sequence = &neh->sequence;
    if (neh->phase == FINISHED) {
        return SQB_DONE;
    }
    const sqb_effort effort = sqb_sequence_advance(sequence);
    if (effort != SQB_DONE) {
        return effort;
    }
    if (neh->phase == LIST_JOBS) {
        sqb_neh_complete(neh, NULL, 0);
    } else if (neh->phase == CHOOSE_JOB) {
        sqb_sequence_seek(sequence, take_longest(neh), neh->fixed, UINT32_MAX);
        neh->phase = PLACE_JOB;
    } else {
        sqb_sequence_settle(sequence);
        neh->phase = neh->waiting_count > 0 ? CHOOSE_JOB : FINISHED;
    }
    if (neh->phase == FINISHED) {
        sqb_shop_offer(sequence->shop, sequence->order, sequence->best_makespan);
    }
    return SQB_EFFORT_CALL + 6 * sequence->shop->jobs;
}

SQB_STATE_BYTES(sqb_neh, 120);

static void *lay_out(sqb_arena *arena, const sqb_shop *shop) {
    sqb_neh measured;
    sqb_neh *neh = SQB_CARVE_STATE(arena, sqb_neh);
    sqb_neh_lay_out(neh != NULL ? neh : &measured, arena, shop);
    return neh;
}

static sqb_effort advance(void *state) {
    return sqb_neh_advance(state);
}

const sqb_flowshop_method sqb_flowshop_neh = {lay_out, advance};
