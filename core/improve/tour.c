/* Keeps an order, its positions, its weights and its times in step with each other. */
#include "tour.h"

static const sqb_tariff TO_LOAD_NODES = {.each = 30, .arcs = 1};
static const sqb_tariff TO_MASK_NODES = {.once = 50, .each = 16};
static const sqb_tariff TO_COMPARE_MASK_WORDS = {.once = 16, .each = 8};
static const sqb_tariff TO_MOVE_NODES = {.once = 150, .each = 16};
static const sqb_tariff TO_WEIGH_NEW_ARCS = {.arcs = 1};
static const sqb_tariff TO_WEIGH_TURNED_ARCS = {.each = 20, .arcs = 1};
static const sqb_tariff TO_SPLICE_NODES = {.each = 40, .arcs = 1};
static const sqb_tariff TO_COPY_CHANGES = {.once = 40, .each = 12};

/* A swap makes this many new arcs, besides any that it turns round. */
#define NEW_ARCS 3U

void sqb_tour_lay_out(sqb_tour *tour, const sqb_model *model, const sqb_guide *duals,
                      sqb_arena *arena) {
    const uint32_t size = model->size;
    tour->model = model;
    tour->duals = duals;
    tour->order = SQB_CARVE(arena, sqb_node, size);
    tour->position = SQB_CARVE(arena, uint16_t, size);
    tour->weights = SQB_CARVE(arena, int32_t, size);
    sqb_timetable_lay_out(&tour->timetable, model, tour->order, arena);
    tour->kept_order = SQB_CARVE(arena, sqb_node, size);
    tour->kept_weights = SQB_CARVE(arena, int32_t, size);
    tour->spare = SQB_CARVE(arena, sqb_node, size);
    tour->mask = sqb_carve_cleared(arena, model->words * (uint32_t)sizeof(uint32_t));
    tour->mask_words = SQB_CARVE(arena, uint16_t, model->words);
}

/* Whether a swap leaves the start and the end where they are. */
static inline bool is_within(const sqb_tour *tour, sqb_swap swap) {
    return swap.first <= swap.middle && swap.middle < swap.last &&
           swap.last + 1 < tour->model->size;
}

void sqb_tour_time_afresh(sqb_tour *tour) {
    if (sqb_timetable_is_used(&tour->timetable)) {
        tour->standing.lateness = sqb_timetable_fill(&tour->timetable, &tour->effort);
    }
}

int64_t sqb_tour_delay(sqb_tour *tour, sqb_swap swap) {
    if (!sqb_timetable_is_used(&tour->timetable)) {
        return 0;
    }
    return sqb_timetable_delay(&tour->timetable, swap, tour->standing.lateness == 0, &tour->effort,
                               sqb_tour_most_effort(tour));
}

int64_t sqb_standing_loss(const sqb_model *model, const sqb_standing *a, const sqb_standing *b) {
    if (a->forbidden_arcs != b->forbidden_arcs) {
        return (int64_t)(a->forbidden_arcs - b->forbidden_arcs) * SQB_BEYOND;
    }
    const int64_t delay = a->lateness - b->lateness;
    if (delay > 0 && model->workload != NULL) {
        return ((delay - 1) >> model->workload->lateness_shift) + 1;
    }
    return delay != 0 ? delay : a->weight - b->weight;
}

SQB_INLINE int32_t weight_of(const sqb_tour *tour, uint32_t from, uint32_t to) {
    return tour->duals != NULL ? sqb_reduced_cost(tour->duals, from, to)
                               : (int32_t)sqb_arc(tour->model, from, to);
}

void sqb_tour_weigh_arc_after(sqb_tour *tour, uint32_t position) {
    const uint32_t node = tour->order[position];
    const int32_t forbidden = SQB_BEYOND;
    const int32_t weight = weight_of(tour, node, tour->order[position + 1]);
    tour->standing.forbidden_arcs += (weight == forbidden) - (tour->weights[node] == forbidden);
    tour->standing.weight += weight - tour->weights[node];
    tour->weights[node] = weight;
}

void sqb_tour_load(sqb_tour *tour, const sqb_node *order) {
    const sqb_model *model = tour->model;
    SQB_ASSERT(sqb_has_both_ends(model, order));
    memcpy(tour->order, order, model->size * sizeof *order);
    memset(tour->weights, 0, model->size * sizeof *tour->weights);
    tour->standing = (sqb_standing){.lateness = model->workload != NULL ? INT64_MAX : 0};
    for (uint32_t i = 0; i < model->size; i++) {
        tour->position[order[i]] = (uint16_t)i;
        if (i > 0) {
            sqb_tour_weigh_arc_after(tour, i - 1);
        }
    }
    sqb_tour_charge(tour, TO_LOAD_NODES, model->size);
    tour->timed_up_to = 0;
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
    SQB_ASSERT(is_within(tour, swap));
    const bool is_reversal = sqb_is_reversal(swap);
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
    tour->effort += sqb_charge(TO_MASK_NODES, swap.middle - swap.first) +
                    (reach + 1 - first) * sqb_charge(TO_COMPARE_MASK_WORDS, touched);
    while (touched > 0) {
        tour->mask[tour->mask_words[--touched]] = 0;
    }
    return reach;
}

