/* Children that take more care: under time windows, where a dearer state may be the one that
 * arrives in time, and under a guide with an estimate. */
#include "../time/time_windows.h"
#include "pass.h"

/* Beyond this many, a child is not compared with the older ones of its front. */
#define FRONT_LIMIT 32U
/* While no order is on time, a unit of lateness weighs this much more than a unit of cost. */
#define LATENESS_WEIGHT 16

static bool dominates(const uint32_t *a, const uint32_t *b) {
    return a[SQB_CHILD_COST] <= b[SQB_CHILD_COST] && a[SQB_CHILD_TIME] <= b[SQB_CHILD_TIME] &&
           a[SQB_CHILD_LATENESS] <= b[SQB_CHILD_LATENESS];
}

/* Removes the newest child if another of its front dominates it, and else those it dominates. */
static void thin_front(sqb_beam *beam) {
    sqb_selection *children = &beam->children;
    const uint32_t newest = children->count - 1;
    const uint32_t *child = sqb_selection_record(children, newest);
    uint32_t kept = sqb_max(beam->front + FRONT_LIMIT, newest) - FRONT_LIMIT;
    for (uint32_t i = kept; i <= newest; i++) {
        const uint32_t *other = sqb_selection_record(children, i);
        if (i < newest && kept == i && dominates(other, child)) {
            kept = newest;
            break;
        }
        if (i == newest || !dominates(child, other)) {
            memmove(sqb_selection_record(children, kept++), other, SQB_CHILD_WORDS * sizeof *other);
        }
    }
    children->count = kept;
}

/* The last moment at which one can set out for a slot's node and be on time. */
SQB_INLINE int64_t last_departure(const sqb_beam *beam, uint32_t slot) {
    const sqb_slot *held = &beam->slots.slot[slot];
    const uint32_t deadline = sqb_deadline(beam->model->problem, held->node);
    return deadline != SQB_NO_DEADLINE ? (int64_t)deadline - held->entry : INT64_MAX;
}

/* The lateness that other unvisited nodes are sure to have if work at `slot` starts at `time`. It
 * also notes the group's most urgent node. */
static int64_t sum_lateness_ahead(sqb_beam *beam, const uint32_t *group, uint32_t slot,
                                  int64_t time) {
    int64_t lateness = 0;
    beam->urgent_group = group;
    beam->urgent_departure = INT64_MAX;
    for (uint32_t word = 0; word < beam->slots.words; word++) {
        for (uint32_t open = group[SQB_GROUP_SETS + word]; open != 0; open &= open - 1) {
            const uint32_t other = word * SQB_WORD_BITS + sqb_lowest_bit(open);
            const int64_t departure = last_departure(beam, other);
            lateness += other != slot && time > departure ? time - departure : 0;
            if (departure < beam->urgent_departure) {
                beam->urgent_departure = departure;
                beam->urgent_slot = other;
            }
        }
    }
    return lateness;
}

/* Once an order is on time, it only matters whether there is any. */
static int64_t lateness_ahead(sqb_beam *beam, const uint32_t *group, uint32_t slot, int64_t time,
                              sqb_effort *effort) {
    if (group == beam->urgent_group && time <= beam->urgent_departure) {
        return 0;
    }
    if (group == beam->urgent_group && slot != beam->urgent_slot &&
        sqb_incumbent_is_valid(beam->best)) {
        return time - beam->urgent_departure;
    }
    *effort += 25 * beam->slots.count;
    return sum_lateness_ahead(beam, group, slot, time);
}

/* A child with windows stays unless another beats it on every count. */
static sqb_effort add_timed_child(sqb_beam *beam, const uint32_t *group, uint32_t slot,
                                  uint32_t cost, int64_t score) {
    const sqb_merit *best = &beam->best->merit;
    sqb_effort effort = 120;
    const uint32_t *state = beam->states + beam->state * beam->state_words;
    sqb_moment moment = {state[SQB_STATE_TIME], state[SQB_STATE_LATENESS]};
    if (beam->position == 1) {
        moment.time = beam->model->windows[beam->model->start].earliest;
    }
    sqb_arrive(beam->model->problem, &moment, cost - state[SQB_STATE_COST],
               beam->slots.slot[slot].node);
    const int64_t lateness =
        moment.lateness + lateness_ahead(beam, group, slot, moment.time, &effort);
    const bool can_win = best->forbidden_arcs != 0 || lateness < best->lateness ||
                         (lateness == best->lateness && score >> beam->guide->shift < best->cost);
    /* Only a cut, which is on record, may turn a child away for its lateness. */
    beam->weighs_lateness |= !sqb_incumbent_is_valid(beam->best);
    score += LATENESS_WEIGHT * lateness;
    if (score >= beam->children.threshold && !beam->children.was_cut) {
        score = beam->children.threshold - 1;
    }
    if (can_win && score < beam->children.threshold) {
        uint32_t *child = sqb_beam_add_child(beam, (uint32_t)score, beam->state, slot, cost);
        child[SQB_CHILD_TIME] = (uint32_t)moment.time;
        child[SQB_CHILD_LATENESS] =
            moment.lateness < UINT32_MAX ? (uint32_t)moment.lateness : UINT32_MAX;
        thin_front(beam);
        effort += 100;
    }
    return effort;
}

/* With windows each state has its own child, and a call makes that of `state`. An estimate may
 * take several calls, each of which finds the same child again. */
sqb_effort sqb_beam_make_full_child(sqb_beam *beam, const uint32_t *group, uint32_t slot) {
    const bool is_timed = beam->model->windows != NULL;
    const sqb_slot *held = &beam->slots.slot[slot];
    const uint32_t end = is_timed ? beam->state + 1 : group[SQB_GROUP_END];
    sqb_effort effort = 70 + (end - beam->state) * (beam->model->arc_effort + 8);
    uint32_t parent = 0;
    const uint32_t cost = sqb_beam_cheapest_way(beam, beam->state, end, held->node, &parent);
    uint64_t score = sqb_beam_score(beam, group, held, cost);

    beam->is_within_slot = true;
    if (score < beam->children.threshold && beam->guide->estimate != NULL) {
        uint32_t remaining = 0;
        sqb_beam_read_path(beam, parent, slot);
        const sqb_effort piece =
            beam->guide->estimate(beam->guide, beam->path, beam->position + 1, &remaining);
        effort += piece + 8 * beam->position;
        if (piece != SQB_DONE) {
            return effort;
        }
        score = sqb_max((uint32_t)score, cost + remaining);
    }
    if (score < beam->children.threshold && is_timed) {
        effort += add_timed_child(beam, group, slot, cost, (int64_t)score);
    } else if (score < beam->children.threshold) {
        sqb_beam_add_child(beam, (uint32_t)score, parent, slot, cost);
    }
    beam->state = end;
    if (end == group[SQB_GROUP_END]) {
        beam->state = beam->first_state;
        beam->front = beam->children.count;
        beam->is_within_slot = false;
    }
    return effort;
}
