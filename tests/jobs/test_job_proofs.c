/* Proofs without local search. On a short list it finds the optimum first, and then a bound or a
 * rule of dominance that cuts the optimum off does no harm that a test could see. Here the beam and
 * the batches must find it themselves. SEQBEAM_LISTS and SEQBEAM_SEED choose the lists. */
#include "improve/scout.h"
#include "jobs/dispatch.h"
#include "support/job_run.h"
#include "support/job_sample.h"
#include "support/job_subsets.h"
#include "support/testing.h"

#define DEFAULT_LISTS 6000U

/* A poorer start than the library's own, which leaves more to be found. */
static const sqb_node as_listed[] = {0, 1, 2, 3, 4, 5, 6, 7};

static uint32_t turns_declined;

/* The build gives these names to sqb_scout_advance and sqb_dispatch_advance, in the team of job
 * lists alone. */
sqb_effort stand_in_for_local_search(sqb_scout *scout) {
    (void)scout;
    turns_declined++;
    return SQB_DONE;
}

sqb_effort stand_in_for_dispatch(sqb_dispatch *dispatch) {
    (void)dispatch;
    return SQB_DONE;
}

TEST(the_exact_searches_find_the_optimum_unaided) {
    const uint32_t lists = setting("SEQBEAM_LISTS", DEFAULT_LISTS);
    for (uint32_t i = 0; i < lists; i++) {
        const uint32_t seed = setting("SEQBEAM_SEED", 0) + i;
        job_sample made;
        job_sample_make(&made, 4 + seed % 5, seed);
        const job_verdict optimum = best_by_subsets(&made.list);
        job_run run = {
            .list = &made.list,
            .optimum = &optimum,
            .method = &sqb_method_beam,
            .options = {.initial_order = seed % 2 != 0 ? as_listed : NULL, .seed = seed}};
        expect_proof(run);

        /* Where the beam is too narrow for a proof, it must not claim one. */
        run.arena_size = sqb_jobs_arena_minimum(&made.list) + seed % 97 * 100;
        run.work = SQB_DEFAULT_WORK;
        EXPECT_OF(&run, run_checked(&run).is_finished);
    }
    assert_true(turns_declined > lists / 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_exact_searches_find_the_optimum_unaided),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