static void weigh_new_arcs(sqb_tour *tour, sqb_swap swap) {
    sqb_tour_weigh_arc_after(tour, swap.first);
    sqb_tour_weigh_arc_after(tour, swap.first + swap.last - swap.middle);
    sqb_tour_weigh_arc_after(tour, swap.last);
    sqb_tour_charge(tour, TO_WEIGH_NEW_ARCS, NEW_ARCS);
    if (sqb_is_reversal(swap)) {
        for (uint32_t i = swap.first + 1; i < swap.last; i++) {
            sqb_tour_weigh_arc_after(tour, i);
        }
        sqb_tour_charge(tour, TO_WEIGH_TURNED_ARCS, swap.last - swap.first - 1);
    }
}

void sqb_tour_apply(sqb_tour *tour, sqb_swap swap) {
    SQB_ASSERT(is_within(tour, swap));
    const sqb_timetable *timetable = &tour->timetable;
    if (sqb_timetable_is_used(timetable) && tour->standing.lateness != 0) {
        tour->standing.lateness -= sqb_timetable_lateness(timetable, swap.first, swap.last);
    }
    sqb_swap_nodes(tour->order, swap, tour->spare);
    for (uint32_t i = swap.first + 1; i <= swap.last; i++) {
        tour->position[tour->order[i]] = (uint16_t)i;
    }
    sqb_tour_charge(tour, TO_MOVE_NODES, swap.last - swap.first);
    weigh_new_arcs(tour, swap);
    if (sqb_timetable_is_used(timetable)) {
        tour->standing.lateness +=
            sqb_timetable_update(timetable, swap.first, swap.last, &tour->effort);
    }
    tour->timed_up_to = sqb_min(tour->timed_up_to, swap.first);
    tour->changed_from = sqb_min(tour->changed_from, swap.first);
    tour->changed_to = sqb_max(tour->changed_to, swap.last);
}

/* Wherever the two have visited the same nodes and stand at the same one, either may go on as the
 * other does. */
bool sqb_tour_splice(sqb_tour *tour, const sqb_node *other) {
    bool has_gained = false;
    uint32_t begin = 0;
    uint32_t furthest = 0; /* in the tour, of the other's nodes so far */
    int64_t gain = 0;
    for (uint32_t i = 1; i < tour->model->size; i++) {
        gain += weight_of(tour, other[i - 1], other[i]) - tour->weights[tour->order[i - 1]];
        furthest = sqb_max(furthest, tour->position[other[i]]);
        if (furthest == i && other[i] == tour->order[i]) {
            for (const sqb_node *lighter = gain > 0 ? tour->order : other; begin <= i; begin++) {
                tour->spare[begin] = lighter[begin];
            }
            has_gained |= gain > 0;
            gain = 0;
        }
    }
    SQB_ASSERT(begin == tour->model->size);
    sqb_tour_charge(tour, TO_SPLICE_NODES, tour->model->size);
    return has_gained;
}

static void forget_changes(sqb_tour *tour) {
    sqb_tour_charge(tour, TO_COPY_CHANGES, sqb_excess(tour->changed_to, tour->changed_from));
    tour->changed_from = tour->model->size;
    tour->changed_to = 0;
}

void sqb_tour_keep(sqb_tour *tour) {
    for (uint32_t i = tour->changed_from; i <= tour->changed_to; i++) {
        tour->kept_order[i] = tour->order[i];
        tour->kept_weights[i] = tour->weights[tour->order[i]];
    }
    tour->kept_standing = tour->standing;
    forget_changes(tour);
}

void sqb_tour_take_back(sqb_tour *tour) {
    for (uint32_t i = tour->changed_from; i <= tour->changed_to; i++) {
        const sqb_node node = tour->kept_order[i];
        tour->order[i] = node;
        tour->position[node] = (uint16_t)i;
        tour->weights[node] = tour->kept_weights[i];
    }
    if (sqb_timetable_is_used(&tour->timetable) && tour->changed_from < tour->changed_to) {
        sqb_timetable_update(&tour->timetable, tour->changed_from, tour->changed_to, &tour->effort);
    }
    tour->timed_up_to = sqb_min(tour->timed_up_to, tour->changed_from);
    tour->standing = tour->kept_standing;
    forget_changes(tour);
}
