/* Ranks are to stops what urgencies are to a plan, but that they heed the clock and the holds.
 *
 *     find the jobs that are released, not held, and behind only such  find_unhindered
 *     the rank of each is its priority, or if it is starved a higher   rank_by_own_claims
 *         one, the older the higher
 *     each passes its rank on to its predecessors                      inherit_ranks
 *
 * So a starved job yields only to older starved ones, and to what must precede it or them. */
#include "contest.h"

#include "holds.h"

/* In place of a rank. */
#define IS_HELD UINT16_MAX
_Static_assert(SQB_STARVED + SQB_MAX_NODES < IS_HELD, "it is above every rank");

static const sqb_tariff TO_RANK_JOBS = {.once = SQB_EFFORT_CALL, .each = 140};
static const sqb_tariff TO_LOOK_AT_JOBS = {.once = 2 * SQB_EFFORT_CALL, .each = 40};

void sqb_contest_lay_out(sqb_contest *contest, sqb_arena *arena, const sqb_planner_setup *setup) {
    const uint32_t hold_bytes = sqb_hold_words(setup->crane) * (uint32_t)sizeof *contest->holds;
    contest->holds = sqb_carve_cleared(arena, hold_bytes);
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

/* Marks them SQB_PLACED, and sets every rank to 0 or IS_HELD. The plan obeys the rules, so each job
 * comes after its predecessors. */
static void find_unhindered(const sqb_contest *contest, const sqb_aisle *aisle, int64_t time) {
    const sqb_queue *queue = &aisle->queue;
    const sqb_node *const end = sqb_queue_plan(queue) + queue->waiting;
    for (const sqb_node *next = sqb_queue_plan(queue); next != end; next++) {
        const sqb_queued *queued = &queue->jobs[*next];
        const bool is_held = sqb_contest_held_place(contest, aisle->motion.crane, queued) != NULL;
        sqb_visit visit = sqb_visit_of(queue, *next);
        const bool is_hindered = is_held || queued->job.release > time ||
                                 sqb_next_blocker(queue, queue->marks, &visit) != SQB_NO_NODE;
        contest->ranks[*next] = is_held ? IS_HELD : 0;
        queue->marks[*next] = is_hindered ? SQB_UNSEEN : SQB_PLACED;
    }
}

static void rank_by_own_claims(sqb_contest *contest, const sqb_queue *queue) {
    contest->crowd = contest->stores = 0;
    for (uint32_t age = 0; age < queue->waiting; age++) {
        const sqb_node handle = queue->listed[age];
        const sqb_queued *queued = &queue->jobs[handle];
        if (queue->marks[handle] == SQB_PLACED) {
            const bool is_starved = queued->overtaken >= queue->overtake_limit;
            contest->ranks[handle] =
                (uint16_t)(is_starved ? SQB_STARVED + queue->waiting - age : queued->job.priority);
            contest->crowd++;
            contest->stores += sqb_is_store(&queued->job);
        }
    }
}

SQB_INLINE void pass_on(uint16_t *ranks, sqb_node handle, uint16_t rank) {
    if (handle != SQB_NO_NODE && ranks[handle] < rank) {
        ranks[handle] = rank;
    }
}

/* From the last job to the first, so that each has heard from all its successors. */
static void inherit_ranks(uint16_t *ranks, const sqb_queue *queue) {
    const sqb_node *const plan = sqb_queue_plan(queue);
    for (const sqb_node *next = plan + queue->waiting; next != plan;) {
        const uint16_t rank = ranks[*--next];
        if (rank == IS_HELD) {
            continue;
        }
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
    find_unhindered(contest, aisle, time);
    rank_by_own_claims(contest, &aisle->queue);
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
