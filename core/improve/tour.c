#include "tour.h"

#include "../time/time_windows.h"

void sqb_tour_lay_out(sqb_tour *tour, const sqb_model *model, const sqb_guide *duals,
                      sqb_arena *arena) {
    const uint32_t size = model->size;
    tour->model = model;
    tour->duals = duals;
    tour->order = SQB_CARVE(arena, sqb_node, size);
    tour->position = SQB_CARVE(arena, uint16_t, size);
    tour->slack = SQB_CARVE(arena, int32_t, size);
    tour->times = model->windows != NULL ? SQB_CARVE(arena, uint32_t, size) : NULL;
    tour->kept_order = SQB_CARVE(arena, sqb_node, size);
    tour->kept_slack = SQB_CARVE(arena, int32_t, size);
    tour->spare = SQB_CARVE(arena, sqb_node, size);
    tour->mask = sqb_carve_cleared(arena, model->words * (uint32_t)sizeof(uint32_t));
    tour->mask_words = SQB_CARVE(arena, uint16_t, model->words);
}

/* Where the node stands now that a swap brings to `position`, which lies within the swap. */
SQB_INLINE uint32_t source_of(sqb_swap swap, uint32_t position) {
    if (swap.middle == swap.first) {
        return swap.first + 1 + swap.last - position;
    }
    const uint32_t source = position + swap.middle - swap.first;
    return source <= swap.last ? source : source - (swap.last - swap.first);
}

/* ---- Time ---- */

/* Times saturate; only orders far beyond the largest total get that far. */
static uint32_t stored_time(int64_t time) {
    return time < UINT32_MAX ? (uint32_t)time : UINT32_MAX;
}

static int64_t lateness_at(const sqb_tour *tour, uint32_t node, uint32_t time) {
    sqb_moment moment = {.time = time};
    sqb_arrive(tour->model->problem, &moment, 0, node);
    return moment.lateness;
}

static void travel(const sqb_tour *tour, sqb_moment *moment, uint32_t from, uint32_t to) {
    sqb_arrive(tour->model->problem, moment, sqb_arc(tour->model, from, to), to);
    moment->time = stored_time(moment->time);
}

/* Works the times out again after position `from`, and returns the change in the lateness of the
 * nodes after `to`; the order is unchanged from there on, so it stops once the times agree. */
static int64_t retime(sqb_tour *tour, uint32_t from, uint32_t to) {
    sqb_moment moment = {.time = tour->times[from]};
    for (uint32_t i = from + 1; i < tour->model->size; i++) {
        travel(tour, &moment, tour->order[i - 1], tour->order[i]);
        tour->effort += 70 + tour->model->arc_effort;
        if (i > to) {
            moment.lateness -= lateness_at(tour, tour->order[i], tour->times[i]);
            if (moment.time == tour->times[i]) {
                break;
            }
        }
        tour->times[i] = (uint32_t)moment.time;
    }
    return moment.lateness;
}

void sqb_tour_time_afresh(sqb_tour *tour) {
    const sqb_model *model = tour->model;
    if (tour->times != NULL) {
        tour->times[0] = (uint32_t)model->windows[model->start].earliest;
        tour->standing.lateness = retime(tour, 0, model->size);
    }
}

int64_t sqb_tour_delay(sqb_tour *tour, sqb_swap swap) {
    if (tour->times == NULL) {
        return 0;
    }
    const bool is_on_time = tour->standing.lateness == 0;
    sqb_moment moment = {.time = tour->times[swap.first]};
    uint32_t from = tour->order[swap.first];
    for (uint32_t i = swap.first + 1; i < tour->model->size; i++) {
        const uint32_t source = i <= swap.last ? source_of(swap, i) : i;
        const uint32_t node = tour->order[source];
        travel(tour, &moment, from, node);
        moment.lateness -= is_on_time ? 0 : lateness_at(tour, node, tour->times[source]);
        tour->effort += 70 + tour->model->arc_effort;
        if (sqb_tour_is_overdue(tour)) {
            return is_on_time || i < swap.last ? 1 : moment.lateness;
        }
        from = node;
        const bool is_back_in_step = i > swap.last && (is_on_time ? moment.time <= tour->times[i]
                                                                  : moment.time == tour->times[i]);
        if (is_back_in_step || (is_on_time && moment.lateness != 0)) {
            break;
        }
    }
    return moment.lateness;
}

/* ---- Moves ---- */

void sqb_tour_weigh_arc_after(sqb_tour *tour, uint32_t position) {
    const uint32_t node = tour->order[position];
    const int32_t slack = sqb_reduced_cost(tour->duals, node, tour->order[position + 1]);
    tour->standing.slack += slack - tour->slack[node];
    tour->slack[node] = slack;
}

void sqb_tour_load(sqb_tour *tour, const sqb_node *order) {
    const sqb_model *model = tour->model;
    memcpy(tour->order, order, model->size * sizeof *order);
    memset(tour->slack, 0, model->size * sizeof *tour->slack);
    tour->standing = (sqb_standing){0};
    for (uint32_t i = 0; i < model->size; i++) {
        tour->position[order[i]] = (uint16_t)i;
        if (i > 0) {
            sqb_tour_weigh_arc_after(tour, i - 1);
        }
    }
    tour->effort += model->size * (30 + model->arc_effort);
    tour->changed_from = 0;
    tour->changed_to = model->size - 1;
    sqb_tour_keep(tour);
}

