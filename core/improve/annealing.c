#include "annealing.h"

#define LOSS_SHIFT 8U
#define LARGEST_LOSS (UINT32_MAX >> (LOSS_SHIFT + 1))
#define STAGES_A_HALVING 4U
/* The last stage is at this many 64ths of a small loss. */
#define COLDEST 4U
#define FEWEST_HALVINGS 4U
#define MOST_HALVINGS 9U
#define FIRST_KICKS_A_NODE 4U
#define MOST_CYCLE_DOUBLINGS 5U

/* Steps down by more than up, and so settles where few losses are smaller. */
static void track_loss(sqb_annealing *annealing, uint32_t loss) {
    const uint32_t step = annealing->small_loss / 512 + 1;
    if (annealing->small_loss == 0) {
        annealing->small_loss = loss / 4;
    } else if (loss < annealing->small_loss) {
        annealing->small_loss -= sqb_min(7 * step, annealing->small_loss - 1);
    } else {
        annealing->small_loss += step;
    }
}

bool sqb_annealing_accepts(sqb_annealing *annealing, sqb_random *random, int64_t loss,
                           uint32_t leniency) {
    if (loss <= 0) {
        return true;
    }
    const uint32_t scaled = (loss < LARGEST_LOSS ? (uint32_t)loss : LARGEST_LOSS) << LOSS_SHIFT;
    track_loss(annealing, scaled);
    const uint32_t heat = COLDEST * (STAGES_A_HALVING + annealing->stage % STAGES_A_HALVING)
                          << (annealing->stage / STAGES_A_HALVING);
    const uint32_t chance = heat * sqb_random_exponential(random) * leniency;
    return scaled < ((uint64_t)annealing->small_loss * chance) >> 16;
}

bool sqb_annealing_cool(sqb_annealing *annealing, sqb_random *random, uint32_t size) {
    if (annealing->kicks_left-- != 0) {
        return false;
    }
    const bool is_new_cycle = annealing->stage-- == 0;
    if (is_new_cycle) {
        const uint32_t doublings = sqb_min(annealing->cycles++, MOST_CYCLE_DOUBLINGS);
        const uint32_t range = sqb_min(annealing->cycles - 1, MOST_HALVINGS - FEWEST_HALVINGS);
        const uint32_t halvings = FEWEST_HALVINGS + sqb_random_below(random, range + 1);
        annealing->stage = halvings * STAGES_A_HALVING;
        annealing->kicks_a_stage = (FIRST_KICKS_A_NODE * size << doublings) / annealing->stage;
    }
    annealing->kicks_left = annealing->kicks_a_stage;
    return is_new_cycle;
}
