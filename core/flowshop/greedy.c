#include "greedy.h"

#include "neh.h"

#define FEWEST_REMOVED 3U
#define MOST_REMOVED 5U
/* In 1/256 of the mean time of an operation. */
#define TEMPERATURE 12U

enum {
    CONSTRUCT,
    DESCEND,
    REBUILD
};

struct sqb_greedy {
    sqb_neh neh;
    sqb_node *accepted;
    sqb_node *turns; /* the order in which a descent tries the jobs */
    sqb_node removed[MOST_REMOVED];
    sqb_random random;
    uint32_t removed_count;
    uint32_t accepted_makespan;
    uint32_t makespan;
    uint32_t turn;
    uint32_t failures; /* moves in a row that did not help */
    uint32_t revision; /* of the incumbent, when last seen */
    uint8_t phase;
};
SQB_STATE_BYTES(sqb_greedy, 192);

sqb_greedy *sqb_greedy_lay_out(sqb_arena *arena, const sqb_shop *shop) {
    sqb_greedy measured;
    sqb_greedy *carved = SQB_CARVE_STATE(arena, sqb_greedy);
    sqb_greedy *greedy = carved != NULL ? carved : &measured;
    sqb_neh_lay_out(&greedy->neh, arena, shop);
    greedy->accepted = SQB_CARVE(arena, sqb_node, shop->jobs);
    greedy->turns = greedy->neh.waiting;
    greedy->random.state = shop->seed;
    return carved;
}

static void try_next_job(sqb_greedy *greedy) {
    sqb_sequence *sequence = &greedy->neh.sequence;
    greedy->turn = greedy->turn + 1 < sequence->length ? greedy->turn + 1 : 0;
    const sqb_node job = greedy->turns[greedy->turn];
    uint32_t place = 0;
    while (sequence->order[place] != job) {
        place++;
    }
    sqb_sequence_remove(sequence, place);
    sqb_sequence_seek(sequence, job, 0, greedy->makespan);
}

static void begin_descent(sqb_greedy *greedy, uint32_t makespan) {
    const sqb_sequence *sequence = &greedy->neh.sequence;
    for (uint32_t i = 0; i < sequence->length; i++) {
        const uint32_t other = sqb_random_below(&greedy->random, i + 1);
        greedy->turns[i] = greedy->turns[other];
        greedy->turns[other] = sequence->order[i];
    }
    greedy->makespan = makespan;
    greedy->failures = 0;
    greedy->phase = DESCEND;
    try_next_job(greedy);
}

static void put_next_job_back(sqb_greedy *greedy) {
    const sqb_node job = greedy->removed[--greedy->removed_count];
    sqb_sequence_seek(&greedy->neh.sequence, job, 0, UINT32_MAX);
    greedy->phase = REBUILD;
}

static void judge_order(sqb_greedy *greedy) {
    const sqb_sequence *sequence = &greedy->neh.sequence;
    const sqb_shop *shop = sequence->shop;
    const uint64_t allowance =
        ((uint64_t)sqb_random_exponential(&greedy->random) * TEMPERATURE * shop->mean_time) >> 16;
    if (greedy->makespan <= greedy->accepted_makespan + allowance) {
        memcpy(greedy->accepted, sequence->order, shop->jobs * sizeof(sqb_node));
        greedy->accepted_makespan = greedy->makespan;
    }
}

static void follow_incumbent(sqb_greedy *greedy) {
    sqb_sequence *sequence = &greedy->neh.sequence;
    const sqb_shop *shop = sequence->shop;
    memcpy(greedy->accepted, shop->best->order, shop->jobs * sizeof(sqb_node));
    greedy->accepted_makespan = sqb_shop_best(shop);
    greedy->revision = shop->best->revision;
    greedy->removed_count = 0;
    sqb_sequence_load(sequence, greedy->accepted, shop->jobs);
    begin_descent(greedy, greedy->accepted_makespan);
}

static void take_jobs_out(sqb_greedy *greedy) {
    sqb_sequence *sequence = &greedy->neh.sequence;
    sqb_sequence_load(sequence, greedy->accepted, sequence->shop->jobs);
    const uint32_t count =
        FEWEST_REMOVED + sqb_random_below(&greedy->random, MOST_REMOVED - FEWEST_REMOVED + 1);
    greedy->removed_count = sqb_min(count, sequence->length - 1);
    for (uint32_t i = 0; i < greedy->removed_count; i++) {
        const uint32_t place = sqb_random_below(&greedy->random, sequence->length);
        greedy->removed[i] = sqb_sequence_remove(sequence, place);
    }
    put_next_job_back(greedy);
}

/* A job has just been moved. Returns whether the descent goes on. */
static bool descend(sqb_greedy *greedy) {
    const sqb_sequence *sequence = &greedy->neh.sequence;
    const sqb_shop *shop = sequence->shop;
    greedy->failures = sequence->best_makespan < greedy->makespan ? 1 : greedy->failures + 1;
    greedy->makespan = sequence->best_makespan;
    if (sqb_shop_offer(shop, sequence->order, greedy->makespan)) {
        greedy->revision = shop->best->revision;
    }
    return greedy->failures < sequence->length;
}

sqb_effort sqb_greedy_advance(sqb_greedy *greedy) {
    sqb_sequence *sequence = &greedy->neh.sequence;
    const sqb_effort effort =
        greedy->phase == CONSTRUCT ? sqb_neh_advance(&greedy->neh) : sqb_sequence_advance(sequence);
    if (effort != SQB_DONE) {
        return effort;
    }
    const sqb_shop *shop = sequence->shop;
    if (greedy->phase == CONSTRUCT || greedy->revision != shop->best->revision) {
        sequence->ties = &greedy->random;
        follow_incumbent(greedy);
        return 40 * shop->jobs;
    }
    sqb_sequence_settle(sequence);
    if (greedy->phase == DESCEND && descend(greedy)) {
        try_next_job(greedy);
        return 150 + 8 * shop->jobs;
    }
    if (greedy->removed_count > 0) {
        put_next_job_back(greedy);
        return 100 + 3 * shop->jobs;
    }
    if (greedy->phase == REBUILD) {
        begin_descent(greedy, sequence->best_makespan);
    } else {
        judge_order(greedy);
        take_jobs_out(greedy);
    }
    return 200 + 40 * shop->jobs;
}

bool sqb_greedy_is_constructing(const sqb_greedy *greedy) {
    return greedy->phase == CONSTRUCT;
}
