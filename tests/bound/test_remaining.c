/* Along random paths, no bound exceeds the true cost of completing the path. */
#include "published/pattern_bound.h"
#include "support/prepared.h"
#include "support/sample.h"
#include "support/testing.h"

#define MOST_NODES 12
#define WALKS 30

static uint8_t memory[1 << 20];
static uint32_t truth[1 << MOST_NODES][MOST_NODES]; /* by visited set and last node */

static bool is_ready(const sqb_model *model, uint32_t visited, uint32_t node) {
    bool ready = (visited & sqb_bit(node)) == 0;
    for (uint32_t other = 0; other < model->size; other++) {
        ready = ready && ((visited & sqb_bit(other)) != 0 || !sqb_precedes(model, other, node));
    }
    return ready;
}

static void find_truth(const sqb_model *model) {
    const uint32_t all = sqb_bit(model->size) - 1;
    for (uint32_t visited = all; visited > 0; visited--) {
        for (uint32_t last = 0; last < model->size; last++) {
            truth[visited][last] = visited == all ? 0 : SQB_BEYOND;
        }
        for (uint32_t next = 0; next < model->size; next++) {
            for (uint32_t last = is_ready(model, visited, next) ? 0 : model->size;
                 last < model->size; last++) {
                const uint32_t cost =
                    sqb_usable_arc(model, last, next) + truth[visited | sqb_bit(next)][next];
                truth[visited][last] = sqb_min(truth[visited][last], cost);
            }
        }
    }
}

static uint32_t bound_of(sqb_guide *guide, const sqb_node *path, uint32_t length,
                         uint32_t visited) {
    int64_t scaled = sqb_guide_exit(guide, path[length - 1], length - 1);
    uint32_t entries = 0;
    for (uint32_t node = 0; node < guide->model->size; node++) {
        if ((visited & sqb_bit(node)) == 0) {
            scaled += guide->potentials[node];
            entries += guide->entries != NULL ? guide->entries[node] : 0;
        }
    }
    uint32_t estimate = 0;
    while (guide->estimate != NULL && guide->estimate(guide, path, length, &estimate) != SQB_DONE) {
    }
    return sqb_max(sqb_max(entries, estimate),
                   sqb_guide_unscale(guide, scaled > 0 ? (uint32_t)scaled : 0));
}

typedef struct tally {
    uint64_t bounds;
    uint64_t truths;
} tally;

/* It stops where a search would: once the bound reaches the cutoff. */
static void walk(sqb_guide *guide, sqb_random *random, tally *sums) {
    const sqb_model *model = guide->model;
    sqb_node path[MOST_NODES] = {model->start};
    uint32_t visited = sqb_bit(model->start);
    uint32_t cost = 0;
    for (uint32_t length = 1; length < model->size && cost < SQB_BEYOND; length++) {
        const uint32_t bound = sqb_min(bound_of(guide, path, length, visited), SQB_BEYOND);
        const uint32_t remaining = truth[visited][path[length - 1]];
        assert_in_range(bound, 0, remaining);
        sums->bounds += remaining < SQB_BEYOND ? bound : 0;
        sums->truths += remaining < SQB_BEYOND ? remaining : 0;
        if (cost + bound >= sqb_cutoff(guide->best)) {
            return;
        }
        do {
            path[length] = (sqb_node)sqb_random_below(random, model->size);
        } while (!is_ready(model, visited, path[length]));
        visited |= sqb_bit(path[length]);
        cost += sqb_arc(model, path[length - 1], path[length]);
    }
}

static void check_entries(const sqb_guide *guide) {
    for (uint32_t to = 0; guide->entries != NULL && to < guide->model->size; to++) {
        for (uint32_t from = 0; from < guide->model->size; from++) {
            assert_in_range(guide->entries[to], 0, sqb_usable_arc(guide->model, from, to));
        }
    }
}

static tally check_bound(const sqb_bound *bound, uint32_t spare) {
    tally sums = {0};
    for (uint32_t seed = 0; seed < 20; seed++) {
        sample *made =
            sample_make((sample_shape){.nodes = MOST_NODES - 1 - seed % 3,
                                       .costs = (sample_costs)(seed % COSTS_WITH_HUGE_ARCS),
                                       .precedence_percent = seed % 5 * 8,
                                       .forbidden_percent = seed % 3 * 5},
                        seed);
        sqb_task *task = prepare_task(&made->problem);
        assert_non_null(task);
        sqb_arena least = {0};
        bound->open(task->model, task->best, &least);
        sqb_arena arena = sqb_arena_over(memory, least.used + SQB_ARENA_PADDING + spare);
        sqb_guide *guide = bound->open(task->model, task->best, &arena);
        while (bound->advance(guide) != SQB_DONE) {
        }
        check_entries(guide);
        find_truth(guide->model);
        for (uint32_t i = 0; i < WALKS; i++) {
            walk(guide, &task->random, &sums);
        }
        sample_free(made);
    }
    return sums;
}

TEST(no_bound_exceeds_the_truth_and_only_the_prefix_is_zero) {
    const sqb_bound *const bounds[] = {&sqb_bound_io,         &sqb_bound_assignment,
                                       &sqb_bound_lagrangian, &sqb_bound_mst,
                                       &sqb_bound_matching,   &sqb_bound_nested_patterns};
    assert_int_equal(check_bound(&sqb_bound_prefix, 0).bounds, 0);
    for (size_t i = 0; i < COUNT_OF(bounds); i++) {
        const tally sums = check_bound(bounds[i], 30000);
        assert_true(sums.bounds > sums.truths / 5);
    }
}

TEST(a_wider_database_is_stronger_and_an_ample_one_is_exact) {
    const tally narrow = check_bound(&sqb_bound_pattern, 0);
    const tally wider = check_bound(&sqb_bound_pattern, 20000);
    const tally ample = check_bound(&sqb_bound_pattern, 900000);
    assert_true(narrow.bounds * wider.truths < wider.bounds * narrow.truths);
    assert_true(wider.bounds < wider.truths);
    assert_int_equal(ample.bounds, ample.truths);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_bound_exceeds_the_truth_and_only_the_prefix_is_zero),
        cmocka_unit_test(a_wider_database_is_stronger_and_an_ample_one_is_exact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
