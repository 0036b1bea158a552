/* Ranks are to stops what urgencies are to a plan, but that they heed the clock and the holds.
 *
 *     find the jobs that are released, not held, and behind only such  find_unhindered
 *     the rank of each is its priority, or if it is starved a higher   rank_by_own_claims
 *         one, the older the higher
 *     each passes its rank on to its predecessors                      inherit_ranks
 *
 * So a starved job yields only to older starved ones, and to what must precede it or them. */
#include "contest.h"

/* In place of a rank. */
#define IS_HELD UINT16_MAX
_Static_assert(SQB_STARVED + SQB_MAX_NODES < IS_HELD, "it is above every rank");

static const sqb_tariff TO_RANK_JOBS = {.once = SQB_EFFORT_CALL, .each = 140};
static const sqb_tariff TO_LOOK_AT_JOBS = {.once = 4 * SQB_EFFORT_CALL, .each = 45};
static const sqb_tariff TO_CLEAR_JOBS = {.each = 220};

void sqb_contest_lay_out(sqb_contest *contest, sqb_arena *arena, uint32_t capacity) {
    contest->ranks = SQB_CARVE(arena, uint16_t, capacity);
    contest->contenders = SQB_CARVE(arena, sqb_node, capacity);
}

/* Marks them SQB_PLACED, and sets every rank to 0 or IS_HELD. The plan obeys the rules, so each job
 * comes after its predecessors. */
static void find_unhindered(const sqb_contest *contest, const sqb_scene *scene) {
    const sqb_queue *queue = &scene->aisle->queue;
    const sqb_node *const end = sqb_queue_plan(queue) + queue->waiting;
    for (const sqb_node *next = sqb_queue_plan(queue); next != end; next++) {
        const sqb_queued *queued = &queue->jobs[*next];
        const bool is_held = sqb_held_place(scene, queued) != NULL;
        sqb_visit visit = sqb_visit_of(queue, *next);
        const bool is_hindered = is_held || queued->job.release > scene->time ||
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

sqb_effort sqb_contest_rank(sqb_contest *contest, const sqb_scene *scene) {
    const sqb_queue *queue = &scene->aisle->queue;
    find_unhindered(contest, scene);
    rank_by_own_claims(contest, queue);
    inherit_ranks(contest->ranks, queue);
    return sqb_charge(TO_RANK_JOBS, queue->waiting);
}

/* A load that can be dropped comes first if it outranks the contenders, or is being relocated. */
static uint32_t limit_on_picks(const sqb_contest *contest, const sqb_scene *scene, uint32_t rank) {
    const uint32_t fork = scene->loads[0].kind != SQB_NO_CARGO ? 0 : 1;
    const sqb_load *load = &scene->loads[fork];
    if (load->kind == SQB_NO_CARGO || sqb_hindrance_of_drop(scene, fork).reason != SQB_READY) {
        return SQB_PICK_ANYWHERE;
    }
    if (load->kind == SQB_RELOCATED_CARGO) {
        return SQB_PICK_WHAT_IS_UNCOVERED;
    }
    return contest->ranks[load->job] > rank ? SQB_PICK_IN_PASSING : SQB_PICK_ANYWHERE;
}

sqb_effort sqb_contest_gather(sqb_contest *contest, const sqb_scene *scene) {
    const sqb_queue *queue = &scene->aisle->queue;
    contest->contender_count = 0;
    if (sqb_scene_free_fork(scene) == SQB_NO_FORK) {
        return SQB_EFFORT_CALL;
    }
    sqb_mark_progress(scene);
    uint32_t highest = 0;
    uint32_t count = 0;
    uint32_t cleared = 0;
    const sqb_node *const end = queue->listed + queue->waiting;
    for (const sqb_node *next = queue->listed; next != end; next++) {
        const uint32_t rank = contest->ranks[*next];
        if (rank < highest || rank == IS_HELD || !sqb_awaits_pick(queue, *next) ||
            sqb_blocker_of_pick(scene, *next) != SQB_NO_NODE ||
            queue->jobs[*next].job.release > scene->time) {
            continue;
        }
        cleared += scene->keeper != NULL;
        if (scene->keeper == NULL ||
            scene->keeper->hindrance_of_pick(scene, *next).reason == SQB_READY) {
            count = rank == highest ? count : 0;
            highest = rank;
            contest->contenders[count++] = *next;
        }
    }
    contest->contender_count =
        scene->keeper != NULL ? scene->keeper->keep_considerate(scene, contest->contenders, count)
                              : count;
    contest->limit = limit_on_picks(contest, scene, highest);
    return sqb_charge(TO_LOOK_AT_JOBS, queue->waiting) + sqb_charge(TO_CLEAR_JOBS, cleared);
}

bool sqb_contest_allows(const sqb_contest *contest, const sqb_scene *scene,
                        const sqb_choice *pick) {
    return contest->limit == SQB_PICK_ANYWHERE || sqb_joins(pick) ||
           (contest->limit == SQB_PICK_WHAT_IS_UNCOVERED &&
            sqb_is_same_lane(&pick->place, &scene->loads[sqb_other_fork(pick->fork)].origin));
}
