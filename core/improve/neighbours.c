/* A piece lists one node's neighbours, by insertion into a sorted list of fixed length. */
#include "neighbours.h"

/* With fewer, a descent misses most swaps. More are seldom reached before the gain runs out. */
#define FEWEST_NEIGHBOURS 4U
#define MOST_NEIGHBOURS 24U
#define BYTES_A_NEIGHBOUR ((uint32_t)(sizeof(sqb_node) + sizeof(int32_t)))
/* For aligning the two arrays. */
#define PADDING 16U

static const sqb_tariff TO_SCAN_NODES = {.each = 12};
static const sqb_tariff TO_WEIGH_AN_ARC = {.each = 20, .arcs = 1};
static const sqb_tariff TO_SHIFT_NEIGHBOURS = {.each = 10};

void sqb_neighbours_lay_out(sqb_neighbours *neighbours, const sqb_model *model, sqb_arena *arena,
                            uint32_t spare) {
    const uint32_t room = sqb_excess(sqb_arena_left(arena), spare + PADDING);
    const uint32_t fitting = room / (model->size * BYTES_A_NEIGHBOUR);
    const uint32_t helpful = sqb_min(model->undecided, MOST_NEIGHBOURS);
    neighbours->degree = sqb_max(sqb_min(fitting, helpful), FEWEST_NEIGHBOURS);
    neighbours->nodes = SQB_CARVE(arena, sqb_node, model->size * neighbours->degree);
    neighbours->weights = SQB_CARVE(arena, int32_t, model->size * neighbours->degree);
}

/* The way back from a node's nearest neighbour is near if it would be in the first half of the
 * list. */
static void vote_on_symmetry(sqb_neighbours *neighbours, const sqb_guide *duals, uint32_t from) {
    const uint32_t first = from * neighbours->degree;
    const int32_t median = neighbours->weights[first + neighbours->degree / 2];
    if (median != SQB_NO_NEIGHBOUR &&
        !sqb_is_blocked(duals->model, neighbours->nodes[first], from)) {
        const bool is_near = sqb_reduced_cost(duals, neighbours->nodes[first], from) < median;
        neighbours->symmetry += is_near ? 1 : -1;
    }
}

/* The scan begins just after the node, so that ties do not send every node to the same few. */
sqb_effort sqb_neighbours_list(sqb_neighbours *neighbours, const sqb_guide *duals) {
    const sqb_model *model = duals->model;
    if (neighbours->listed == model->size) {
        return SQB_DONE;
    }
    const uint32_t from = neighbours->listed++;
    const uint32_t degree = neighbours->degree;
    const uint32_t *blocked = sqb_blocked_row(model, from);
    sqb_node *nodes = neighbours->nodes + from * degree;
    int32_t *weights = neighbours->weights + from * degree;
    sqb_effort effort = sqb_charge(TO_SCAN_NODES, model->size);
    for (uint32_t i = 0; i < degree; i++) {
        weights[i] = SQB_NO_NEIGHBOUR;
    }
    for (uint32_t step = 1; step < model->size; step++) {
        const uint32_t to = from + step - (from + step < model->size ? 0 : model->size);
        if (sqb_has(blocked, to)) {
            continue;
        }
        const int32_t weight = sqb_reduced_cost(duals, from, to);
        effort += sqb_model_charge(model, TO_WEIGH_AN_ARC, 1);
        if (weight < weights[degree - 1]) {
            uint32_t place = degree - 1;
            for (; place > 0 && weight < weights[place - 1]; place--) {
                weights[place] = weights[place - 1];
                nodes[place] = nodes[place - 1];
            }
            weights[place] = weight;
            nodes[place] = (sqb_node)to;
            effort += sqb_charge(TO_SHIFT_NEIGHBOURS, degree - 1 - place);
        }
    }
    vote_on_symmetry(neighbours, duals, from);
    return effort;
}
