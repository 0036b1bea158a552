/* Decides which losses an iterated search accepts. The temperature follows the losses seen, so it
 * needs no scale, and falls in coolings that grow longer. Some begin much hotter than others:
 * clustered costs need great heat to leave a valley, and random costs need little. */
#ifndef SQB_IMPROVE_ANNEALING_H
#define SQB_IMPROVE_ANNEALING_H

#include "../base/random.h"

#define SQB_MOST_LENIENCY 8U

/* All zero to begin. */
typedef struct sqb_annealing {
    uint32_t small_loss; /* about one loss in eight is smaller; in 1/256 */
    uint32_t coolings;
    uint32_t kicks_a_stage;
    uint32_t kicks_left; /* in this stage */
    uint32_t stage;      /* counts down; the temperature halves every few */
} sqb_annealing;

/* `leniency`, from 1 to SQB_MOST_LENIENCY, multiplies the temperature. */
bool sqb_annealing_accepts(sqb_annealing *annealing, sqb_random *random, int64_t loss,
                           uint32_t leniency);

/* Counts a kick of a problem of `size` nodes. Returns whether a new cooling begins. */
bool sqb_annealing_cool(sqb_annealing *annealing, sqb_random *random, uint32_t size);

#endif
