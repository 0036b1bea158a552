/* Sequences of solver calls on job lists that need not be valid. Each claim is held to the best of
 * all orders, and a list may be refused only if it was damaged or has a cycle. */
#include "fuzz/fuzzing.h"
#include "support/job_oracle.h"
#include "support/job_sample.h"
#include "support/require.h"

#define MOST_JOBS 7U
#define MOST_DAMAGES 3U
#define STEPS 6U

static int32_t odd_number(choices *source) {
    static const int32_t odd[] = {
        -1,        SQB_FORBIDDEN, INT32_MAX - 1, SQB_MAX_TOTAL, SQB_MAX_TOTAL / 2, -SQB_MAX_TOTAL,
        INT32_MIN, 65536};
    return odd[next_choice(source, COUNT_OF(odd))];
}

/* One past the last job too. */
static sqb_node any_job(choices *source, const sqb_job_list *list) {
    return (sqb_node)next_choice(source, list->job_count + 1);
}

static void damage(job_sample *made, choices *source) {
    sqb_job_list *list = &made->list;
    sqb_listed_job *job = &made->jobs[next_choice(source, list->job_count)];
    const uint32_t cell = next_choice(source, list->product_count * list->product_count);
    int32_t *const numbers[] = {&job->duration,
                                &job->release,
                                &job->due,
                                &job->weight,
                                &made->times.between[cell],
                                &made->costs.between[cell],
                                &made->times.first[cell % list->product_count],
                                &made->costs.first[cell % list->product_count]};
    const uint32_t pick = next_choice(source, COUNT_OF(numbers) + 3);
    if (pick < COUNT_OF(numbers)) {
        *numbers[pick] = odd_number(source);
    } else if (pick == COUNT_OF(numbers)) {
        job->product = (uint16_t)next_choice(source, list->product_count + 1);
    } else {
        sqb_precedence *rule = pick % 2 != 0 ? &made->precedences[list->precedence_count++]
                                             : &made->couplings[list->coupling_count++];
        rule->before = any_job(source, list);
        rule->after = any_job(source, list);
    }
}

/* Returns whether the plan names only jobs of the list, and none twice. */
static bool choose_plan(sqb_node *plan, const sqb_job_list *list, choices *source) {
    const uint32_t length = list->job_count - next_choice(source, list->job_count + 1);
    uint32_t named = 1U << list->job_count;
    bool is_sound = true;
    for (uint32_t i = 0; i < length; i++) {
        plan[i] = (sqb_node)((i + any_job(source, list)) % (list->job_count + 1));
        is_sound = is_sound && (named >> plan[i] & 1U) == 0;
        named |= 1U << plan[i];
    }
    plan[length] = SQB_NO_JOB;
    return is_sound;
}

/* The oracle takes only a list that the library has accepted, which any claim shows. */
static void check_result(const sqb_job_list *list, const sqb_result *best, job_verdict *optimum) {
    if (best->status == SQB_UNKNOWN && best->lower_bound == 0) {
        return;
    }
    if (!optimum->obeys_rules) {
        *optimum = best_of_all_orders(list);
    }
    const char *untrue = false_claim(list, best, optimum);
    if (untrue != NULL) {
        job_list_print(list);
        fprintf(stderr, "%s\n", untrue);
    }
    REQUIRE(optimum->obeys_rules && untrue == NULL);
}

static void run(const sqb_job_list *list, bool is_damaged, choices *source) {
    const sqb_method *method = next_choice(source, 2) != 0 ? &sqb_method_beam : &sqb_method_auto;
    sqb_node plan[MOST_JOBS + 1];
    sqb_options options = {.flags = next_choice(source, 2)};
    options.seed = next_choice(source, 256);
    if (next_choice(source, 4) == 3) {
        options.initial_order = plan;
        is_damaged = !choose_plan(plan, list, source) || is_damaged;
    }
    const size_t spare = next_choice(source, 256);
    const size_t bytes = sqb_jobs_arena_minimum(list) + spare * spare;
    const size_t misalignment = next_choice(source, 8);
    uint8_t *block = malloc(misalignment + bytes);
    REQUIRE(block != NULL);

    sqb_solver *solver = NULL;
    job_verdict optimum = {0};
    sqb_error error = sqb_jobs_start(&solver, block + misalignment, bytes, list, method, &options);
    REQUIRE(error == SQB_OK);
    for (uint32_t step = 0; step < STEPS; step++) {
        const sqb_error earlier = error;
        error = sqb_step(solver, 4096U >> next_choice(source, 14));
        REQUIRE(earlier == SQB_OK || error == earlier);
        const sqb_result best = sqb_best(solver);
        REQUIRE(error == SQB_OK || (sqb_finished(solver) && best.order == NULL));
        REQUIRE(best.arena_used <= bytes);
        check_result(list, &best, &optimum);
    }
    free(block);
    REQUIRE(error == SQB_OK || error == SQB_ERROR_CYCLE || is_damaged);
    REQUIRE(error != SQB_ERROR_CYCLE || is_damaged || !best_of_all_orders(list).obeys_rules);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    /* The damage and the calls take their choices from the front, and the list from the rest. */
    const size_t for_calls = size < 64 ? size / 2 : 32;
    choices calls = {data, for_calls};
    choices rest = {data + for_calls, size - for_calls};
    job_sample made;
    job_sample_choose(&made, 1 + next_choice(&rest, MOST_JOBS), next_choice, &rest);
    const uint32_t damages = next_choice(&calls, 2) * next_choice(&calls, MOST_DAMAGES + 1);
    for (uint32_t i = 0; i < damages; i++) {
        damage(&made, &calls);
    }
    run(&made.list, damages != 0, &calls);
    return 0;
}
