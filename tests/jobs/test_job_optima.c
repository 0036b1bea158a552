/* Seeded job lists against the oracles. SEQBEAM_LISTS sets how many short lists there are, and
 * SEQBEAM_SEED the seed of the first. */
#include "support/job_run.h"
#include "support/job_sample.h"
#include "support/job_subsets.h"
#include "support/testing.h"

#define DEFAULT_LISTS 1000U
#define SHORT_LISTS_A_LONGER_ONE 100U

#define SHORT_WORK 8000U

static const struct {
    const sqb_method *method;
    uint32_t flags;
} variants[] = {{&sqb_method_auto, 0},
                {&sqb_method_beam, 0},
                {&sqb_method_auto, SQB_NO_DOMINANCE},
                {&sqb_method_beam, SQB_NO_DOMINANCE}};

/* How many lists came to each end. */
typedef struct tally {
    uint32_t on_time;
    uint32_t late;
    uint32_t past_dominance;
    uint32_t infeasible;
    uint32_t cyclic;
} tally;

static void count(tally *ends, const job_verdict *optimum) {
    if (!optimum->is_allowed) {
        *(optimum->obeys_rules ? &ends->infeasible : &ends->cyclic) += 1;
    } else if (optimum->totals.lateness >= LATENESS_PAST_DOMINANCE) {
        ends->past_dominance++;
    } else {
        *(optimum->totals.lateness != 0 ? &ends->late : &ends->on_time) += 1;
    }
}

static job_run run_of(const job_sample *made, const job_verdict *optimum, uint32_t seed,
                      uint32_t variant) {
    return (job_run){.list = &made->list,
                     .optimum = optimum,
                     .method = variants[variant].method,
                     .options = {.seed = seed, .flags = variants[variant].flags},
                     .misalignment = (seed + variant) % 8,
                     .is_sliced = true};
}

static void expect_the_same_in_one_step(job_run run, size_t spare_bytes) {
    run.arena_size = sqb_jobs_arena_minimum(run.list) + spare_bytes;
    run.work = SHORT_WORK;
    const job_outcome sliced = run_checked(&run);
    run.is_sliced = false;
    run.misalignment = (run.misalignment + 3) % 8;
    const job_outcome whole = run_checked(&run);
    EXPECT_OF(&run, are_the_same(&sliced, &whole));
}

/* The seed picks what to add to the minimum arena, apart from what picks the list's size. */
static size_t spare_bytes_for(uint32_t seed) {
    static const size_t spares[] = {0, 1, 90, 400, 1500, 6000, 40000};
    return spares[seed % COUNT_OF(spares)];
}

TEST(short_lists_agree_with_exhaustive_search) {
    const uint32_t lists = setting("SEQBEAM_LISTS", DEFAULT_LISTS);
    tally ends = {0};
    for (uint32_t i = 0; i < lists; i++) {
        const uint32_t seed = setting("SEQBEAM_SEED", 0) + i;
        job_sample made;
        job_sample_make_small(&made, seed);
        const job_verdict optimum = best_of_all_orders(&made.list);
        count(&ends, &optimum);
        for (uint32_t variant = 0; variant < COUNT_OF(variants); variant++) {
            /* Without dominance a proof takes far longer, so the two methods take turns. */
            if (variants[variant].flags == 0 || variant == seed % COUNT_OF(variants)) {
                expect_proof(run_of(&made, &optimum, seed, variant));
            }
        }
        expect_the_same_in_one_step(run_of(&made, &optimum, seed, seed % COUNT_OF(variants)),
                                    spare_bytes_for(seed));
    }
    print_message(
        "%u on time, %u late, %u too late for dominance, %u infeasible, %u with a cycle\n",
        ends.on_time, ends.late, ends.past_dominance, ends.infeasible, ends.cyclic);
    /* The lists reached what they are meant to test. */
    assert_true(ends.on_time >= lists / 4 && ends.late >= lists / 4);
    assert_true(ends.past_dominance >= lists / 300 && ends.infeasible >= lists / 50);
    assert_true(ends.cyclic >= lists / 300);
}

TEST(longer_lists_agree_with_the_programme_over_subsets) {
    const uint32_t lists = setting("SEQBEAM_LISTS", DEFAULT_LISTS) / SHORT_LISTS_A_LONGER_ONE;
    for (uint32_t i = 0; i < lists; i++) {
        const uint32_t seed = setting("SEQBEAM_SEED", 0) + i;
        job_sample made;
        job_sample_make(&made, 10 + seed % 5, seed);
        const job_verdict optimum = best_by_subsets(&made.list);
        const job_run run = run_of(&made, &optimum, seed, seed % 2);
        /* Without dominance these are too long to prove, but what is claimed must still be true. */
        if (optimum.totals.lateness < LATENESS_PAST_DOMINANCE) {
            expect_proof(run);
        }
        expect_the_same_in_one_step(run, spare_bytes_for(seed));
    }
}

TEST(the_two_oracles_agree) {
    for (uint32_t seed = 0; seed < 200; seed++) {
        job_sample made;
        job_sample_make(&made, 1 + seed % 6, seed);
        const job_verdict tried = best_of_all_orders(&made.list);
        const job_verdict derived = best_by_subsets(&made.list);
        assert_int_equal(derived.obeys_rules, tried.obeys_rules);
        assert_int_equal(derived.is_allowed, tried.is_allowed);
        assert_int_equal(derived.totals.lateness, tried.totals.lateness);
        assert_int_equal(objective_of(&made.list, &derived.totals),
                         objective_of(&made.list, &tried.totals));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_two_oracles_agree),
        cmocka_unit_test(short_lists_agree_with_exhaustive_search),
        cmocka_unit_test(longer_lists_agree_with_the_programme_over_subsets),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
