#include "rebuild.h"

#include "../time/time_windows.h"

#define MOST_REMOVED 40U
#define LONGEST_STRETCH 20U
#define MOST_IN_SMALL_RUIN 10U
/* One better place in so many is overlooked, which varies the outcome. */
#define PLACES_A_BLINK 32U
#define LATENESS_WEIGHT 1024

/* Marks a stretch round a node in the tour's mask, and shuffles its nodes into the list. */
static void mark_stretch(sqb_rebuild *rebuild, const sqb_tour *tour, uint32_t node, uint32_t length,
                         sqb_random *random) {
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

void sqb_rebuild_ruin(sqb_rebuild *rebuild, sqb_descent *descent, sqb_random *random) {
    sqb_tour *tour = &descent->tour;
    const uint32_t size = tour->model->size;
    const uint32_t seed = tour->order[1 + sqb_random_below(random, size - 2)];
    const uint32_t wanted = 2 + sqb_random_below(random, MOST_REMOVED);
    const uint32_t longest = 1 + sqb_random_below(random, LONGEST_STRETCH);
    const uint32_t end = (seed + 1) * descent->degree;
    for (uint32_t i = seed * descent->degree, node = seed;; node = descent->neighbours[i++]) {
        if (!sqb_has(tour->mask, node)) {
            mark_stretch(rebuild, tour, node, 1 + sqb_random_below(random, longest), random);
        }
        if (rebuild->removed >= wanted || i == end || descent->neighbour_slack[i] == INT32_MAX) {
            break;
        }
    }
    sqb_node *kept = tour->order;
    for (uint32_t i = 0; i < size; i++) {
        *kept = tour->order[i];
        kept += !sqb_has(tour->mask, *kept);
    }
    memset(tour->mask, 0, tour->model->words * sizeof *tour->mask);
    rebuild->is_small = rebuild->removed <= MOST_IN_SMALL_RUIN;
    tour->effort += 14 * size + 80 * rebuild->removed;
}

/* Walks back to the node's last predecessor. With windows, the tour's `times` become the latest
 * starts that keep all that follows on time. */
static void begin_search(sqb_rebuild *rebuild, sqb_tour *tour, uint32_t node, uint32_t length) {
    const sqb_model *model = tour->model;
    const sqb_node *order = tour->order;
    uint32_t place = length;
    uint32_t latest = SQB_NO_DEADLINE;
    do {
        place--;
        if (tour->times != NULL) {
            latest = sqb_min(latest, sqb_deadline(model->problem, order[place]));
            tour->times[place] = latest;
            latest -= sqb_min(latest, sqb_arc(model, order[place - 1], order[place]));
            tour->effort += 30 + model->arc_effort;
        }
    } while (!sqb_precedes(model, order[place - 1], node));
    rebuild->least = INT64_MAX;
    rebuild->first_place = place;
    rebuild->best_place = place;
    rebuild->place = tour->times != NULL ? 1 : place;
    rebuild->time = tour->times != NULL ? tour->times[0] : 0;
    tour->effort += 60 + 14 * (length - place);
}

/* How late the node and what follows would be, with the node at `place`. */
static int64_t lateness_with(const sqb_rebuild *rebuild, sqb_tour *tour, uint32_t node,
                             uint32_t place) {
    const sqb_model *model = tour->model;
    sqb_moment moment = {.time = rebuild->time};
    sqb_arrive(model->problem, &moment, sqb_arc(model, tour->order[place - 1], node), node);
    const int64_t excess =
        moment.time + sqb_arc(model, node, tour->order[place]) - tour->times[place];
    tour->effort += 70 + 2 * model->arc_effort;
    return moment.lateness + (excess > 0 ? excess : 0);
}

/* The precedences are closed, so there is always a place between the node's last predecessor and
 * its first successor. Returns whether this one is the last. */
static bool weigh_place(sqb_rebuild *rebuild, sqb_tour *tour, uint32_t node, sqb_random *random) {
    const sqb_model *model = tour->model;
    const uint32_t place = rebuild->place++;
    const uint32_t before = tour->order[place - 1];
    const uint32_t after = tour->order[place];
    const uint32_t direct = sqb_arc(model, before, after);
    if (place >= rebuild->first_place) {
        int64_t extra =
            (int64_t)sqb_arc(model, before, node) + sqb_arc(model, node, after) - direct;
        if (extra < rebuild->least && tour->times != NULL) {
            extra += LATENESS_WEIGHT * lateness_with(rebuild, tour, node, place);
        }
        if (extra < rebuild->least && sqb_random_below(random, PLACES_A_BLINK) != 0) {
            rebuild->least = extra;
            rebuild->best_place = place;
        }
    }
    if (tour->times != NULL) {
        sqb_moment moment = {.time = rebuild->time};
        sqb_arrive(model->problem, &moment, direct, after);
        rebuild->time = moment.time;
        tour->effort += 40;
    }
    tour->effort += 32 + 3 * model->arc_effort;
    return sqb_precedes(model, node, after);
}

/* Only a small ruin is followed by a descent: after a large one, further rebuilding does more. */
static void mend(const sqb_rebuild *rebuild, sqb_descent *descent) {
    sqb_tour *tour = &descent->tour;
    for (uint32_t i = 0; i + 1 < tour->model->size; i++) {
        const uint32_t node = tour->order[i];
        if (tour->kept_order[tour->position[node] + 1] != tour->order[i + 1]) {
            sqb_tour_weigh_arc_after(tour, i);
            tour->changed_from = sqb_min(tour->changed_from, i);
            tour->changed_to = i;
            tour->effort += 40 + tour->model->arc_effort;
            if (rebuild->is_small) {
                sqb_descent_enqueue(descent, node);
            }
        }
        tour->position[node] = (uint16_t)i;
    }
    tour->effort += 14 * tour->model->size;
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
            sqb_node *place = tour->order + rebuild->best_place;
            memmove(place + 1, place, (length - rebuild->best_place) * sizeof *place);
            *place = node;
            tour->effort += 60 + 4 * (length - rebuild->best_place);
            rebuild->removed--;
            rebuild->place = 0;
        }
    }
    return false;
}
