/* A swap is drawn without regard to the precedences, and then shortened until it obeys them. */
#include "kick.h"

/* A descent would often just undo a single swap; many would be a fresh start. */
#define MOST_SWAPS 3U
#define TRIES_A_SWAP 8U
#define SPREAD 8U /* positions on either side of the focus */
#define LONGEST_SEGMENT_BITS 6U
/* Longer segments of jobs, swapped at random, make more of them late than a descent can mend. */
#define LONGEST_SEGMENT_BITS_OF_JOBS 4U
/* On symmetric costs, one swap in so many is a reversal. */
#define SWAPS_A_REVERSAL 16U

static const sqb_tariff TO_DRAW_A_SWAP = {.each = 200};

void sqb_kick_begin(sqb_kick *kick, const sqb_model *model, sqb_random *random) {
    SQB_ASSERT(model->size >= SQB_FEWEST_TO_REORDER);
    kick->focus = sqb_random_below(random, model->size);
    kick->swaps_left = 1 + sqb_random_below(random, MOST_SWAPS);
    kick->tries_left = kick->swaps_left * TRIES_A_SWAP;
}

/* Short lengths are the likeliest: each doubling is as likely as the next. */
static uint32_t draw_length(sqb_random *random, uint32_t most_bits, uint32_t most) {
    const uint32_t bits = sqb_random_below(random, most_bits + 1);
    return 1 + sqb_random_below(random, sqb_min(UINT32_C(1) << bits, most));
}

/* The first cut from this one on that parts no coupling. */
static uint32_t past_couplings(const sqb_tour *tour, uint32_t cut) {
    while (cut + 1 < tour->model->size &&
           sqb_is_coupled_on(tour->model->workload, tour->order[cut])) {
        cut++;
    }
    return cut;
}

static sqb_swap draw_swap(const sqb_kick *kick, const sqb_descent *descent, sqb_random *random) {
    const uint32_t last_inner = descent->tour.model->size - 2;
    const uint32_t nearby =
        sqb_excess(kick->focus + sqb_random_below(random, 2 * SPREAD + 1), SPREAD);
    const uint32_t bits =
        descent->tour.model->workload != NULL ? LONGEST_SEGMENT_BITS_OF_JOBS : LONGEST_SEGMENT_BITS;
    sqb_swap swap;
    swap.middle = sqb_min(sqb_max(nearby, 1), last_inner - 1);
    swap.first = swap.middle - draw_length(random, bits, swap.middle);
    swap.last = swap.middle + draw_length(random, bits, last_inner - swap.middle);
    if (sqb_looks_symmetric(&descent->neighbours) && sqb_random_one_in(random, SWAPS_A_REVERSAL)) {
        swap.middle = swap.first;
    }
    return swap;
}

/* Moves the cuts on, off any couplings. Returns false if that leaves nothing to swap. */
static bool spare_couplings(const sqb_tour *tour, sqb_swap *swap) {
    if (tour->model->workload != NULL) {
        swap->first = past_couplings(tour, swap->first);
        swap->middle = past_couplings(tour, sqb_max(swap->middle, swap->first + 1));
        swap->last = past_couplings(tour, sqb_max(swap->last, swap->middle + 1));
    }
    return swap->last + 1 < tour->model->size;
}

bool sqb_kick_strike(sqb_kick *kick, sqb_descent *descent, sqb_random *random) {
    if (sqb_descent_make_pending(descent)) {
        return false;
    }
    if (kick->swaps_left == 0 || kick->tries_left == 0) {
        return true;
    }
    sqb_tour *tour = &descent->tour;
    sqb_swap swap = draw_swap(kick, descent, random);
    sqb_tour_charge(tour, TO_DRAW_A_SWAP, 1);
    kick->tries_left--;
    if (!spare_couplings(tour, &swap)) {
        return false;
    }
    swap.last = sqb_tour_reach(tour, swap);
    const bool is_late = tour->standing.lateness != 0;
    if (swap.last > swap.middle && (is_late || sqb_tour_delay(tour, swap) == 0)) {
        sqb_descent_choose(descent, swap);
        kick->swaps_left--;
    }
    return false;
}
