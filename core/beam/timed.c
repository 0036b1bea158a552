/* The loop of expansion.h, with a child for each state.
 *
 *     for each group, each seat that is ready in it, and each of its states:
 *         make the child, and work out when it arrives                 add_timed_child
 *         add the lateness that unvisited nodes are now sure to have   lateness_ahead
 *         if it can still beat the incumbent: add it
 *         keep the undominated children of this group and seat         thin_front */
#include "timed.h"

#include "../time/time_windows.h"
#include "estimated.h"

/* A child is compared with no more of its front than this, which bounds a piece. */
#define FRONT_LIMIT 32U
/* While no order is on time, a unit of lateness weighs this much more than a unit of cost. */
#define LATENESS_FACTOR 16U

static const sqb_tariff TO_MAKE_A_CHILD = {.each = 78, .arcs = 1};
static const sqb_tariff TO_TIME_A_CHILD = {.each = 120};
static const sqb_tariff TO_LOOK_AHEAD_AT_SEATS = {.each = 25};
static const sqb_tariff TO_THIN_A_FRONT = {.each = 100};

/* A lateness at the cap may really be any larger one. */
static bool dominates(const sqb_timed_child *a, const sqb_timed_child *b) {
    return a->child.cost <= b->child.cost && a->timing.time <= b->timing.time &&
           a->timing.lateness <= b->timing.lateness && a->timing.lateness != UINT32_MAX;
}

/* Removes the newest child if another of its front dominates it, and else those it dominates. Once
 * it has removed one, it stays. */
static void thin_front(sqb_layer *layer, uint32_t front) {
    sqb_timed_child *children = (sqb_timed_child *)sqb_child_at(layer, 0);
    const uint32_t newest = layer->children.count - 1;
    uint32_t kept = sqb_max(front, sqb_excess(newest, FRONT_LIMIT));
    for (uint32_t i = kept; i < newest; i++) {
        const bool has_removed_none = kept == i;
        if (has_removed_none && dominates(&children[i], &children[newest])) {
            layer->children.count = newest;
            return;
        }
        if (!dominates(&children[newest], &children[i])) {
            children[kept++] = children[i];
        }
    }
    children[kept] = children[newest];
    layer->children.count = kept + 1;
}

/* The last moment at which one can set out for a seat's node and be on time. */
SQB_INLINE int64_t last_departure(const sqb_model *model, const sqb_seat *seat) {
    const int64_t deadline = sqb_window_of(model->problem, seat->node).latest;
    const uint32_t quickest =
        model->workload != NULL ? model->workload->chores[seat->node].quickest : seat->entry;
    return deadline != SQB_NO_DEADLINE ? deadline - quickest : INT64_MAX;
}

SQB_INLINE uint32_t weight_of(const sqb_model *model, const sqb_seat *seat) {
    return model->workload != NULL ? model->workload->chores[seat->node].weight : 1;
}

/* Looks at each unvisited node that has a seat, and notes the tightest for the group's later
 * children. */
static int64_t sum_lateness_ahead(sqb_expansion *expansion, const sqb_layer *layer, int64_t time) {
    const sqb_branch *branch = &expansion->branch;
    const uint32_t *unvisited = sqb_unvisited_of(branch->group);
    sqb_tightest tightest = {.departure = INT64_MAX, .group = branch->group};
    int64_t lateness = 0;
    for (uint32_t word = 0; word < layer->keys.words; word++) {
        for (uint32_t left = unvisited[word]; left != 0; left &= left - 1) {
            const uint32_t seat = word * SQB_WORD_BITS + sqb_lowest_bit(left);
            const int64_t departure = last_departure(layer->model, &layer->keys.seats[seat]);
            if (seat != branch->seat && time > departure) {
                lateness += weight_of(layer->model, &layer->keys.seats[seat]) * (time - departure);
            }
            if (departure < tightest.departure) {
                tightest.departure = departure;
                tightest.seat = seat;
            }
        }
    }
    expansion->tightest = tightest;
    return lateness;
}

/* The lateness that other unvisited nodes are sure to have, if work at the branch's seat starts at
 * `time`. Once an order is on time it only matters whether there is any, as the tightest tells. */
