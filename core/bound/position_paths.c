/* A sweep is dynamic programming from the end. Keeping the two best ways that begin differently is
 * enough to forbid stepping straight back.
 *
 *     for each position, from the last:                                sqb_position_paths_sweep
 *         for each node that may stand there:                          fill_cell
 *             its two shortest ways = an arc + a way of its head that does not lead back */
#include "position_paths.h"

/* Longer than any way, with room for an arc on top. */
#define NO_WAY (3 * SQB_PATH_LIMIT)

static const sqb_tariff TO_LIST_ARCS = {.each = 20, .arcs = 1};
static const sqb_tariff TO_PASS_A_NODE = {.each = 10};
static const sqb_tariff TO_FILL_A_CELL_FROM_ARCS = {.once = 80, .each = 12};

void sqb_position_paths_lay_out(sqb_position_paths *paths, const sqb_model *model,
                                sqb_arena *arena) {
    const uint32_t size = model->size;
    uint32_t cells = 0;
    for (uint32_t node = 0; node < size; node++) {
        cells += sqb_position_count(model, node);
    }
    /* Arcs join unrelated nodes, or a node and an immediate successor; those are seldom more. */
    paths->arc_room = sqb_min(2 * cells, size * size);
    paths->arc_rows = SQB_CARVE(arena, uint32_t, size + 1);
    paths->arc_heads = SQB_CARVE(arena, sqb_node, paths->arc_room);
    paths->arc_costs = SQB_CARVE(arena, int32_t, paths->arc_room);
    paths->cell_rows = SQB_CARVE(arena, uint32_t, size + 1);
    paths->lengths = SQB_CARVE(arena, int32_t, cells);
    paths->steps = SQB_CARVE(arena, sqb_node, 2 * cells);
    paths->ahead = SQB_CARVE(arena, sqb_ways, size);
    paths->here = SQB_CARVE(arena, sqb_ways, size);
}

sqb_effort sqb_position_paths_list_arcs(sqb_position_paths *paths, uint32_t cap, uint32_t shift) {
    const sqb_model *model = paths->model;
    const uint32_t from = paths->node;
    if (from == model->size || paths->has_failed) {
        return SQB_DONE;
    }
    if (from == 0) {
        paths->arc_rows[0] = 0;
        paths->cell_rows[0] = 0;
    }
    uint32_t arc = paths->arc_rows[from];
    for (uint32_t to = 0; to < model->size; to++) {
        const uint32_t cost = sqb_usable_arc(model, from, to);
        if (cost < SQB_BEYOND && arc == paths->arc_room) {
            paths->has_failed = true;
        } else if (cost < SQB_BEYOND) {
            paths->arc_heads[arc] = (sqb_node)to;
            paths->arc_costs[arc++] = (int32_t)(sqb_min(cost, cap) << shift);
        }
    }
    paths->arc_rows[from + 1] = arc;
    paths->cell_rows[from + 1] = paths->cell_rows[from] + sqb_position_count(model, from);
    paths->node++;
    return sqb_model_charge(model, TO_LIST_ARCS, model->size);
}

void sqb_position_paths_begin_sweep(sqb_position_paths *paths) {
    paths->position = paths->model->size - 1;
    paths->node = 0;
    paths->has_failed = false;
}

static uint32_t cell_of(const sqb_position_paths *paths, uint32_t node, uint32_t position) {
    SQB_ASSERT(sqb_may_stand_at(paths->model, node, position));
    return paths->cell_rows[node] + position - sqb_first_position(paths->model, node);
}

/* The length of a way as seen from the node before. Capping a long one only shortens it. */
static int32_t earn_multiplier(sqb_position_paths *paths, int32_t length, int32_t multiplier) {
    paths->has_failed |= length < -SQB_PATH_LIMIT;
    if (length >= SQB_PATH_LIMIT) {
        return length >= NO_WAY ? NO_WAY : SQB_PATH_LIMIT - 1 - multiplier;
    }
    return length - multiplier;
}

static sqb_effort fill_cell(sqb_position_paths *paths, uint32_t node, int32_t multiplier) {
    const uint32_t first = paths->arc_rows[node];
    const uint32_t end = paths->arc_rows[node + 1];
    const sqb_ways *ahead = paths->ahead;
    int32_t shortest = node == paths->model->end ? 0 : NO_WAY;
    int32_t second = shortest;
    sqb_node step = SQB_NO_NODE;
    sqb_node second_step = SQB_NO_NODE;
    for (uint32_t arc = first; arc < end; arc++) {
        const sqb_node head = paths->arc_heads[arc];
        if (paths->arc_costs[arc] + ahead[head].shortest >= second) {
            continue;
        }
        const int32_t length =
            paths->arc_costs[arc] +
            (ahead[head].first_step == node ? ahead[head].second : ahead[head].shortest);
        if (length < shortest) {
            second = shortest;
            second_step = step;
            shortest = length;
            step = head;
        } else if (length < second) {
            second = length;
            second_step = head;
        }
    }
    const uint32_t cell = cell_of(paths, node, paths->position);
    paths->lengths[cell] = shortest < SQB_PATH_LIMIT ? shortest : SQB_PATH_LIMIT;
    paths->steps[2 * cell] = step;
    paths->steps[2 * cell + 1] = second_step;
    paths->here[node].shortest = earn_multiplier(paths, shortest, multiplier);
    paths->here[node].second = earn_multiplier(paths, second, multiplier);
    paths->here[node].first_step = step;
    return sqb_charge(TO_FILL_A_CELL_FROM_ARCS, end - first);
}

sqb_effort sqb_position_paths_sweep(sqb_position_paths *paths, const int32_t *multipliers) {
    const sqb_model *model = paths->model;
    if (paths->node == model->size) {
        if (paths->position == 0 || paths->has_failed) {
            return SQB_DONE;
        }
        sqb_ways *filled = paths->here;
        paths->here = paths->ahead;
        paths->ahead = filled;
        paths->position--;
        paths->node = 0;
    }
    sqb_effort effort = SQB_EFFORT_CALL;
    uint32_t node = paths->node;
    for (; node < model->size && effort < SQB_EFFORT_PIECE; node++) {
        effort += sqb_charge(TO_PASS_A_NODE, 1);
        if (sqb_may_stand_at(model, node, paths->position)) {
            effort += fill_cell(paths, node, multipliers[node]);
        } else {
            paths->here[node] = (sqb_ways){NO_WAY, NO_WAY, SQB_NO_NODE};
        }
    }
    paths->node = node;
    return effort;
}

void sqb_position_paths_trace(const sqb_position_paths *paths, uint16_t *visits) {
    uint32_t before = paths->model->start;
    uint32_t node = before;
    for (uint32_t position = 0; node != SQB_NO_NODE; position++) {
        const sqb_node *steps = paths->steps + 2 * cell_of(paths, node, position);
        const uint32_t step = steps[0] == before ? steps[1] : steps[0];
        visits[node]++;
        before = node;
        node = step;
    }
}
