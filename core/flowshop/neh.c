/* Long jobs are the hardest to fit, so they are placed first, and the short ones fill the gaps.
 *
 *     every job waits                                           LIST_JOBS
 *     while a job waits:
 *         take the one with the most total time                 CHOOSE_JOB
 *         put it where the partial order finishes soonest       PLACE_JOB
 *     offer the order */
#include "neh.h"

/* By the job: a scan of those that wait, or a shift of those that are placed. */
static const sqb_tariff TO_GO_THROUGH_THE_JOBS = {.once = 40, .each = 6};

SQB_STATE_BYTES(sqb_neh, 120);

void sqb_neh_lay_out(sqb_neh *neh, sqb_arena *arena, const sqb_shop *shop) {
    *neh = (sqb_neh){.phase = SQB_NEH_LIST_JOBS};
    sqb_sequence_lay_out(&neh->sequence, arena, shop);
    neh->waiting = SQB_CARVE(arena, sqb_node, shop->jobs);
}

void sqb_neh_complete(sqb_neh *neh, const sqb_node *order, uint32_t fixed) {
    SQB_ASSERT(fixed < neh->sequence.shop->jobs);
    sqb_sequence_load(&neh->sequence, order, fixed);
    neh->fixed = fixed;
    neh->waiting_count = neh->sequence.shop->jobs - fixed;
    memcpy(neh->waiting, order + fixed, neh->waiting_count * sizeof *order);
    neh->phase = SQB_NEH_CHOOSE_JOB;
}

static sqb_effort list_jobs(sqb_neh *neh) {
    const uint32_t jobs = neh->sequence.shop->jobs;
    sqb_sequence_load(&neh->sequence, NULL, 0);
    for (uint32_t job = 0; job < jobs; job++) {
        neh->waiting[job] = (sqb_node)job;
    }
    neh->waiting_count = jobs;
    neh->phase = SQB_NEH_CHOOSE_JOB;
    return sqb_charge(TO_GO_THROUGH_THE_JOBS, jobs);
}

/* The lower number wins a tie, so the result does not depend on how `waiting` is arranged. */
static bool goes_before(const sqb_shop *shop, sqb_node a, sqb_node b) {
    const uint32_t *totals = shop->job_totals;
    return totals[a] > totals[b] || (totals[a] == totals[b] && a < b);
}

static sqb_effort choose_job(sqb_neh *neh) {
    const sqb_shop *shop = neh->sequence.shop;
    SQB_ASSERT(neh->waiting_count > 0 && neh->waiting_count + neh->sequence.length == shop->jobs);
    sqb_node *waiting = neh->waiting;
    uint32_t chosen = 0;
    for (uint32_t i = 1; i < neh->waiting_count; i++) {
        if (goes_before(shop, waiting[i], waiting[chosen])) {
            chosen = i;
        }
    }
    sqb_sequence_seek(&neh->sequence, waiting[chosen], neh->fixed, SQB_ANY_MAKESPAN);
    waiting[chosen] = waiting[--neh->waiting_count];
    neh->phase = SQB_NEH_PLACE_JOB;
    return sqb_charge(TO_GO_THROUGH_THE_JOBS, shop->jobs);
}

static sqb_effort place_job(sqb_neh *neh) {
    sqb_sequence *sequence = &neh->sequence;
    const sqb_effort effort = sqb_sequence_advance(sequence);
    if (effort != SQB_DONE) {
        return effort;
    }
    sqb_sequence_settle(sequence);
    if (neh->waiting_count > 0) {
        neh->phase = SQB_NEH_CHOOSE_JOB;
    } else {
        sqb_shop_offer(sequence->shop, sequence->order, sequence->best_makespan);
        neh->phase = SQB_NEH_FINISHED;
    }
    return sqb_charge(TO_GO_THROUGH_THE_JOBS, sequence->shop->jobs);
}

sqb_effort sqb_neh_advance(sqb_neh *neh) {
    switch (neh->phase) {
    case SQB_NEH_LIST_JOBS:
        return list_jobs(neh);
    case SQB_NEH_CHOOSE_JOB:
        return choose_job(neh);
    case SQB_NEH_PLACE_JOB:
        return place_job(neh);
    case SQB_NEH_FINISHED:
        break;
    }
    return SQB_DONE;
}

static void *lay_out(sqb_arena *arena, const sqb_shop *shop) {
    sqb_neh draft;
    sqb_neh_lay_out(&draft, arena, shop);
    return SQB_PLACE(arena, sqb_neh, &draft);
}

static sqb_effort advance(void *state) {
    return sqb_neh_advance(state);
}

const sqb_flowshop_method sqb_flowshop_neh = {.lay_out = lay_out, .advance = advance};