/* Nodes with no successor but the end cannot be in the way. Returns the words now touched. */
SQB_INLINE uint32_t add_to_mask(const sqb_tour *tour, uint32_t node, uint32_t touched) {
    if (tour->model->count_after[node] > 1) {
        if (tour->mask[node / SQB_WORD_BITS] == 0) {
            tour->mask_words[touched++] = (uint16_t)(node / SQB_WORD_BITS);
        }
        sqb_add(tour->mask, node);
    }
    return touched;
}

/* The nodes to be overtaken become a bit set, and only the words that it touches are compared with
 * the predecessors of each node that overtakes. */
uint32_t sqb_tour_reach(sqb_tour *tour, sqb_swap swap) {
    const bool is_reversal = swap.middle == swap.first;
    uint32_t touched = 0;
    for (uint32_t i = swap.first + 1; i <= swap.middle; i++) {
        touched = add_to_mask(tour, tour->order[i], touched);
    }
    const uint32_t first = touched != 0 || is_reversal ? swap.middle : swap.last;
    uint32_t reach = first;
    for (; reach < swap.last; reach++) {
        const uint32_t *row = sqb_blocked_row(tour->model, tour->order[reach + 1]);
        uint32_t common = 0;
        for (uint32_t i = 0; i < touched; i++) {
            common |= row[tour->mask_words[i]] & tour->mask[tour->mask_words[i]];
        }
        if (common != 0) {
            break;
        }
        touched = is_reversal ? add_to_mask(tour, tour->order[reach + 1], touched) : touched;
    }
    tour->effort += 50 + 16 * (swap.middle - swap.first) + (reach + 1 - first) * (16 + 8 * touched);
    while (touched > 0) {
        tour->mask[tour->mask_words[--touched]] = 0;
    }
    return reach;
}

static void rearrange(const sqb_tour *tour, sqb_swap swap) {
    sqb_node *nodes = tour->order + swap.first + 1;
    const uint32_t ahead = swap.middle - swap.first;
    const uint32_t behind = swap.last - swap.middle;
    if (ahead == 0) {
        sqb_reverse_nodes(nodes, behind);
    } else {
        memcpy(tour->spare, nodes, ahead * sizeof *nodes);
        memmove(nodes, nodes + ahead, behind * sizeof *nodes);
        memcpy(nodes + behind, tour->spare, ahead * sizeof *nodes);
    }
    for (uint32_t i = swap.first + 1; i <= swap.last; i++) {
        tour->position[tour->order[i]] = (uint16_t)i;
    }
}

void sqb_tour_apply(sqb_tour *tour, sqb_swap swap) {
    for (uint32_t i = swap.first + 1; i <= swap.last && tour->standing.lateness != 0; i++) {
        tour->standing.lateness -= lateness_at(tour, tour->order[i], tour->times[i]);
    }
    rearrange(tour, swap);
    sqb_tour_weigh_arc_after(tour, swap.first);
    sqb_tour_weigh_arc_after(tour, swap.first + swap.last - swap.middle);
    sqb_tour_weigh_arc_after(tour, swap.last);
    for (uint32_t i = swap.first + 1; swap.middle == swap.first && i < swap.last; i++) {
        sqb_tour_weigh_arc_after(tour, i);
        tour->effort += 20 + tour->model->arc_effort;
    }
    if (tour->times != NULL) {
        tour->standing.lateness += retime(tour, swap.first, swap.last);
    }
    tour->changed_from = sqb_min(tour->changed_from, swap.first);
    tour->changed_to = sqb_max(tour->changed_to, swap.last);
    tour->effort += 150 + 3 * tour->model->arc_effort + 16 * (swap.last - swap.first);
}

static void forget_changes(sqb_tour *tour) {
    tour->effort += 12 * (sqb_max(tour->changed_to, tour->changed_from) - tour->changed_from) + 40;
    tour->changed_from = tour->model->size;
    tour->changed_to = 0;
}

void sqb_tour_keep(sqb_tour *tour) {
    for (uint32_t i = tour->changed_from; i <= tour->changed_to; i++) {
        tour->kept_order[i] = tour->order[i];
        tour->kept_slack[i] = tour->slack[tour->order[i]];
    }
    tour->kept_standing = tour->standing;
    forget_changes(tour);
}

void sqb_tour_take_back(sqb_tour *tour) {
    for (uint32_t i = tour->changed_from; i <= tour->changed_to; i++) {
        const sqb_node node = tour->kept_order[i];
        tour->order[i] = node;
        tour->position[node] = (uint16_t)i;
        tour->slack[node] = tour->kept_slack[i];
    }
    if (tour->times != NULL && tour->changed_from < tour->changed_to) {
        retime(tour, tour->changed_from, tour->changed_to);
    }
    tour->standing = tour->kept_standing;
    forget_changes(tour);
}
