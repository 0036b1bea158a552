/* The nodes go back one by one, in a random order.
 *
 *     take out stretches round a node and its neighbours               sqb_rebuild_ruin
 *     for each node taken out:
 *         walk back from the end to its last predecessor               begin_search
 *         for each place from there to its first successor: price it   weigh_place
 *         put the node in the cheapest                                 insert
 *     bring the tour's positions, weights and times up to date         mend */
#include "rebuild.h"

/* Each ruin draws its own limits below these, so small and large ones both occur. */
#define FEWEST_WANTED 2U
#define MOST_MORE_WANTED 40U
#define LONGEST_STRETCH 20U
/* Only a small ruin is followed by a descent: after a large one, further rebuilding does more. */
#define MOST_IN_SMALL_RUIN 10U
/* One better place in so many is overlooked, which varies the outcome. */
#define PLACES_A_BLINK 32U
/* High enough that a place which is on time nearly always wins. */
#define LATENESS_FACTOR 1024

static const sqb_tariff TO_SWEEP_THE_TOUR = {.each = 14};
static const sqb_tariff TO_TAKE_NODES_OUT = {.each = 80};
static const sqb_tariff TO_WALK_BACK = {.once = 60, .each = 14};
static const sqb_tariff TO_WEIGH_A_PLACE = {.each = 32, .arcs = 3};
static const sqb_tariff TO_SHIFT_NODES = {.once = 60, .each = 4};
static const sqb_tariff TO_WEIGH_A_NEW_ARC = {.each = 40, .arcs = 1};

/* Marks a stretch round a node in the tour's mask, and shuffles its nodes into the list. */
static void mark_stretch(sqb_rebuild *rebuild, const sqb_tour *tour, uint32_t node,
                         uint32_t longest, sqb_random *random) {
    const uint32_t length = 1 + sqb_random_below(random, longest);
    const uint32_t first = sqb_max(tour->position[node], length) - sqb_random_below(random, length);
    const uint32_t end = sqb_min(first + length, tour->model->size - 1);
    for (const sqb_node *next = tour->order + first; next < tour->order + end; next++) {
        if (!sqb_has(tour->mask, *next)) {
            const uint32_t other = sqb_random_below(random, rebuild->removed + 1);
            tour->spare[rebuild->removed++] = tour->spare[other];
            tour->spare[other] = *next;
            sqb_add(tour->mask, *next);
        }
    }
}

static void mark_stretches(sqb_rebuild *rebuild, const sqb_descent *descent, sqb_random *random) {
    const sqb_tour *tour = &descent->tour;
    const sqb_neighbours *neighbours = &descent->neighbours;
    const uint32_t centre = tour->order[1 + sqb_random_below(random, tour->model->size - 2)];
    const uint32_t wanted = FEWEST_WANTED + sqb_random_below(random, MOST_MORE_WANTED);
    const uint32_t longest = 1 + sqb_random_below(random, LONGEST_STRETCH);
    mark_stretch(rebuild, tour, centre, longest, random);
    const uint32_t end = (centre + 1) * neighbours->degree;
    for (uint32_t i = centre * neighbours->degree;
         i < end && neighbours->weights[i] != SQB_NO_NEIGHBOUR && rebuild->removed < wanted; i++) {
        if (!sqb_has(tour->mask, neighbours->nodes[i])) {
            mark_stretch(rebuild, tour, neighbours->nodes[i], longest, random);
        }
    }
}

void sqb_rebuild_ruin(sqb_rebuild *rebuild, sqb_descent *descent, sqb_random *random) {
    sqb_tour *tour = &descent->tour;
    const uint32_t size = tour->model->size;
    SQB_ASSERT(rebuild->removed == 0 && tour->changed_from > tour->changed_to);
    mark_stretches(rebuild, descent, random);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < size; i++) {
        const sqb_node node = tour->order[i];
        tour->order[kept] = node;
        kept += !sqb_has(tour->mask, node);
    }
    SQB_ASSERT(kept + rebuild->removed == size);
    memset(tour->mask, 0, tour->model->words * sizeof *tour->mask);
    rebuild->is_small = rebuild->removed <= MOST_IN_SMALL_RUIN;
    sqb_tour_charge(tour, TO_SWEEP_THE_TOUR, size);
    sqb_tour_charge(tour, TO_TAKE_NODES_OUT, rebuild->removed);
}

