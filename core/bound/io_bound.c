/* The ingoing/outgoing bound. Each node is left by at least its cheapest usable arc, and entered by
 * at least the cheapest that remains after taking those off. The cheapest arcs in, by themselves,
 * are the guide's second sum. */
#include "guide.h"

typedef struct io_bound {
    sqb_guide guide;
    uint32_t rows_done;
} io_bound;
SQB_STATE_BYTES(io_bound, 72);

static sqb_guide *open_io(const sqb_model *model, sqb_incumbent *best, sqb_arena *arena) {
    io_bound draft = {0};
    sqb_guide_lay_out(&draft.guide, model, best, arena);
    draft.guide.entries = sqb_carve_cleared(arena, model->size * (uint32_t)sizeof(uint32_t));
    return (sqb_guide *)SQB_PLACE(arena, io_bound, &draft);
}

/* Until the last row, `entries` and `potentials` hold how far each node's cheapest arc in, as it is
 * and reduced, lies below SQB_BEYOND. */
static void reduce_row(const sqb_guide *guide, uint32_t from) {
    const sqb_model *model = guide->model;
    uint32_t cheapest = from == model->end ? 0 : SQB_BEYOND;
    for (uint32_t to = 0; to < model->size; to++) {
        cheapest = sqb_min(cheapest, sqb_usable_arc(model, from, to));
    }
    guide->exits[from] = (int32_t)cheapest;
    for (uint32_t to = 0; to < model->size; to++) {
        const uint32_t below = SQB_BEYOND - sqb_usable_arc(model, from, to);
        guide->entries[to] = sqb_max(guide->entries[to], below);
        guide->potentials[to] = (int32_t)sqb_max((uint32_t)guide->potentials[to], below + cheapest);
    }
}

/* Takes `value` out of the room that keeps a sum from passing SQB_BEYOND. */
static uint32_t within(uint32_t *room, uint32_t value) {
    value = sqb_min(value, *room);
    *room -= value;
    return value;
}

static void add_up(const sqb_guide *guide) {
    uint32_t potential_room = SQB_BEYOND;
    uint32_t entry_room = SQB_BEYOND;
    guide->potentials[guide->model->start] = (int32_t)SQB_BEYOND; /* it is entered for nothing */
    guide->entries[guide->model->start] = SQB_BEYOND;
    for (uint32_t node = 0; node < guide->model->size; node++) {
        const uint32_t both =
            SQB_BEYOND - (uint32_t)guide->potentials[node] + (uint32_t)guide->exits[node];
        guide->potentials[node] = (int32_t)within(&potential_room, both);
        guide->entries[node] = within(&entry_room, SQB_BEYOND - guide->entries[node]);
    }
    sqb_incumbent_raise_bound(guide->best, SQB_BEYOND - sqb_min(potential_room, entry_room));
}

static sqb_effort advance_io(sqb_guide *guide) {
    io_bound *bound = (io_bound *)guide;
    const sqb_model *model = guide->model;
    if (bound->rows_done == model->size) {
        return SQB_DONE;
    }
    const uint32_t from = bound->rows_done++;
    reduce_row(guide, from);
    if (bound->rows_done == model->size) {
        add_up(guide);
    }
    return 40 * model->size + 2 * model->arc_effort * sqb_position_count(model, from);
}

const sqb_bound sqb_bound_io = {.open = open_io, .advance = advance_io};
