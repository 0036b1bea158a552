/* It leaves a local optimum by pulling a few jobs out and putting them back greedily:
 *
 *     offer the order of NEH                                    CONSTRUCT
 *     order = accepted = the incumbent
 *     for ever:
 *         until no single job has a better place:               DESCEND
 *             move the next job to its best place, and offer the order
 *         accepted = order, if annealing allows it
 *         order = accepted, less a few jobs drawn at random
 *         for each of those:                                    REBUILD
 *             put it back at its best place
 *
 * Whenever the beam has improved the incumbent, the search drops what it was doing and descends
 * from there. Equally good places are common, and are chosen among at random, so a descent also
 * drifts across plateaus. */
#include "greedy.h"

#include "neh.h"

/* By the job. */
static const sqb_tariff TO_FOLLOW_THE_INCUMBENT = {.each = 40};
static const sqb_tariff TO_LIFT_A_JOB = {.once = 150, .each = 8};
static const sqb_tariff TO_PUT_A_JOB_BACK = {.once = 100, .each = 3};
static const sqb_tariff TO_BEGIN_A_DESCENT = {.once = 200, .each = 40};
static const sqb_tariff TO_BEGIN_A_REBUILD = {.once = 200, .each = 40};

/* Enough jobs that a descent does not just undo the change, and few enough that the rest of a good
 * order survives it. */
#define FEWEST_REMOVED 3U
#define MOST_REMOVED 5U

/* In 1/256 of the mean time of an operation, so that it scales with the shop. It is constant, as
 * the length of the run is not known, and low: a loss of one mean time is all but never taken. */
#define TEMPERATURE 12U
/* The temperature is in 1/256, and so is the random factor. */
#define ALLOWANCE_FRACTION_BITS 16U

typedef enum greedy_phase {
    CONSTRUCT,
    DESCEND,
    REBUILD
} greedy_phase;

struct sqb_greedy {
    greedy_phase phase;
    sqb_neh neh; /* its sequence goes on to hold the order in hand */
    sqb_random random;
    uint32_t revision; /* of the incumbent, when last seen */

    sqb_node *accepted;
    uint32_t accepted_makespan;

    /* The descent. */
    sqb_node *turns; /* the jobs in the order in which they are moved */
    uint32_t turn;
    uint32_t makespan;     /* of the order in hand, before a job was lifted */
    uint32_t settled_jobs; /* that have been put at their best place since the last gain */

    /* The rebuild. */
    sqb_node removed[MOST_REMOVED];
    uint32_t removed_count;
};
SQB_STATE_BYTES(sqb_greedy, 192);

sqb_greedy *sqb_greedy_lay_out(sqb_arena *arena, const sqb_shop *shop) {
    sqb_greedy draft = {.phase = CONSTRUCT, .random = {shop->seed}};
    sqb_neh_lay_out(&draft.neh, arena, shop);
    draft.accepted = SQB_CARVE(arena, sqb_node, shop->jobs);
    draft.turns = draft.neh.waiting; /* NEH is done with it before the first descent */
    return SQB_PLACE(arena, sqb_greedy, &draft);
}

/* The place that it came from gives the present makespan, so the search is sure to find one. */
static void lift_next_job(sqb_greedy *greedy) {
    sqb_sequence *sequence = &greedy->neh.sequence;
    SQB_ASSERT(sequence->length == sequence->shop->jobs);
    greedy->turn = greedy->turn + 1 < sequence->length ? greedy->turn + 1 : 0;
    const sqb_node job = greedy->turns[greedy->turn];
    uint32_t place = 0;
    while (sequence->order[place] != job) {
        place++;
    }
    sqb_sequence_remove(sequence, place);
    sqb_sequence_seek(sequence, job, 0, greedy->makespan);
}

static void shuffle_turns(sqb_greedy *greedy) {
    const sqb_sequence *sequence = &greedy->neh.sequence;
    for (uint32_t i = 0; i < sequence->length; i++) {
        const uint32_t other = sqb_random_below(&greedy->random, i + 1);
        greedy->turns[i] = greedy->turns[other];
        greedy->turns[other] = sequence->order[i];
    }
}

static void begin_descent(sqb_greedy *greedy, uint32_t makespan) {
    shuffle_turns(greedy);
    greedy->makespan = makespan;
    greedy->settled_jobs = 0;
    greedy->phase = DESCEND;
    lift_next_job(greedy);
}

static bool is_overtaken(const sqb_greedy *greedy) {
    return greedy->revision != greedy->neh.sequence.shop->best->revision;
}