static int64_t lateness_ahead(sqb_expansion *expansion, const sqb_layer *layer, int64_t time,
                              sqb_effort *effort) {
    const sqb_tightest *tightest = &expansion->tightest;
    if (tightest->group == expansion->branch.group) {
        if (time <= tightest->departure) {
            return 0;
        }
        if (tightest->seat != expansion->branch.seat &&
            sqb_incumbent_is_valid(layer->guide->best)) {
            return time - tightest->departure;
        }
    }
    *effort += sqb_charge(TO_LOOK_AHEAD_AT_SEATS, layer->keys.seat_count);
    return sum_lateness_ahead(expansion, layer, time);
}

static bool can_beat(const sqb_merit *best, int64_t lateness, int64_t cost) {
    return best->forbidden_arcs != 0 || lateness < best->lateness ||
           (lateness == best->lateness && cost < best->cost);
}

/* The moment at the child's node. Where waiting costs, the child is charged for it. */
static sqb_moment arrive(const sqb_layer *layer, sqb_candidate *candidate) {
    const sqb_model *model = layer->model;
    const sqb_timing *parent = &layer->timings[candidate->parent];
    const uint32_t node = layer->keys.seats[candidate->seat].node;
    sqb_moment moment = {parent->time, parent->lateness};
    if (model->workload == NULL) {
        sqb_arrive(model->problem, &moment, candidate->cost - layer->costs[candidate->parent],
                   node);
        return moment;
    }
    sqb_work_on(model, &moment, sqb_trail_newest(&layer->trail)[candidate->parent], node);
    if (model->workload->counts_time) {
        candidate->score += (uint32_t)moment.time - candidate->cost;
        candidate->cost = (uint32_t)moment.time;
    }
    return moment;
}

static sqb_effort add_timed_child(sqb_expansion *expansion, sqb_layer *layer,
                                  sqb_candidate *candidate) {
    const sqb_incumbent *best = layer->guide->best;
    sqb_effort effort = sqb_charge(TO_TIME_A_CHILD, 1);
    const sqb_moment moment = arrive(layer, candidate);
    const int64_t lateness =
        moment.lateness + lateness_ahead(expansion, layer, moment.time, &effort);
    layer->weighs_lateness |= !sqb_incumbent_is_valid(best);
    if (!can_beat(&best->merit, lateness, (uint32_t)candidate->score >> layer->guide->shift)) {
        return effort;
    }
    candidate->score += LATENESS_FACTOR * (uint64_t)sqb_stored_time(lateness);
    if (!sqb_is_wanted(layer, candidate)) {
        /* Only a cut, which is on record, may turn a child away for its lateness, or a pass could
         * seem to have dropped nothing. Until one comes, the child stays, with the worst score. */
        if (layer->children.was_cut) {
            return effort;
        }
        candidate->score = layer->children.threshold - 1;
    }
    *sqb_timing_of(layer, sqb_add_child(layer, candidate)) =
        (sqb_timing){(uint32_t)moment.time, sqb_stored_time(moment.lateness)};
    thin_front(layer, expansion->front);
    return effort + sqb_charge(TO_THIN_A_FRONT, 1);
}

void sqb_extend_timed(sqb_expansion *expansion, sqb_layer *layer, sqb_effort *effort) {
    sqb_branch *branch = &expansion->branch;
    const uint32_t state = branch->first_state + expansion->states_done;
    sqb_candidate candidate = sqb_cheapest_child(layer, branch, state, state + 1);
    *effort += sqb_model_charge(layer->model, TO_MAKE_A_CHILD, 1);
    if (sqb_is_wanted(layer, &candidate) && layer->guide->estimate != NULL &&
        !sqb_estimate_child(layer, &candidate, effort)) {
        return;
    }
    if (sqb_is_wanted(layer, &candidate)) {
        *effort += add_timed_child(expansion, layer, &candidate);
    }
    expansion->states_done++;
    if (state + 1 == branch->group->end) {
        expansion->states_done = 0;
        expansion->front = layer->children.count;
        branch->seat++;
    }
}

sqb_effort sqb_expand_timed(sqb_expansion *expansion, sqb_layer *layer) {
    sqb_effort effort = SQB_EFFORT_CALL;
    while (sqb_branch_seek(&expansion->branch, layer, &effort)) {
        sqb_extend_timed(expansion, layer, &effort);
    }
    return effort;
}
