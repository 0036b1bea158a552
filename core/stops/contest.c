/* Ranks are to stops what urgencies are to a plan, but that they heed the clock and the holds.
 *
 *     for each job that is released and not held:                      rank_by_own_claims
 *         its rank is its priority, or if it is starved a higher one, the older the higher
 *     each job passes its rank on to its predecessors                  inherit_ranks
 *
 * So a starved job yields only to older starved ones, and to what must precede it or them. */
#include "contest.h"

#include "holds.h"

/* Added to the rank of a job that is held. What follows it may still pass a rank through it. */
#define IS_HELD 0x8000U
_Static_assert(SQB_STARVED + SQB_MAX_NODES < IS_HELD, "the bit is above every rank");

static const sqb_tariff TO_RANK_JOBS = {.once = SQB_EFFORT_CALL, .each = 110};
static const sqb_tariff TO_LOOK_AT_JOBS = {.once = 2 * SQB_EFFORT_CALL, .each = 40};

void sqb_contest_lay_out(sqb_contest *contest, sqb_arena *arena, const sqb_planner_setup *setup) {
    contest->holds = sqb_carve_cleared(arena, sqb_hold_words(setup->crane) * 4);
    contest->ranks = SQB_CARVE(arena, uint16_t, setup->capacity);
    contest->contenders = SQB_CARVE(arena, sqb_node, setup->capacity);
}

const sqb_location *sqb_contest_held_place(const sqb_contest *contest, const sqb_crane *crane,
                                           const sqb_queued *queued) {
    const sqb_crane_job *job = &queued->job;
    if (queued->stage == SQB_NOT_BEGUN && sqb_is_held(contest->holds, crane, &job->from)) {
        return &job->from;
    }
    return sqb_is_held(contest->holds, crane, &job->to) ? &job->to : NULL;
}

static void rank_by_own_claims(sqb_contest *contest, const sqb_aisle *aisle, int64_t time) {
    const sqb_queue *queue = &aisle->queue;
    contest->crowd = contest->stores = 0;
    for (uint32_t age = 0; age < queue->waiting; age++) {
        const sqb_queued *queued = &queue->jobs[queue->listed[age]];
        uint32_t rank = 0;
        if (sqb_contest_held_place(contest, aisle->motion.crane, queued) != NULL) {
            rank = IS_HELD;
        } else if (queued->job.release <= time) {
            const bool is_starved = queued->overtaken >= queue->overtake_limit;
            rank = is_starved ? SQB_STARVED + queue->waiting - age : queued->job.priority;
            contest->crowd++;
            contest->stores += sqb_is_store(&queued->job);
        }
        contest->ranks[queue->listed[age]] = (uint16_t)rank;
    }
}

SQB_INLINE void pass_on(uint16_t *ranks, sqb_node handle, uint32_t rank) {
    if (handle != SQB_NO_NODE && ranks[handle] % IS_HELD < rank) {
        ranks[handle] = (uint16_t)((ranks[handle] & IS_HELD) | rank);
    }
}

/* The plan obeys the rules, so going backwards each job has heard from all its successors. */
static void inherit_ranks(uint16_t *ranks, const sqb_queue *queue) {
    const sqb_node *const plan = sqb_queue_plan(queue);
    for (const sqb_node *next = plan + queue->waiting; next != plan;) {
        const uint32_t rank = ranks[*--next] % IS_HELD;
        const sqb_queued *queued = &queue->jobs[*next];
        pass_on(ranks, queued->follows[SQB_PICK], rank);
        pass_on(ranks, queued->follows[SQB_DROP], rank);
        for (uint16_t link = queued->first_link; link != SQB_NO_LINK;
             link = queue->links[link].next) {
            pass_on(ranks, queue->links[link].before, rank);
        }
    }
}

sqb_effort sqb_contest_rank(sqb_contest *contest, const sqb_aisle *aisle, int64_t time) {
    rank_by_own_claims(contest, aisle, time);
    inherit_ranks(contest->ranks, &aisle->queue);
    return sqb_charge(TO_RANK_JOBS, aisle->queue.waiting);
}

sqb_effort sqb_contest_gather(sqb_contest *contest, const sqb_queue *queue, int64_t time,
                              const sqb_node *delivered, uint32_t delivered_count) {
    uint8_t *const marks = memset(queue->marks, SQB_UNSEEN, queue->capacity);
    for (uint32_t i = 0; i < delivered_count; i++) {
        marks[delivered[i]] = SQB_PLACED;
    }
    uint32_t highest = 0;
    uint32_t count = 0;
    const sqb_node *const end = queue->listed + queue->waiting;
    for (const sqb_node *next = queue->listed; next != end; next++) {
        const uint32_t rank = contest->ranks[*next];
        sqb_visit visit = sqb_visit_of(queue, *next);
        if (rank >= highest && rank < IS_HELD && marks[*next] != SQB_PLACED &&
            sqb_next_blocker(queue, marks, &visit) == SQB_NO_NODE &&
            queue->jobs[*next].job.release <= time) {
            count = rank == highest ? count : 0;
            highest = rank;
            contest->contenders[count++] = *next;
        }
    }
    contest->contender_count = count;
    return sqb_charge(TO_LOOK_AT_JOBS, queue->waiting);
}
