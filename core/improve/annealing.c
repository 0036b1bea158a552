/* Simulated annealing without an exponential function: accepting a loss with probability
 * exp(-loss / T) is the same as accepting any below T times an exponential random number. */
#include "annealing.h"

/* Losses are in fixed point, so that the small loss can move in fine steps. */
#define LOSS_SHIFT 8U
#define LARGEST_LOSS (UINT32_MAX >> (LOSS_SHIFT + 1))
/* The small loss begins at a quarter of the first, and moves by a 512th of itself. It steps down
 * seven times as far as up, and so settles where one loss in eight is smaller. */
#define FIRST_LOSS_DIVISOR 4U
#define STEP_DIVISOR 512U
#define STEPS_DOWN 7U

/* The temperature is the small loss times the heat. Heat and random numbers are both in 1/256. */
#define HEAT_AND_RANDOM_SHIFT 16U
#define STAGES_A_HALVING 4U
/* A cooling ends at a heat of 1/16, having begun at between 1 and 32. */
#define COLDEST_HEAT 16U
#define FEWEST_HALVINGS 4U
#define MOST_HALVINGS 9U
/* The first cooling is short, for a good order early. Each of the next few is twice as long. */
#define FIRST_KICKS_A_NODE 4U
#define MOST_DOUBLINGS 5U

static void track_loss(sqb_annealing *annealing, uint32_t loss) {
    const uint32_t step = annealing->small_loss / STEP_DIVISOR + 1;
    if (annealing->small_loss == 0) {
        annealing->small_loss = loss / FIRST_LOSS_DIVISOR;
    } else if (loss < annealing->small_loss) {
        annealing->small_loss -= sqb_min(STEPS_DOWN * step, annealing->small_loss - 1);
    } else {
        annealing->small_loss += step;
    }
}

/* It doubles every STAGES_A_HALVING stages, and is linear between. */
static uint32_t heat_at(uint32_t stage) {
    const uint32_t rise = COLDEST_HEAT / STAGES_A_HALVING * (stage % STAGES_A_HALVING);
    return (COLDEST_HEAT + rise) << (stage / STAGES_A_HALVING);
}

bool sqb_annealing_accepts(sqb_annealing *annealing, sqb_random *random, int64_t loss,
                           uint32_t leniency) {
    SQB_ASSERT(leniency >= 1 && leniency <= SQB_MOST_LENIENCY);
    SQB_ASSERT(annealing->stage <= MOST_HALVINGS * STAGES_A_HALVING); /* so `chance` fits */
    if (loss <= 0) {
        return true;
    }
    const uint32_t scaled = (loss < LARGEST_LOSS ? (uint32_t)loss : LARGEST_LOSS) << LOSS_SHIFT;
    track_loss(annealing, scaled);
    const uint32_t chance = heat_at(annealing->stage) * sqb_random_exponential(random) * leniency;
    return scaled < ((uint64_t)annealing->small_loss * chance) >> HEAT_AND_RANDOM_SHIFT;
}

/* Each of the first few coolings may begin one halving hotter than the last could. */
static void begin_cooling(sqb_annealing *annealing, sqb_random *random, uint32_t size) {
    const uint32_t earlier = annealing->coolings++;
    const uint32_t most_extra = sqb_min(earlier, MOST_HALVINGS - FEWEST_HALVINGS);
    const uint32_t halvings = FEWEST_HALVINGS + sqb_random_below(random, most_extra + 1);
    const uint32_t kicks = FIRST_KICKS_A_NODE * size << sqb_min(earlier, MOST_DOUBLINGS);
    annealing->stage = halvings * STAGES_A_HALVING;
    annealing->kicks_a_stage = kicks / annealing->stage;
}

bool sqb_annealing_cool(sqb_annealing *annealing, sqb_random *random, uint32_t size) {
    if (annealing->kicks_left != 0) {
        annealing->kicks_left--;
        return false;
    }
    const bool is_cold = annealing->stage == 0;
    if (is_cold) {
        begin_cooling(annealing, random, size);
    } else {
        annealing->stage--;
    }
    annealing->kicks_left = annealing->kicks_a_stage;
    return is_cold;
}
