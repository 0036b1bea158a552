/* Measures the calls on lists of 60 and of 400 jobs, a piece of work a step. Fails past the
 * documented limits of instructions and stack. */
#include "bench/crane/calls.h"
#include "support/plant.h"

#define MOST_JOBS 400U

typedef struct trial {
    plant_shape shape;
    uint32_t arena_kib;
    uint32_t work;
} trial;

static const trial trials[] = {
    {{60, 60, PLANT_DUE_DATES, 1}, 32, 300000},
    {{60, 8, PLANT_DUE_DATES | PLANT_RELEASES | PLANT_RULES, 2}, 256, 300000},
    {{400, 20, PLANT_SHORTCUTS | PLANT_RULES, 3}, 256, 400000},
    {{400, 20, PLANT_DUE_DATES, 4}, 64, 400000},
    {{400, 3, PLANT_DUE_DATES | PLANT_RELEASES | PLANT_RULES, 5}, 256, 1000000},
    {{400, 400, PLANT_DUE_DATES, 6}, 256, 1500000},
    {{400, 200, PLANT_SHORTCUTS, 7}, 1024, 1500000},
};

static uint8_t arena[1024 * 1024];
static sqb_listed_job jobs[MOST_JOBS];
static int32_t times[PLANT_TIMES(MOST_JOBS)];

/* Returns whether it came to an order. */
static bool measure(const trial *asked) {
    const sqb_job_list list = plant_list(asked->shape, jobs, times);
    const char *name = list.job_count < MOST_JOBS ? "step at 60 jobs" : "step at 400 jobs";
    sqb_solver *solver = NULL;
    MEASURE("start",
            sqb_jobs_start(&solver, arena, asked->arena_kib * 1024, &list, &sqb_method_auto, NULL));
    /* Each step pays off the last one's overdraft and grants one unit more. */
    for (uint64_t granted = 0; granted < asked->work && !sqb_finished(solver);) {
        const uint64_t more = sqb_best(solver).work + 1 - granted;
        MEASURE(name, sqb_step(solver, more));
        granted += more;
    }
    return sqb_best(solver).order != NULL;
}

int main(void) {
    bool is_well = true;
    for (size_t i = 0; i < sizeof trials / sizeof *trials; i++) {
        is_well = measure(&trials[i]) && is_well;
    }
    return report_calls() && is_well ? 0 : 1;
}