static sqb_effort follow_incumbent(sqb_greedy *greedy) {
    sqb_sequence *sequence = &greedy->neh.sequence;
    const sqb_shop *shop = sequence->shop;
    memcpy(greedy->accepted, shop->best->order, shop->jobs * sizeof *greedy->accepted);
    greedy->accepted_makespan = sqb_shop_best(shop);
    greedy->revision = shop->best->revision;
    sqb_sequence_load(sequence, greedy->accepted, shop->jobs);
    begin_descent(greedy, greedy->accepted_makespan);
    return sqb_charge(TO_FOLLOW_THE_INCUMBENT, shop->jobs);
}

/* An exponentially distributed allowance takes a loss d with the chance exp(-d / temperature). */
static void judge_order(sqb_greedy *greedy) {
    const sqb_sequence *sequence = &greedy->neh.sequence;
    const sqb_shop *shop = sequence->shop;
    const uint64_t factor = sqb_random_exponential(&greedy->random);
    const uint64_t allowance = (factor * TEMPERATURE * shop->mean_time) >> ALLOWANCE_FRACTION_BITS;
    if (greedy->makespan <= greedy->accepted_makespan + allowance) {
        memcpy(greedy->accepted, sequence->order, shop->jobs * sizeof *greedy->accepted);
        greedy->accepted_makespan = greedy->makespan;
    }
}

static void seek_for_removed_job(sqb_greedy *greedy) {
    SQB_ASSERT(greedy->removed_count > 0 && greedy->removed_count <= MOST_REMOVED);
    const sqb_node job = greedy->removed[--greedy->removed_count];
    sqb_sequence_seek(&greedy->neh.sequence, job, 0, SQB_ANY_MAKESPAN);
}

static void begin_rebuild(sqb_greedy *greedy) {
    sqb_sequence *sequence = &greedy->neh.sequence;
    sqb_sequence_load(sequence, greedy->accepted, sequence->shop->jobs);
    const uint32_t count =
        FEWEST_REMOVED + sqb_random_below(&greedy->random, MOST_REMOVED - FEWEST_REMOVED + 1);
    greedy->removed_count = sqb_min(count, sequence->length - 1);
    for (uint32_t i = 0; i < greedy->removed_count; i++) {
        const uint32_t place = sqb_random_below(&greedy->random, sequence->length);
        greedy->removed[i] = sqb_sequence_remove(sequence, place);
    }
    greedy->phase = REBUILD;
    seek_for_removed_job(greedy);
}

static sqb_effort construct(sqb_greedy *greedy) {
    const sqb_effort effort = sqb_neh_advance(&greedy->neh);
    if (effort != SQB_DONE) {
        return effort;
    }
    greedy->neh.sequence.ties = &greedy->random;
    return follow_incumbent(greedy);
}

static sqb_effort descend(sqb_greedy *greedy) {
    sqb_sequence *sequence = &greedy->neh.sequence;
    const sqb_effort effort = sqb_sequence_advance(sequence);
    if (effort != SQB_DONE) {
        return effort;
    }
    if (is_overtaken(greedy)) {
        return follow_incumbent(greedy);
    }
    const sqb_shop *shop = sequence->shop;
    sqb_sequence_settle(sequence);
    SQB_ASSERT(sequence->best_makespan <= greedy->makespan);
    if (sequence->best_makespan < greedy->makespan) {
        greedy->makespan = sequence->best_makespan;
        greedy->settled_jobs = 0;
    }
    greedy->settled_jobs++;
    if (sqb_shop_offer(shop, sequence->order, greedy->makespan)) {
        greedy->revision = shop->best->revision;
    }
    if (greedy->settled_jobs < shop->jobs) {
        lift_next_job(greedy);
        return sqb_charge(TO_LIFT_A_JOB, shop->jobs);
    }
    judge_order(greedy);
    begin_rebuild(greedy);
    return sqb_charge(TO_BEGIN_A_REBUILD, shop->jobs);
}

static sqb_effort rebuild(sqb_greedy *greedy) {
    sqb_sequence *sequence = &greedy->neh.sequence;
    const sqb_effort effort = sqb_sequence_advance(sequence);
    if (effort != SQB_DONE) {
        return effort;
    }
    if (is_overtaken(greedy)) {
        return follow_incumbent(greedy);
    }
    sqb_sequence_settle(sequence);
    if (greedy->removed_count > 0) {
        seek_for_removed_job(greedy);
        return sqb_charge(TO_PUT_A_JOB_BACK, sequence->shop->jobs);
    }
    begin_descent(greedy, sequence->best_makespan);
    return sqb_charge(TO_BEGIN_A_DESCENT, sequence->shop->jobs);
}

sqb_effort sqb_greedy_advance(sqb_greedy *greedy) {
    switch (greedy->phase) {
    case CONSTRUCT:
        return construct(greedy);
    case DESCEND:
        return descend(greedy);
    case REBUILD:
        return rebuild(greedy);
    }
    return SQB_DONE;
}

bool sqb_greedy_is_constructing(const sqb_greedy *greedy) {
    return greedy->phase == CONSTRUCT;
}