/* With windows the search begins at the start all the same, to work out the times on its way. */
static void begin_search(sqb_rebuild *rebuild, sqb_tour *tour, uint32_t node, uint32_t length) {
    uint32_t place = length - 1;
    while (!sqb_precedes(tour->model, tour->order[place - 1], node)) {
        place--;
        SQB_ASSERT(place >= 1); /* the start precedes every node */
    }
    sqb_tour_charge(tour, TO_WALK_BACK, length - place);
    rebuild->least = INT64_MAX;
    rebuild->first_place = place;
    rebuild->best_place = place;
    rebuild->place = place;
    if (sqb_timetable_is_used(&tour->timetable)) {
        sqb_timetable_note_latest(&tour->timetable, place, length, &tour->effort);
        rebuild->place = 1;
        rebuild->time = tour->timetable.times[0];
    }
}

/* The precedences are closed, so there is always a place between the node's last predecessor and
 * its first successor. Returns whether this one is the last. */
static bool weigh_place(sqb_rebuild *rebuild, sqb_tour *tour, uint32_t node, sqb_random *random) {
    const sqb_model *model = tour->model;
    const sqb_timetable *timetable = &tour->timetable;
    const uint32_t place = rebuild->place++;
    const uint32_t before = tour->order[place - 1];
    const uint32_t after = tour->order[place];
    const uint32_t direct = sqb_arc(model, before, after);
    if (place >= rebuild->first_place) {
        int64_t extra =
            (int64_t)sqb_arc(model, before, node) + sqb_arc(model, node, after) - direct;
        if (extra < rebuild->least && sqb_timetable_is_used(timetable)) {
            extra += LATENESS_FACTOR * sqb_timetable_lateness_with(timetable, rebuild->time, node,
                                                                   place, &tour->effort);
        }
        if (extra < rebuild->least && !sqb_random_one_in(random, PLACES_A_BLINK)) {
            rebuild->least = extra;
            rebuild->best_place = place;
        }
    }
    if (sqb_timetable_is_used(timetable)) {
        rebuild->time =
            sqb_timetable_follow(timetable, rebuild->time, direct, place, &tour->effort);
    }
    sqb_tour_charge(tour, TO_WEIGH_A_PLACE, 1);
    return sqb_precedes(model, node, after);
}

static void insert(sqb_rebuild *rebuild, sqb_tour *tour, sqb_node node, uint32_t length) {
    sqb_node *place = tour->order + rebuild->best_place;
    memmove(place + 1, place, (length - rebuild->best_place) * sizeof *place);
    *place = node;
    sqb_tour_charge(tour, TO_SHIFT_NODES, length - rebuild->best_place);
    rebuild->removed--;
    rebuild->place = 0;
}

/* Positions are still those of the kept order, which tells the new arcs from the old. */
static void mend(const sqb_rebuild *rebuild, sqb_descent *descent) {
    sqb_tour *tour = &descent->tour;
    SQB_ASSERT(sqb_has_both_ends(tour->model, tour->order));
    for (uint32_t i = 0; i + 1 < tour->model->size; i++) {
        const uint32_t node = tour->order[i];
        if (tour->kept_order[tour->position[node] + 1] != tour->order[i + 1]) {
            sqb_tour_weigh_arc_after(tour, i);
            tour->changed_from = sqb_min(tour->changed_from, i);
            tour->changed_to = i;
            sqb_tour_charge(tour, TO_WEIGH_A_NEW_ARC, 1);
            if (rebuild->is_small) {
                sqb_descent_enqueue(descent, node);
            }
        }
        tour->position[node] = (uint16_t)i;
    }
    sqb_tour_charge(tour, TO_SWEEP_THE_TOUR, tour->model->size);
    sqb_tour_time_afresh(tour);
}

bool sqb_rebuild_recreate(sqb_rebuild *rebuild, sqb_descent *descent, sqb_random *random) {
    sqb_tour *tour = &descent->tour;
    while (tour->effort < SQB_EFFORT_PIECE) {
        if (rebuild->removed == 0) {
            mend(rebuild, descent);
            return true;
        }
        const uint32_t length = tour->model->size - rebuild->removed;
        const sqb_node node = tour->spare[rebuild->removed - 1];
        if (rebuild->place == 0) {
            begin_search(rebuild, tour, node, length);
        } else if (weigh_place(rebuild, tour, node, random)) {
            insert(rebuild, tour, node, length);
        }
    }
    return false;
}
