/* Artificial precedences are chosen when the paper says, and never contradict the true ones. */
#include "base/swap.h"
#include "published/artificial.h"
#include "support/prepared.h"
#include "support/sample.h"
#include "support/testing.h"

#define NODES 30

static uint8_t memory[32 * 1024];
static int32_t support[(NODES + 1) * (NODES + 1)];

/* Swaps neighbours at random wherever the subproblem's precedences allow. */
static void shuffle(const sqb_model *model, sqb_node *order, sqb_random *random) {
    for (uint32_t swaps = 0; swaps < 2000; swaps++) {
        sqb_node *pair = order + sqb_random_below(random, model->size - 1);
        if (!sqb_precedes(model, pair[0], pair[1])) {
            sqb_reverse_nodes(pair, 2);
        }
    }
}

static void choose_and_close(sqb_artificial *artificial, sqb_subproblem *subproblem) {
    while (sqb_artificial_advance(artificial) != SQB_DONE) {
    }
    sqb_subproblem_restrict(subproblem, artificial->active, artificial->count);
    while (sqb_subproblem_close(subproblem) != SQB_DONE) {
    }
    for (uint32_t i = 0; i < artificial->count; i++) {
        const sqb_precedence pair = artificial->active[i];
        assert_true(sqb_precedes(&subproblem->model, pair.before, pair.after));
        assert_false(sqb_precedes(subproblem->whole, subproblem->nodes[pair.before],
                                  subproblem->nodes[pair.after]));
    }
    assert_int_equal(subproblem->first.placed, subproblem->model.size);
}

/* Random orders support pairs that contradict each other, so cycles are always on offer. */
TEST(choices_come_after_u_orders_then_every_v_and_close_no_cycle) {
    for (uint32_t seed = 0; seed < 4; seed++) {
        sample *made =
            sample_make((sample_shape){.nodes = NODES, .precedence_percent = 4 * seed}, seed);
        sqb_task *task = prepare_task(&made->problem);
        sqb_arena arena = sqb_arena_over(memory, sizeof memory);
        sqb_subproblem *subproblem = sqb_subproblem_open(task->model, task->model->size, &arena);
        sqb_artificial artificial;
        sqb_subproblem_take(subproblem, task->best->order);
        sqb_artificial_begin(&artificial, subproblem, support);
        choose_and_close(&artificial, subproblem);
        assert_int_equal(artificial.count, 0);
        for (uint32_t orders = 1; orders <= 500; orders++) {
            shuffle(&subproblem->model, subproblem->order, &task->random);
            const bool chooses =
                sqb_artificial_learn(&artificial, subproblem->order, 1000 + orders % 7);
            assert_int_equal(chooses, orders >= 100 && orders % 50 == 0);
            if (chooses) {
                assert_in_range(artificial.count, 0, 15);
                choose_and_close(&artificial, subproblem);
                assert_int_equal(artificial.count, 20);
            }
        }
        sample_free(made);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(choices_come_after_u_orders_then_every_v_and_close_no_cycle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
