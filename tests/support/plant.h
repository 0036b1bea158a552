/* Long seeded job lists as a plant has them: many orders for few products. It allocates nothing, so
 * it also runs on the emulated boards. */
#ifndef TESTS_PLANT_H
#define TESTS_PLANT_H

#include "seqbeam/jobs.h"

/* Bits of plant_shape.features. */
#define PLANT_DUE_DATES 1U
#define PLANT_RELEASES 2U
#define PLANT_SHORTCUTS 4U /* the way through product 0 is shorter than any direct changeover */
#define PLANT_RULES 8U     /* PLANT_PRECEDENCES and PLANT_COUPLINGS among the first 20 jobs */

#define PLANT_PRECEDENCES 4U
#define PLANT_COUPLINGS 3U

typedef struct plant_shape {
    uint32_t jobs;
    uint32_t products; /* job j is of product j % products */
    uint32_t features;
    uint32_t seed;
} plant_shape;

/* The times between the products, and then those of the first changeover. */
#define PLANT_TIMES(products) (((products) + 1U) * (products))

/* Fills in shape.jobs jobs and PLANT_TIMES(shape.products) times. The diagonal is 0. */
sqb_job_list plant_list(plant_shape shape, sqb_listed_job *jobs, int32_t *times);

#endif
