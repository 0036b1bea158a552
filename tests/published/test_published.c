/* Every published method and bound agrees with the oracle and the beam, in ample arenas and in
 * starved ones. */
#include "seqbeam/published.h"
#include "support/properties.h"
#include "support/testing.h"

#define SAMPLES 40
#define AMPLE_ARENA ((size_t)1 << 20)
#define AMPLE_WORK 50000000U

#define WITH_AND_WITHOUT_DOMINANCE(method, bound)                                                  \
    {#method ", " #bound, &sqb_method_##method, &sqb_bound_##bound, 0, true, false}, {             \
#method ", " #bound ", no dominance", &sqb_method_##method, &sqb_bound_##bound,            \
            SQB_NO_DOMINANCE, true, false                                                          \
    }

static const contender contenders[] = {
    WITH_AND_WITHOUT_DOMINANCE(beam, prefix),
    WITH_AND_WITHOUT_DOMINANCE(beam, io),
    WITH_AND_WITHOUT_DOMINANCE(full_beam, mst),
    WITH_AND_WITHOUT_DOMINANCE(dfs, prefix),
    WITH_AND_WITHOUT_DOMINANCE(dfs, io),
    WITH_AND_WITHOUT_DOMINANCE(dfs, mst),
    WITH_AND_WITHOUT_DOMINANCE(lds, prefix),
    WITH_AND_WITHOUT_DOMINANCE(lds, io),
    WITH_AND_WITHOUT_DOMINANCE(lds, mst),
    WITH_AND_WITHOUT_DOMINANCE(dfs, matching),
    WITH_AND_WITHOUT_DOMINANCE(dfs, pattern),
    WITH_AND_WITHOUT_DOMINANCE(bidirectional, pattern),
    WITH_AND_WITHOUT_DOMINANCE(recursive, pattern),
    {"dfs, assignment", &sqb_method_dfs, &sqb_bound_assignment, 0, true, false},
    {"dfs, lagrangian", &sqb_method_dfs, &sqb_bound_lagrangian, 0, true, false},
    {"lds, matching", &sqb_method_lds, &sqb_bound_matching, 0, true, false},
    {"lds, pattern", &sqb_method_lds, &sqb_bound_pattern, 0, true, false},
    {"decompose", &sqb_method_decompose, NULL, 0, true, false},
    {"ants", &sqb_method_ants, NULL, 0, false, false},
    {"ants-apc", &sqb_method_ants_apc, NULL, 0, false, false},
};

static const contender reference = {"beam", &sqb_method_beam, NULL, 0, true, false};

static sample *make_medium(uint32_t seed, uint32_t nodes) {
    return sample_make((sample_shape){.nodes = nodes,
                                      .costs = (sample_costs)(seed % COSTS_KINDS),
                                      .precedence_percent = 10 + seed % 3 * 10,
                                      .forbidden_percent = seed % 4 == 3 ? 15 : 0},
                       seed);
}

/* Near its minimum arena a method must replace table entries, abstract, nest and branch. */
static void check_when_starved(const contender *entry) {
    const bool is_slow = entry->flags != 0 || entry->method == &sqb_method_lds;
    for (uint32_t seed = 0;
         seed < 8 && entry->method != &sqb_method_beam && entry->method != &sqb_method_full_beam;
         seed++) {
        sample *made = make_medium(seed, is_slow ? 10 : 13);
        const sqb_result expected = solve_checked(made, &reference, AMPLE_ARENA, AMPLE_WORK);
        const sqb_options options = {.bound = entry->bound, .flags = entry->flags};
        const size_t least = sqb_arena_minimum(&made->problem, entry->method, &options);
        const sqb_result result = solve_checked(made, entry, least + seed % 4 * 4000,
                                                entry->is_exact ? AMPLE_WORK : 150000);
        assert_true(expected.status == SQB_OPTIMAL || expected.status == SQB_INFEASIBLE);
        if (entry->is_exact) {
            assert_int_equal(result.status, expected.status);
        }
        assert_int_equal(result.cost, expected.cost);
        sample_free(made);
    }
}

static void agrees_with_the_oracle(void **state) {
    check_against_oracle(*state, SAMPLES);
    check_when_starved(*state);
}

/* With more children than a frame lists, and sets of more than one word. */
TEST(long_orders_are_proved_too) {
    for (uint32_t seed = 0; seed < 2; seed++) {
        sample *made = sample_make((sample_shape){.nodes = 70, .precedence_percent = 45}, seed);
        const sqb_result expected = solve_checked(made, &reference, AMPLE_ARENA, AMPLE_WORK);
        for (size_t i = 0; i < COUNT_OF(contenders); i++) {
            if (contenders[i].is_exact && contenders[i].flags == 0) {
                const sqb_result result =
                    solve_checked(made, &contenders[i], AMPLE_ARENA, AMPLE_WORK);
                assert_int_equal(result.status, SQB_OPTIMAL);
                assert_int_equal(result.cost, expected.cost);
            }
        }
        sample_free(made);
    }
}

/* There is room for several databases, and each is far too narrow to be exact. */
TEST(nested_databases_keep_the_optimum) {
    const contender entry = {"recursive", &sqb_method_recursive, NULL, SQB_NO_DOMINANCE, true,
                             false};
    for (uint32_t seed = 0; seed < 3; seed++) {
        sample *made = sample_make((sample_shape){.nodes = 17, .precedence_percent = 4}, seed);
        const sqb_result expected = solve_checked(made, &reference, 16 * AMPLE_ARENA, AMPLE_WORK);
        const sqb_result result = solve_checked(made, &entry, 100000, AMPLE_WORK);
        assert_int_equal(result.status, SQB_OPTIMAL);
        assert_int_equal(result.cost, expected.cost);
        sample_free(made);
    }
}

TEST(bounds_that_a_method_cannot_use_are_refused) {
    static const contender refused[] = {
        {.method = &sqb_method_beam, .bound = &sqb_bound_matching},
        {.method = &sqb_method_auto, .bound = &sqb_bound_pattern},
        {.method = &sqb_method_recursive, .bound = &sqb_bound_io},
        {.method = &sqb_method_ants, .bound = &sqb_bound_io},
    };
    sample *made = make_medium(0, 5);
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        sqb_solver *solver = NULL;
        assert_int_equal(sqb_start(&solver, NULL, 0, &made->problem, refused[i].method,
                                   &(sqb_options){.bound = refused[i].bound}),
                         SQB_ERROR_BOUND_UNSUPPORTED);
    }
    sample_free(made);
}

int main(void) {
    struct CMUnitTest tests[COUNT_OF(contenders) + 3] = {
        cmocka_unit_test(long_orders_are_proved_too),
        cmocka_unit_test(nested_databases_keep_the_optimum),
        cmocka_unit_test(bounds_that_a_method_cannot_use_are_refused),
    };
    for (size_t i = 0; i < COUNT_OF(contenders); i++) {
        tests[i + 3] = (struct CMUnitTest){.name = contenders[i].name,
                                           .test_func = agrees_with_the_oracle,
                                           .initial_state = (void *)&contenders[i]};
    }
    return cmocka_run_group_tests(tests, NULL, NULL);
}
