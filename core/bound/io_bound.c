/* The ingoing/outgoing bound. Each node is left by at least its cheapest usable arc, and entered by
 * at least the cheapest that remains after taking those off. The cheapest arcs in, by themselves,
 * are the guide's second sum.
 *
 *     for each node u:                                                 reduce_row
 *         exit[u] = its cheapest arc out
 *         for each arc (u, v): entry[v] = min(entry[v], cost)
 *                              in[v] = min(in[v], cost - exit[u])
 *     potential[v] = in[v] + exit[v]                                   add_up */
#include "guide.h"

static const sqb_tariff TO_SCAN_NODES = {.each = 40};
static const sqb_tariff TO_READ_ARCS_TWICE = {.arcs = 2};

typedef struct io_bound {
    sqb_guide guide; /* until the last row, its potentials hold `in` */
    uint32_t rows_done;
} io_bound;
SQB_STATE_BYTES(io_bound, 72);

static sqb_guide *open_io(const sqb_model *model, sqb_incumbent *best, sqb_arena *arena) {
    io_bound draft = {0};
    sqb_guide_lay_out(&draft.guide, model, best, arena);
    sqb_guide_lay_out_entries(&draft.guide, arena, SQB_BEYOND);
    io_bound *bound = SQB_PLACE(arena, io_bound, &draft);
    if (bound == NULL) {
        return NULL;
    }
    for (uint32_t node = 0; node < model->size; node++) {
        bound->guide.potentials[node] = (int32_t)bound->guide.entries[node];
    }
    return &bound->guide;
}

static void reduce_row(const sqb_guide *guide, uint32_t from) {
    const uint32_t cheapest = sqb_guide_scan_arcs_out(guide, from);
    guide->exits[from] = (int32_t)cheapest;
    for (uint32_t to = 0; to < guide->model->size; to++) {
        const uint32_t rest = sqb_usable_arc(guide->model, from, to) - cheapest;
        guide->potentials[to] = (int32_t)sqb_min((uint32_t)guide->potentials[to], rest);
    }
}

/* Adds as much of a term as keeps the sum within SQB_BEYOND, and returns that much. A smaller term
 * makes a weaker bound, never a false one. */
static uint32_t add_capped(uint32_t *sum, uint32_t term) {
    term = sqb_min(term, SQB_BEYOND - *sum);
    *sum += term;
    return term;
}

static void add_up(const sqb_guide *guide) {
    uint32_t first_sum = 0;
    uint32_t second_sum = 0;
    for (uint32_t node = 0; node < guide->model->size; node++) {
        const uint32_t in_and_out =
            (uint32_t)guide->potentials[node] + (uint32_t)guide->exits[node];
        guide->potentials[node] = (int32_t)add_capped(&first_sum, in_and_out);
        guide->entries[node] = add_capped(&second_sum, guide->entries[node]);
    }
    sqb_incumbent_raise_bound(guide->best, sqb_max(first_sum, second_sum));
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
    return sqb_charge(TO_SCAN_NODES, model->size) +
           sqb_model_charge(model, TO_READ_ARCS_TWICE, sqb_position_count(model, from));
}

const sqb_bound sqb_bound_io = {.open = open_io, .advance = advance_io};
