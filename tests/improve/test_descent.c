#include "bound/duals.h"
#include "improve/rebuild.h"
#include "support/prepared.h"
#include "support/sample.h"
#include "support/testing.h"
#include "time/time_windows.h"

#define AMPLE_PIECES 1000

static uint8_t memory[64 * 1024];

static sqb_descent load_first_order(const sample *made) {
    sqb_task *task = prepare_task(&made->problem);
    sqb_arena arena = sqb_arena_over(memory, sizeof memory);
    sqb_guide *duals = sqb_duals_open(task->model, task->best, &arena);
    sqb_descent descent = {0};
    sqb_descent_lay_out(&descent, task->model, duals, &arena, 0);
    while (sqb_duals_advance(duals) != SQB_DONE || sqb_descent_prepare(&descent) != SQB_DONE) {
    }
    sqb_descent_load(&descent, task->best->order);
    sqb_tour_time_afresh(&descent.tour);
    sqb_tour_keep(&descent.tour);
    return descent;
}

static void descend(sqb_descent *descent) {
    const int64_t before = descent->tour.standing.weight;
    for (uint32_t pieces = 0; sqb_descent_advance(descent) != SQB_DONE; pieces++) {
        assert_in_range(pieces, 0, AMPLE_PIECES);
    }
    assert_true(descent->tour.standing.weight <= before);
}

static void check_tour(const sqb_tour *tour) {
    int64_t weight = 0;
    for (uint32_t i = 1; i < tour->model->size; i++) {
        assert_int_equal(tour->position[tour->order[i]], i);
        weight += sqb_reduced_cost(tour->duals, tour->order[i - 1], tour->order[i]);
        for (uint32_t earlier = 0; earlier < i; earlier++) {
            assert_false(sqb_precedes(tour->model, tour->order[i], tour->order[earlier]));
        }
    }
    assert_int_equal(tour->standing.weight, weight);
    if (sqb_timetable_is_used(&tour->timetable)) {
        assert_int_equal(tour->standing.lateness,
                         sqb_lateness_of(tour->model->problem, tour->order));
    }
}

/* Reduced costs are capped, so they can disagree with true costs on whether a move gains. */
TEST(a_descent_ends_among_huge_and_forbidden_arcs) {
    for (uint32_t seed = 0; seed < 2000; seed++) {
        sample *made = sample_make((sample_shape){.nodes = 9, .forbidden_percent = 30}, seed);
        for (uint32_t i = 0; i < 9 * 9; i++) {
            made->entries[i] *= made->entries[i] == SQB_FORBIDDEN ? 1 : 9000000;
        }
        made->problem = (sqb_problem){.node_count = 9, .costs32 = made->entries};
        sqb_descent descent = load_first_order(made);
        descent.neighbours.symmetry = 1;
        descend(&descent);
        check_tour(&descent.tour);
        sample_free(made);
    }
}

TEST(a_rebuilt_tour_is_sound_and_can_be_taken_back) {
    for (uint32_t seed = 0; seed < 15; seed++) {
        sample *made = sample_make(
            (sample_shape){.nodes = 4 + seed * 6,
                           .costs = (sample_costs)(seed % COSTS_KINDS),
                           .precedence_percent = seed % 3 * 5,
                           .window_width =
                               seed % 2 != 0 && seed % COSTS_KINDS != COSTS_WITH_HUGE_ARCS ? 500
                                                                                           : 0},
            seed);
        sqb_descent descent = load_first_order(made);
        sqb_tour *tour = &descent.tour;
        sqb_random random = {seed};
        sqb_rebuild rebuild = {0};
        uint32_t changes = 0;
        for (uint32_t turn = 0; turn < 20; turn++) {
            const int64_t before = tour->standing.weight;
            sqb_rebuild_ruin(&rebuild, &descent, &random);
            while (!sqb_rebuild_recreate(&rebuild, &descent, &random)) {
                tour->effort = 0;
            }
            check_tour(tour);
            changes += tour->standing.weight != before;
            descend(&descent);
            sqb_tour_take_back(tour);
            check_tour(tour);
            assert_int_equal(tour->standing.weight, before);
        }
        assert_true(changes > 0 || seed == 0);
        sample_free(made);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_descent_ends_among_huge_and_forbidden_arcs),
        cmocka_unit_test(a_rebuilt_tour_is_sound_and_can_be_taken_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
