/* A pass of the beam, watched between its steps: the layer that docs/design.md works by hand, and
 * the groups that the dominance table makes of any layer. */
#include "base/hash.h"
#include "beam/pass.h"
#include "support/prepared.h"
#include "support/sample.h"
#include "support/testing.h"

#include <stdio.h>
#include <string.h>

static uint8_t memory[1 << 20];

static sqb_pass *run_pass(const sqb_task *task, uint32_t width, sqb_expander watcher,
                          uint32_t flags) {
    sqb_arena arena = sqb_arena_over(memory, sizeof memory);
    sqb_guide *guide = sqb_bound_io.open(task->model, task->best, &arena);
    while (sqb_bound_io.advance(guide) != SQB_DONE) {
    }
    sqb_pass *pass = sqb_pass_open(task->model, &arena, width);
    sqb_pass_begin(pass, guide, watcher, flags);
    while (sqb_pass_advance(pass) != SQB_DONE) {
    }
    return pass;
}

/* ---- The worked example ---- */

#define NODES 6U /* five jobs, and the way home */

typedef struct text {
    char letters[200];
    size_t length;
} text;

static text layers[NODES];
static text children[NODES];

static void add_order(text *list, const sqb_node *order, uint32_t length, uint32_t figure) {
    for (uint32_t i = 0; i < length; i++) {
        list->letters[list->length++] = (char)('A' + order[i]);
    }
    list->length += (size_t)snprintf(list->letters + list->length,
                                     sizeof list->letters - list->length, " %u ", figure);
}

/* Writes down the states with their costs, and the children with their scores. */
static sqb_effort expand_and_write_down(sqb_expansion *expansion, sqb_layer *layer) {
    const sqb_effort effort = sqb_expand_plain(expansion, layer);
    assert_true(sqb_expansion_is_over(expansion, layer));
    text *states = &layers[layer->position];
    uint32_t state = 0;
    for (sqb_group *group = layer->groups; group != layer->groups_end;
         group = sqb_group_after(layer, group, 1)) {
        for (; state < group->end; state++) {
            sqb_trail_read(&layer->trail, state, layer->path, layer->position);
            add_order(states, layer->path, layer->position, layer->costs[state]);
        }
        states->letters[states->length - 1] = '|';
    }
    for (uint32_t i = 0; i < layer->children.count; i++) {
        const sqb_child *child = sqb_child_at(layer, i);
        sqb_layer_read_path(layer, child->parent, child->seat);
        add_order(&children[layer->position], layer->path, layer->position + 1, child->score);
    }
    return effort;
}

TEST(the_layer_in_the_manual_is_the_one_that_the_beam_makes) {
    static const int8_t costs[5][5] = {
        {0, 6, 2, 8, 7}, {6, 0, 3, 7, 5}, {1, 5, 0, 2, 4}, {7, 3, 5, 0, 1}, {4, 8, 7, 3, 0},
    };
    static const sqb_precedence c_before_e = {2, 4};
    static const sqb_problem problem = {.node_count = 5,
                                        .costs8 = (const int8_t *)costs,
                                        .precedences = &c_before_e,
                                        .precedence_count = 1,
                                        .ending = SQB_END_AT_START};
    const sqb_task *task = prepare_task(&problem);
    assert_int_equal(task->best->ceiling, 19);

    const sqb_pass *pass = run_pass(task, 4, expand_and_write_down, 0);
    const sqb_guide *guide = pass->layer.guide;
    assert_memory_equal(guide->exits, ((int32_t[]){2, 3, 2, 1, 3, 0}), NODES * sizeof(int32_t));
    assert_memory_equal(guide->potentials, ((int32_t[]){2, 5, 2, 1, 3, 1}),
                        NODES * sizeof(int32_t));
    assert_memory_equal(guide->entries, ((uint32_t[]){0, 3, 2, 2, 1, 4}), NODES * sizeof(uint32_t));
    /* These follow the seats, of which E has the one that A left. The manual sorts them. */
    assert_string_equal(layers[3].letters, "ABC 9 ACB 7|ACE 6|ACD 4|");
    assert_string_equal(children[3].letters, "ACBE 18 ABCD 16 ACED 16 ACDE 14 ACDB 14 ");
    assert_string_equal(layers[4].letters, "ABCD 11 ACDB 7|ACED 9 ACDE 5|");
    assert_int_equal(pass->least_dropped, 16);
    assert_int_equal(task->best->ceiling, 16);
    assert_memory_equal(task->best->order, ((sqb_node[]){0, 1, 2, 3, 4}), 5 * sizeof(sqb_node));
    assert_true(sqb_incumbent_is_settled(task->best));
}

/* ---- Any layer ---- */

static uint32_t groups_with_one_set; /* pairs of them */
static uint32_t groups_with_company;

/* The unvisited and the ready set of a group follow from the order of any of its states. */
static void check_sets(const sqb_layer *layer, sqb_group *group, uint32_t state) {
    bool is_visited[64] = {false};
    sqb_trail_read(&layer->trail, state, layer->path, layer->position);
    for (uint32_t i = 0; i < layer->position; i++) {
        is_visited[layer->path[i]] = true;
    }
    for (uint32_t seat = 0; seat < layer->keys.seat_count; seat++) {
        const uint32_t node = layer->keys.seats[seat].node;
        const bool is_unvisited = node != SQB_NO_NODE && !is_visited[node];
        bool is_ready = is_unvisited;
        for (uint32_t other = 0; is_ready && other < layer->model->size; other++) {
            is_ready = is_visited[other] || !sqb_precedes(layer->model, other, node);
        }
        assert_int_equal(sqb_has(sqb_unvisited_of(group), seat), is_unvisited);
        assert_int_equal(sqb_has(sqb_ready_of(layer, group), seat), is_ready);
    }
}

static sqb_effort check_and_expand(sqb_expansion *expansion, sqb_layer *layer) {
    uint32_t state = 0;
    for (sqb_group *group = layer->groups; group != layer->groups_end;
         group = sqb_group_after(layer, group, 1)) {
        assert_true(group->end > state);
        groups_with_company += group->end > state + 1;
        for (; state < group->end; state++) {
            check_sets(layer, group, state);
        }
        for (sqb_group *other = layer->groups; other != group;
             other = sqb_group_after(layer, other, 1)) {
            groups_with_one_set +=
                sqb_same_words(sqb_unvisited_of(other), sqb_unvisited_of(group), layer->keys.words);
        }
    }
    return sqb_expand_plain(expansion, layer);
}

static void check_passes(uint32_t flags) {
    groups_with_one_set = groups_with_company = 0;
    for (uint32_t seed = 0; seed < 12; seed++) {
        sample *made = sample_make(
            (sample_shape){.nodes = 8 + 4 * seed, .precedence_percent = seed % 4 * 10}, seed);
        run_pass(prepare_task(&made->problem), 12, check_and_expand, flags);
        sample_free(made);
    }
}

TEST(the_dominance_table_makes_one_group_for_each_set) {
    check_passes(0);
    assert_int_equal(groups_with_one_set, 0);
    assert_true(groups_with_company > 100);
}

TEST(without_dominance_each_state_is_alone) {
    check_passes(SQB_NO_DOMINANCE);
    assert_int_equal(groups_with_company, 0);
    assert_true(groups_with_one_set > 100);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_layer_in_the_manual_is_the_one_that_the_beam_makes),
        cmocka_unit_test(the_dominance_table_makes_one_group_for_each_set),
        cmocka_unit_test(without_dominance_each_state_is_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
