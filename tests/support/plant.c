/* Draws a plant's changeovers and orders. */
#include "support/plant.h"

#include "simulator/dice.h"

/* A changeover takes from once to twice this, so two are never shorter than one. */
#define SHORTEST_CHANGEOVER 40U
#define LONGEST_SHORTCUT 10U
#define MEAN_DURATION 30U
/* Due dates leave time for about half a changeover a job. */
#define HORIZON_A_JOB 60U

static const sqb_precedence precedences[PLANT_PRECEDENCES] = {{9, 2}, {2, 14}, {17, 5}, {6, 12}};
static const sqb_precedence couplings[PLANT_COUPLINGS] = {{4, 17}, {17, 3}, {12, 19}};

static void draw_times(plant_shape shape, int32_t *times, dice *luck) {
    const bool has_shortcuts = (shape.features & PLANT_SHORTCUTS) != 0;
    for (uint32_t from = 0; from <= shape.products; from++) {
        for (uint32_t to = 0; to < shape.products; to++) {
            const uint32_t time = has_shortcuts && (from == 0 || to == 0)
                                      ? 1 + dice_below(luck, LONGEST_SHORTCUT)
                                      : SHORTEST_CHANGEOVER + dice_below(luck, SHORTEST_CHANGEOVER);
            times[from * shape.products + to] = from == to ? 0 : (int32_t)time;
        }
    }
}

static sqb_listed_job draw_job(plant_shape shape, uint32_t number, dice *luck) {
    const uint32_t horizon = shape.jobs * HORIZON_A_JOB;
    sqb_listed_job job = {.product = (uint16_t)(number % shape.products)};
    job.duration = (int32_t)(1 + dice_below(luck, 2 * MEAN_DURATION));
    if ((shape.features & PLANT_RELEASES) != 0) {
        job.release = (int32_t)dice_below(luck, horizon / 2);
    }
    if ((shape.features & PLANT_DUE_DATES) != 0) {
        job.due = job.release + job.duration + (int32_t)dice_below(luck, horizon);
        job.weight = (int32_t)(1 + dice_below(luck, 5));
    }
    return job;
}

sqb_job_list plant_list(plant_shape shape, sqb_listed_job *jobs, int32_t *times) {
    dice luck = {shape.seed};
    draw_times(shape, times, &luck);
    for (uint32_t number = 0; number < shape.jobs; number++) {
        jobs[number] = draw_job(shape, number, &luck);
    }
    const bool has_rules = (shape.features & PLANT_RULES) != 0;
    return (sqb_job_list){
        .job_count = shape.jobs,
        .jobs = jobs,
        .product_count = shape.products,
        .times = {.between = times, .first = &times[shape.products * shape.products]},
        .precedences = precedences,
        .precedence_count = has_rules ? PLANT_PRECEDENCES : 0,
        .couplings = couplings,
        .coupling_count = has_rules ? PLANT_COUPLINGS : 0};
}
